using HplBridge.Hosting;

namespace HplBridge.Tests.CommandLine;

public class PlainOptionTests
{
    private static readonly string[] Odd = ["x", "a b", "x=1", "", "-1", "-x", "--", "-", "@file", "--digits=3", "f:x", "/o", "\"q\"", "[parse]", "true", "=", "format"];

    [Fact]
    public void TheShortcutReadsWhatTheLibraryReads()
    {
        var random = new Random(1);
        int taken = 0;
        foreach (Operation operation in Cli.CommandLine.Operations())
        {
            List<Parameter> options = Cli.CommandLine.ParametersOf(operation).FindAll(parameter => !parameter.IsPositional);
            string[] labels = [.. options.Select(option => option.Label), .. options.Select(option => option.Alias).OfType<string>()];
            for (int trial = 0; trial < 300; trial++)
            {
                string[] args = [.. Enumerable.Range(0, random.Next(1, 5)).SelectMany(_ => (string[])[.. random.GetItems(labels, random.Next(2)), .. random.GetItems(Odd, Math.Min(1, random.Next(8)))])];
                (Arguments quick, Arguments full) = (new(), new());
                if (Array.Exists(args, labels.Contains) && Cli.CommandLine.BindPlainOptions(operation, args, quick) is { } positional)
                {
                    taken++;
                    Assert.Equal(Cli.CommandLine.BindOptions(operation, args, full), positional);
                    Assert.All(options.Select(option => Parameter.List(option.Name, "", "")), texts => Assert.Equal(full.Get(texts), quick.Get(texts)));
                }
            }
        }

        Assert.InRange(taken, 500, 5000);
    }

    [Theory]
    [InlineData("--format=form")]
    [InlineData("--format", "form")]
    public void AFormNameInBracketsCanComeFirst(params string[] options) =>
        Assert.Equal("1 - x", HplCommand.Output(["expand", "[1-x]", .. options]));
}
