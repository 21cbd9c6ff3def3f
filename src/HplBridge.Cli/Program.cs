using HplBridge.Expressions;
using HplBridge.Hosting;
using HplBridge.Hosting.Plugins;
using HplBridge.Numerics;
using HplBridge.Numerics.Precise;
using HplBridge.Plugins;

namespace HplBridge.Cli;

/// <summary>Runs one command, and turns its outcome into a message and an exit status.</summary>
internal static class Program
{
    private const int Failure = 1;
    private const int BadInput = 2;

    private static int Main(string[] args)
    {
        int status = 0;
        var worker = new Thread(() => status = Run(args), Fault.StackSize);
        worker.Start();
        if (args is ["eval" or "expand", ..] && Environment.ProcessorCount > 1)
        {
            new Thread(args[0] == "eval" ? LoadEvaluator : LoadExpander) { IsBackground = true }.Start();
        }

        worker.Join();
        return status;
    }

    /// <summary>A short run is mostly the loading of code. A throwaway value loads the evaluator's on another core while the arguments are read.</summary>
    private static void LoadEvaluator()
    {
        PreciseValue value = DigitsEvaluator.Evaluate(Make.Hpl(Word.FromA(0, -1), Make.Number(Rational.Create(1, 4))), digits: 16);
        Result.Text(output => output.WriteLine(value.ToString())).WriteTo(Stream.Null);
    }

    /// <summary>The same for the formatters and for products, while the input is read. A fault here is met again, and reported, by the real work.</summary>
    private static void LoadExpander()
    {
        var host = new PluginHost(() => [PluginSource.BesideTool], _ => { });
        List<LoadedPlugin> formatters = host.Load<IOutputFormatter>();
        Expr x = Make.Symbol("x");
        Expr sum = Make.Sum(Make.Hpl(Word.Letter(0), x), Make.Product(x, Make.Hpl(Word.FromA(0, 1, -1), x)));
        Expr result = host.Engine.Expand(Make.Product(sum, sum));
        Result.Text(output => output.Write(result.Depth)).WriteTo(Stream.Null);
    }

    private static int Run(string[] args)
    {
        try
        {
            if (CommandLine.Parse(args) is var (operation, arguments))
            {
                Session.Run(operation, arguments);
            }

            return 0;
        }
        catch (Exception e) when (Fault.Unwrap(e) is OutputException { IsClosedPipe: true })
        {
            return Failure;
        }
        catch (Exception e)
        {
            Fault fault = Fault.Of(e);
            Messages.Error(fault.Message);
            return fault.IsInput ? BadInput : Failure;
        }
    }
}
