using System.Runtime.InteropServices;
using HplBridge.Expressions;
using HplBridge.Numerics;
using HplBridge.Polynomials;

namespace HplBridge.Algebra;

/// <summary>All that multiplies some rows of <see cref="ExpandedTerms"/> apart from the HPL of the argument, and the trees that they make together.</summary>
internal sealed class Column
{
    private readonly Monomial _later;
    private readonly Monomial _functions;
    private readonly Monomial _others;

    // The factors before the HPL, the functions and the others among those, and the HPLs of later arguments.
    private readonly Expr[] _beforeFactors;
    private readonly Expr[] _functionFactors;
    private readonly Expr[] _otherFactors;
    private readonly Expr[] _laterFactors;

    public Column(Monomial factors, Poly products, HplExpr standIn)
    {
        Products = products;
        StandIn = standIn;
        (_later, Monomial before) = factors.Split(f => f.Atom is HplExpr hpl && ExprOrder.Compare(hpl.Argument, standIn.Argument) > 0);
        (_functions, _others) = before.Split(PolyWriter.IsFunction);
        _beforeFactors = Written(before);
        _functionFactors = _others.IsOne ? _beforeFactors : Written(_functions);
        _otherFactors = _functions.IsOne ? _beforeFactors : Written(_others);
        _laterFactors = Written(_later);
    }

    /// <summary>The sum of products of HPLs of the argument that it multiplies.</summary>
    public Poly Products { get; }

    public HplExpr StandIn { get; }

    /// <summary>What the integers of its rows are multiplied by.</summary>
    public Rational Unit { get; set; }

    /// <summary>The first of the columns with the same functions. Their rows of one word make one term.</summary>
    public int Group { get; set; }

    /// <summary><see cref="Term"/> without a number, for the stand-in.</summary>
    public Expr TermPattern => field ??= Term(Rational.One, StandIn);

    public Expr CoefficientPattern => field ??= CoefficientTerm(Rational.One);

    public Expr GroupPattern => field ??= Join(null, _functionFactors, StandIn, _laterFactors);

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
    public Expr Term(Rational number, HplExpr? hpl) => Join(number.IsOne ? null : Make.Number(number), _beforeFactors, hpl, _laterFactors);

    /// <summary>A row in the coefficient of a group.</summary>
    public Expr CoefficientTerm(Rational number) => Join(number.IsOne ? null : Make.Number(number), _otherFactors, null, []);

    public Expr GroupTerm(Expr coefficient, HplExpr? hpl) => Join(coefficient, _functionFactors, hpl, _laterFactors);

    private static Expr[] Written(Monomial monomial) => monomial.IsOne ? [] : PolyWriter.Write(new Term(monomial, Rational.One)) switch
    {
        ProductExpr product => ImmutableCollectionsMarshal.AsArray(product.Factors)!,
        var factor => [factor],
    };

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
