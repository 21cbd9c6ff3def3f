using System.Runtime.InteropServices;
using HplBridge.Expressions;
using HplBridge.Numerics;
using HplBridge.Polynomials;

namespace HplBridge.Algebra;

/// <summary>All that multiplies some rows of <see cref="ExpandedTerms"/> apart from the HPL of the argument, and the trees that they make together.</summary>
internal sealed class Column
{
    private readonly Monomial _later;
    private readonly Monomial _before;
    private readonly Monomial _functions;
    private readonly Monomial _others;

    public Column(Monomial factors, HplExpr standIn)
    {
        StandIn = standIn;
        (_later, _before) = factors.Split(IsLater);
        (_functions, _others) = _before.Split(PolyWriter.IsFunction);
    }

    /// <summary>The sum in <see cref="ShuffleSums"/> that it multiplies.</summary>
    public int Products { get; set; } = ShuffleSums.Empty;

    public HplExpr StandIn { get; }

    /// <summary>What the integers of its rows are multiplied by.</summary>
    public Rational Unit { get; set; }

    /// <summary>Whether the coefficient of each of its rows is a fraction of two longs, even before it is reduced.</summary>
    public bool IsSmall { get; set; }

    /// <summary>Otherwise the size of the unit, where it has this form.</summary>
    public DecimalScale? Scale { get; set; }

    /// <summary>The first of the columns with the same functions. Their rows of one word make one term.</summary>
    public int Group { get; set; }

    /// <summary><see cref="Term"/> without a number, for the stand-in.</summary>
    public Expr TermPattern => field ??= Term(Rational.One, StandIn);

    public Expr CoefficientPattern => field ??= _others.IsOne ? Make.One : PolyWriter.Write(new Term(_others, Rational.One));

    public Expr GroupPattern => field ??= Join(null, Functions, StandIn, Later);

    // The factors before the HPL, the functions and the others among those, and the HPLs of later arguments.
    private Expr[] Before => field ??= _functions.IsOne ? Others : Written(_before);

    private Expr[] Functions => field ??= Written(_functions);

    private Expr[] Others => field ??= _others.IsOne ? [] : FactorsOf(CoefficientPattern);

    private Expr[] Later => field ??= Written(_later);

    /// <summary>The order of writing among rows of one word. HPLs of later arguments count for more than the word does.</summary>
    public static int Compare(Column a, Column b)
    {
        int order = a._later.CompareTo(b._later);
        order = order != 0 ? order : a._functions.CompareTo(b._functions);
        return order != 0 ? order : a._others.CompareTo(b._others);
    }

    public bool HasLaterHplsOf(Column other) => _later.Equals(other._later);

    public bool HasFunctionsOf(Column other) => HasLaterHplsOf(other) && _functions.Equals(other._functions);

    /// <summary>A row that is a term on its own.</summary>
    public Expr Term(Rational number, HplExpr? hpl) => Join(number.IsOne ? null : Make.Number(number), Before, hpl, Later);

    /// <summary>A row in the coefficient of a group.</summary>
    public Expr CoefficientTerm(Rational number) => Join(number.IsOne ? null : Make.Number(number), Others, null, []);

    public Expr GroupTerm(Expr coefficient, HplExpr? hpl) => Join(coefficient, Functions, hpl, Later);

    private bool IsLater(Factor factor) => factor.Atom is HplExpr hpl && ExprOrder.Compare(hpl.Argument, StandIn.Argument) > 0;

    private static Expr[] Written(Monomial monomial) => monomial.IsOne ? [] : FactorsOf(PolyWriter.Write(new Term(monomial, Rational.One)));

    private static Expr[] FactorsOf(Expr e) => e is ProductExpr product ? ImmutableCollectionsMarshal.AsArray(product.Factors)! : [e];

    private static Expr Join(Expr? first, Expr[] before, HplExpr? hpl, Expr[] after)
    {
        int count = (first is null ? 0 : 1) + before.Length + (hpl is null ? 0 : 1) + after.Length;
        if (count < 2)
        {
            return first ?? hpl ?? (before.Length > 0 ? before[0] : after.Length > 0 ? after[0] : Make.One);
        }

        var factors = new Expr[count];
        count = 0;
        if (first is not null)
        {
            factors[count++] = first;
        }

        foreach (Expr factor in before)
        {
            factors[count++] = factor;
        }

        if (hpl is not null)
        {
            factors[count++] = hpl;
        }

        foreach (Expr factor in after)
        {
            factors[count++] = factor;
        }

        return new ProductExpr(ImmutableCollectionsMarshal.AsImmutableArray(factors));
    }
}
