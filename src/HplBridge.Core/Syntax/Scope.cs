using HplBridge.Expressions;

namespace HplBridge.Syntax;

/// <summary>Gives names their meaning while a text is read: first the text's own definitions, then the notation's.</summary>
internal sealed class Scope(Notation notation, ReadOptions options, HashSet<string> leftOpen)
{
    private readonly Dictionary<string, Definition> _definitions =
        options.Definitions.Values.Where(definition => !options.Symbols.Contains(definition.Name)).ToDictionary(definition => definition.Name);
    private readonly Dictionary<string, Expr> _undefined = [];
    private readonly HashSet<string> _indexed = [.. options.Definitions.Keys.Select(Head).OfType<string>()];
    private readonly Dictionary<Expr, Expr> _shared = [];

    /// <summary>The parameters of the function whose body is being read.</summary>
    public IReadOnlyList<string> Parameters
    {
        get;
        set
        {
            field = value;
            Changes++;
        }
    } = [];

    /// <summary>How often the meaning of names has changed.</summary>
    public int Changes { get; private set; }

    /// <summary>The names that were defined after they had been used.</summary>
    public HashSet<string> DefinedLate { get; } = [];

    public void Define(Definition definition)
    {
        if (options.Symbols.Contains(definition.Name))
        {
            return;
        }

        if (!_definitions.ContainsKey(definition.Name) && _undefined.ContainsKey(definition.Name))
        {
            DefinedLate.Add(definition.Name);
        }

        Changes++;
        _definitions[definition.Name] = definition;
        if (Head(definition.Name) is { } head)
        {
            _indexed.Add(head);
        }
    }

    /// <summary>Whether, in plain notation, the name is a factor even when '(' follows it.</summary>
    public bool IsFactor(string name) =>
        _definitions.TryGetValue(name, out Definition? definition) ? definition.Parameters.Count == 0 && !_indexed.Contains(name)
        : name == "x" || Names.IsConstant(name) || options.Symbols.Contains(name) || (name != "ln2" && Vocabulary.Constant(name, notation) is not null);

    /// <summary>A name with no built-in meaning.</summary>
    public Expr Literal(string name) => _definitions.TryGetValue(name, out Definition? definition) ? definition.Value : Make.Symbol(name);

    public Expr Symbol(string name)
    {
        if (Parameters.Count > 0 && Parameters.Contains(name))
        {
            return Make.Symbol(name);
        }

        if (_definitions.TryGetValue(name, out Definition? definition))
        {
            return definition.Value;
        }

        if (!_undefined.TryGetValue(name, out Expr? meaning))
        {
            _undefined[name] = meaning = options.Symbols.Contains(name) || leftOpen.Contains(name) ? Make.Symbol(name)
                : NameEscape.TryDecode(name, NameEscape.NamePrefix, out string? text) ? Literal(text)
                : NameEscape.TryDecode(name, NameEscape.CallPrefix, out text) ? ReadEscapedCall(text)
                : Vocabulary.Constant(name, notation) ?? Make.Symbol(name);
        }

        return meaning;
    }

    public Expr Call(string name, ReadOnlySpan<Expr> arguments, bool round = false)
    {
        if (_definitions.Count > 0 && Apply(name, arguments) is { } value)
        {
            return value;
        }

        return Share(NameEscape.TryDecode(name, NameEscape.NamePrefix, out string? text) ? Make.Call(text, arguments)
            : Vocabulary.Function(name, arguments, round && notation == Notation.Mathematica ? Notation.Plain : notation) ?? Unknown(name, arguments, round));
    }

    /// <summary>Long results repeat a few functions and powers many times. Sharing the first ones saves most of their memory.</summary>
    public Expr Share(Expr e) => _shared.TryGetValue(e, out Expr? earlier) ? earlier : _shared.Count < 1 << 14 ? _shared[e] = e : e;

    private static string? Head(string name) => name.IndexOf('[', StringComparison.Ordinal) is > 0 and int length ? name[..length] : null;

    private static Expr ReadEscapedCall(string text) => text.StartsWith(NameEscape.CallPrefix, StringComparison.Ordinal)
        ? throw new HplException("this escaped name holds no function")
        : ExpressionReader.Parse(text, new ReadOptions { Notation = Notation.Mathematica, Source = "in an escaped name" });

    private CallExpr Unknown(string name, ReadOnlySpan<Expr> arguments, bool round) =>
        round && notation == Notation.Plain && arguments is [SumExpr only] && only.Terms.Any(term => term.Children.Append(term).Contains(Make.Symbol(name)))
            ? throw new HplException($"{name} is both a function and a symbol here; write {name}*(…) for a product")
            : Make.Call(name, arguments);

    private Expr? Apply(string name, ReadOnlySpan<Expr> arguments)
    {
        if (_indexed.Contains(name) && _definitions.TryGetValue(Make.Call(name, arguments).ToString(), out Definition? entry))
        {
            return entry.Value;
        }

        if (!_definitions.TryGetValue(name, out Definition? function) || function.Parameters.Count != arguments.Length || arguments.IsEmpty)
        {
            return null;
        }

        Dictionary<string, Expr> values = [];
        for (int i = 0; i < arguments.Length; i++)
        {
            values[function.Parameters[i]] = arguments[i];
        }

        return function.Value.Substitute(values);
    }
}
