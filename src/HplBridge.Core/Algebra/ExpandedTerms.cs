using System.Runtime.InteropServices;
using HplBridge.Expressions;
using HplBridge.Numerics;
using HplBridge.Polynomials;

namespace HplBridge.Algebra;

/// <summary>
/// The terms of a polynomial once the HPLs of one argument are shuffled, in the order and shape that <see cref="PolyWriter"/> gives them.
/// They stay rows of a word and an integer, and a tree is made only when it is asked for. All that multiplies a row is its column.
/// </summary>
internal sealed class ExpandedTerms
{
    private readonly Expr _argument;
    private readonly WordRows _rows;
    private readonly Column[] _columns;

    // With several columns: the column of each row, the rows in the order of writing, and where each term starts in that order.
    private readonly int[]? _columnOf;
    private readonly int[]? _order;
    private readonly int[]? _starts;

    /// <param name="poly">Each of its terms holds an HPL, none to a negative power.</param>
    /// <param name="argument">The argument whose products are expanded.</param>
    public ExpandedTerms(Poly poly, Expr argument)
    {
        _argument = argument;
        Dictionary<Monomial, Poly> products = poly.Collect(f => !(f.Atom is HplExpr hpl && hpl.Argument.Equals(argument)));
        _columns = new Column[products.Count];
        int count = 0;
        foreach ((Monomial factors, Poly sum) in products)
        {
            _columns[count++] = new Column(factors, sum, argument);
        }

        Array.Sort(_columns, Column.Compare);
        var sums = new ShuffleSums();
        int[] ends = new int[count];
        for (int c = 0; c < count; c++)
        {
            foreach (Term term in _columns[c].Products.Span)
            {
                ends[c] = sums.Add(ProductExpansion.Words(term.Monomial.Factors), term.Coefficient);
            }
        }

        _rows = sums.Rows;
        int[] rowEnds = new int[count];
        for (int c = 0; c < count; c++)
        {
            _columns[c].Unit = sums.Expand(c == 0 ? 0 : ends[c - 1], ends[c]);
            _columns[c].Group = c > 0 && _columns[c].HasFunctionsOf(_columns[c - 1]) ? _columns[c - 1].Group : c;
            rowEnds[c] = _rows.Count;
        }

        Count = _rows.Count;
        if (count > 1)
        {
            (_columnOf, _order, _starts) = (new int[Count], new int[Count], new int[Count + 1]);
            Count = Arrange(rowEnds, _columnOf, _order, _starts);
        }
    }

    public int Count { get; }

    public Expr Term(int index)
    {
        int start = _starts is null ? index : _starts[index];
        int end = _starts is null ? index + 1 : _starts[index + 1];
        int row = _order is null ? start : _order[start];
        Column column = _columns[_columnOf is null ? 0 : _columnOf[row]];
        Word word = _rows.WordAt(row);
        HplExpr? hpl = word.IsEmpty ? null : new HplExpr(word, _argument);
        if (end == start + 1)
        {
            return Join(Coefficient(row, column), column.Before, hpl, column.After);
        }

        var terms = new Expr[end - start];
        for (int i = 0; i < terms.Length; i++)
        {
            row = _order![start + i];
            Column other = _columns[_columnOf![row]];
            terms[i] = Join(Coefficient(row, other), other.Others, null, []);
        }

        return Join(PolyWriter.Sum(terms), column.Functions, hpl, column.After);
    }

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

    /// <summary>The coefficient of a row, or null for 1.</summary>
    private NumberExpr? Coefficient(int row, Column column)
    {
        Rational value = column.Unit.IsOne ? _rows.IntegerAt(row) : _rows.IntegerAt(row) * column.Unit;
        return value.IsOne ? null : Make.Number(value);
    }

    /// <summary>Puts the rows in order, gathers those with the same functions into terms, and returns the number of terms.</summary>
    private int Arrange(int[] rowEnds, int[] columnOf, int[] order, int[] starts)
    {
        for (int c = 0, row = 0; c < rowEnds.Length; c++)
        {
            for (; row < rowEnds[c]; row++)
            {
                (columnOf[row], order[row]) = (c, row);
            }
        }

        // HPLs of later arguments count for more in the order than the word does.
        for (int first = 0, end = 1; first < _columns.Length; first = end++)
        {
            while (end < _columns.Length && _columns[end].Later.Equals(_columns[first].Later))
            {
                end++;
            }

            _rows.Merge(order, first == 0 ? 0 : rowEnds[first - 1], rowEnds.AsSpan(first, end - first), spare: starts);
        }

        int count = 0;
        for (int i = 0; i < order.Length; i++)
        {
            starts[count] = i;
            count += i > 0 && _rows.HaveOneWord(order[i - 1], order[i]) && _columns[columnOf[order[i - 1]]].Group == _columns[columnOf[order[i]]].Group ? 0 : 1;
        }

        starts[count] = order.Length;
        return count;
    }

    /// <summary>A product of all but the HPLs of the argument, and the sum of products of those that it multiplies.</summary>
    private sealed class Column
    {
        private readonly Monomial _functions;
        private readonly Monomial _others;

        public Column(Monomial factors, Poly products, Expr argument)
        {
            Products = products;
            (Later, Monomial before) = factors.Split(f => f.Atom is HplExpr hpl && ExprOrder.Compare(hpl.Argument, argument) > 0);
            (_functions, _others) = before.Split(PolyWriter.IsFunction);
            Before = Written(before);
            After = Written(Later);
            Functions = _others.IsOne ? Before : Written(_functions);
            Others = _functions.IsOne ? Before : Written(_others);
        }

        public Poly Products { get; }

        /// <summary>The HPLs of later arguments.</summary>
        public Monomial Later { get; }

        /// <summary>The factors that stand before the HPL: <see cref="Functions"/> and <see cref="Others"/> together.</summary>
        public Expr[] Before { get; }

        public Expr[] Functions { get; }

        public Expr[] Others { get; }

        public Expr[] After { get; }

        /// <summary>What the integers of its rows are multiplied by.</summary>
        public Rational Unit { get; set; }

        /// <summary>The first of the columns with the same functions.</summary>
        public int Group { get; set; }

        public static int Compare(Column a, Column b)
        {
            int order = a.Later.CompareTo(b.Later);
            order = order != 0 ? order : a._functions.CompareTo(b._functions);
            return order != 0 ? order : a._others.CompareTo(b._others);
        }

        public bool HasFunctionsOf(Column other) => Later.Equals(other.Later) && _functions.Equals(other._functions);

        private static Expr[] Written(Monomial monomial) => monomial.IsOne ? [] : PolyWriter.Write(new Term(monomial, Rational.One)) switch
        {
            ProductExpr product => ImmutableCollectionsMarshal.AsArray(product.Factors)!,
            var factor => [factor],
        };
    }
}
