using System.CommandLine;
using System.CommandLine.Parsing;
using HplBridge.Hosting;

namespace HplBridge.Cli;

/// <summary>Finds the operation that the arguments name, and hands the rest to System.CommandLine with that operation's options.</summary>
internal static class CommandLine
{
    public static IEnumerable<Operation> Operations()
    {
        foreach (Operation operation in OperationTable.All())
        {
            if (operation.Fronts.HasFlag(Fronts.CommandLine))
            {
                yield return operation;
            }
        }

        yield return ServeOperation.Serve;
    }

    /// <summary>The parameters of an operation on the command line: its own, and then those of every command.</summary>
    public static List<Parameter> ParametersOf(Operation operation)
    {
        List<Parameter> parameters = [];
        foreach (Parameter parameter in (Parameter[])[.. operation.Parameters, .. Session.Parameters])
        {
            if ((parameter.Fronts & Fronts.CommandLine) != 0 && !parameters.Exists(other => other.Name == parameter.Name))
            {
                parameters.Add(parameter);
            }
        }

        return parameters;
    }

    /// <summary>The operation and its arguments, or null after printing the help or the version.</summary>
    /// <exception cref="HplException">The command line is malformed.</exception>
    public static (Operation Operation, Arguments Arguments)? Parse(string[] args)
    {
        args = args is ["help", .. var topic] ? [.. topic, "--help"] : args;
        bool wantsHelp = Array.Exists(args, argument => argument is "--help" or "-h" or "-?");
        Operation? operation = Find(args, out int words);
        if (wantsHelp || args is ["--version"])
        {
            Help.Write(operation, versionOnly: !wantsHelp);
            return null;
        }

        return operation is not null ? (operation, Bind(operation, args[words..])) : throw new HplException(Help.NoSuchCommand(args));
    }

    private static Operation? Find(string[] args, out int words)
    {
        foreach (Operation operation in Operations())
        {
            words = operation.Name.Contains(' ') ? 2 : 1;
            if (words <= args.Length && operation.Name == string.Join(' ', args, 0, words))
            {
                return operation;
            }
        }

        words = 0;
        return null;
    }

    private static Arguments Bind(Operation operation, string[] args)
    {
        var arguments = new Arguments();
        string[] positional = BindPlainOptions(operation, args, arguments) ?? BindOptions(operation, args, arguments = new());
        int used = 0;
        foreach (Parameter parameter in operation.Parameters)
        {
            if (parameter.IsPositional && used < positional.Length)
            {
                arguments.Set(parameter, [positional[used++]]);
            }
        }

        return used == positional.Length ? arguments : throw new HplException($"unexpected argument '{positional[used]}'; put an expression with spaces in quotes");
    }

    /// <summary>
    /// <see cref="BindOptions"/> for a line on which every dash starts a known option with its value after it; null for any other.
    /// Loading the library takes a fifth of a short run.
    /// </summary>
    internal static string[]? BindPlainOptions(Operation operation, string[] args, Arguments arguments)
    {
        List<string> others = [];
        List<Parameter>? options = null;
        for (int i = 0; i < args.Length; i++)
        {
            string name = args[i];
            if (!name.StartsWith('-'))
            {
                others.Add(name);
                continue;
            }

            Parameter? option = (options ??= ParametersOf(operation)).Find(other => !other.IsPositional && (other.Label == name || other.Alias == name));
            if (option is null || option.Shape == Shape.Flag || ++i == args.Length || args[i] is "" or ['-', ..]
                || (arguments.Has(option) && option.Shape is not (Shape.List or Shape.Assignments)))
            {
                return null;
            }

            arguments.Add(option, args[i]);
        }

        return others.ToArray();
    }

    /// <summary>Sets the options that are given, and returns the other arguments.</summary>
    internal static string[] BindOptions(Operation operation, string[] args, Arguments arguments)
    {
        // The command's name cannot be typed as an argument, so that a symbol called like it stays an expression.
        var rest = new Argument<string[]>("rest");
        var command = new Command("\0") { rest };
        List<Parameter> options = ParametersOf(operation).FindAll(parameter => !parameter.IsPositional);
        foreach (Parameter option in options)
        {
            command.Add(new Option<string[]>(option.Label, option.Alias is null ? [] : [option.Alias])
            {
                Arity = option.Shape == Shape.Flag ? ArgumentArity.Zero : ArgumentArity.OneOrMore,
            });
        }

        // Bundling and response files would take -f*x and @x for something other than expressions. A first argument such as [1-x]
        // would be taken for a directive, so a filler goes before it.
        ParseResult parsed = command.Parse(["filler", .. args], new ParserConfiguration { EnablePosixBundling = false, ResponseFileTokenReplacer = null });
        string[] others = Texts(parsed.GetResult(rest))[1..];
        if (Array.IndexOf(args, "--") < 0 && Array.Find(others, text => text is ['-', '-', >= 'a' and <= 'z', ..]) is { } unknown)
        {
            throw new HplException($"{operation.Name} has no option {unknown.Split('=')[0]}; see hpl {operation.Name} --help");
        }

        for (int i = 0; i < options.Count; i++)
        {
            if (parsed.GetResult(command.Options[i]) is { } result)
            {
                arguments.Set(options[i], Values(options[i], result));
            }
        }

        return parsed.Errors.Count > 0 ? throw new HplException(parsed.Errors[0].Message) : others;
    }

    private static string[] Values(Parameter parameter, OptionResult result) => parameter.Shape switch
    {
        Shape.Flag => ["true"],
        _ when result.Tokens.Count < result.IdentifierTokenCount => throw new HplException($"{parameter.Label} needs a value: {parameter.Placeholder}"),
        not (Shape.List or Shape.Assignments) when result.Tokens.Count > 1 => throw new HplException($"{parameter.Label} is given more than once"),
        _ => Texts(result),
    };

    private static string[] Texts(SymbolResult? result) => result is null ? [] : [.. result.Tokens.Select(token => token.Value)];
}
