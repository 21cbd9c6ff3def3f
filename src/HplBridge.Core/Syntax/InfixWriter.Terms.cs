using System.Globalization;
using HplBridge.Expressions;

namespace HplBridge.Syntax;

internal abstract partial class InfixWriter
{
    /// <summary>Writes the terms of one sum. A product that recurs is spelled once, and from then on copied.</summary>
    private sealed class TermWriter(InfixWriter writer) : ITermWriter
    {
        // A longer factor is written anew each time, so that lines can end inside it.
        private const int LongestText = 40;

        // In the text of a stand-in, this marks the place of the indices.
        private const char Mark = '\0';

        private Dictionary<object, Spelling>? _spellings;
        private Spelling?[]? _recent;
        private Dictionary<Expr, Piece>? _factors;
        private Dictionary<Expr, Piece>? _standIns;
        private List<Piece>? _found;
        private bool _isFirst = true;
        private bool _inCoefficient;

        public void Write(Expr term)
        {
            writer.WriteTerm(term, _isFirst);
            _isFirst = false;
        }

        public void WriteCoefficientTerm(ReadOnlySpan<char> numerator, ReadOnlySpan<char> denominator, Expr factors)
        {
            if (!_inCoefficient)
            {
                WriteSign("1");
                writer.Put('(');
                _isFirst = _inCoefficient = true;
            }

            WriteProduct(WriteSign(numerator), denominator, Spell(factors, null), [], any: false);
        }

        public void WriteMultiple(ReadOnlySpan<char> numerator, ReadOnlySpan<char> denominator, Expr factors, HplExpr standIn, ReadOnlySpan<char> indices)
        {
            if (_inCoefficient)
            {
                writer.Put(')');
            }
            else
            {
                numerator = WriteSign(numerator);
            }

            WriteProduct(numerator, denominator, Spell(factors, standIn), indices, any: _inCoefficient);
            _inCoefficient = false;
        }

        /// <summary>Writes the sign of a number, and returns its digits.</summary>
        private ReadOnlySpan<char> WriteSign(ReadOnlySpan<char> number)
        {
            int minus = number[0] == '-' ? 1 : 0;
            if (_isFirst)
            {
                writer.Put(number[..minus]);
                _isFirst = false;
            }
            else
            {
                writer.MayBreak(betweenTerms: true);
                Span<char> sign = writer.Take(3);
                (sign[0], sign[1], sign[2]) = (' ', (char)('+' + (('-' - '+') * minus)), ' ');
            }

            return number[minus..];
        }

        private void WriteProduct(ReadOnlySpan<char> numerator, ReadOnlySpan<char> denominator, Spelling spelling, ReadOnlySpan<char> indices, bool any)
        {
            WriteFactors(numerator, spelling.Above, indices, any);
            int below = spelling.Below.Length + (denominator is ['1'] ? 0 : 1);
            if (below > 1)
            {
                writer.Put("/(");
                WriteFactors(denominator, spelling.Below, [], any: false);
                writer.Put(')');
            }
            else if (below == 1)
            {
                writer.Put('/');
                WriteFactors(denominator, spelling.Below, [], any: false);
            }
        }

        private void WriteFactors(ReadOnlySpan<char> number, Piece[] pieces, ReadOnlySpan<char> indices, bool any)
        {
            if (number is not ['1'] || (pieces.Length == 0 && !any))
            {
                writer.PutDigits(number);
                any = true;
            }

            foreach (Piece piece in pieces)
            {
                if (any)
                {
                    writer.MayBreak(betweenTerms: false);
                    writer.Put('*');
                }

                any = true;
                if (piece.Text is null)
                {
                    (writer._standIn, writer._indices) = piece.IsStandIn ? ((HplExpr)piece.Factor, indices.ToString()) : (null, "");
                    writer.WriteFactor(piece.Factor);
                    writer._standIn = null;
                    continue;
                }

                writer.Put(piece.Text);
                if (piece.IsStandIn)
                {
                    writer.Put(indices);
                    writer.Put(piece.AfterIndices);
                }
            }
        }

        private Spelling Spell(Expr factors, HplExpr? standIn)
        {
            _spellings ??= new(ReferenceEqualityComparer.Instance);
            ref Spelling? recent = ref (_recent ??= new Spelling[256])[factors.GetHashCode() & 255];
            if (!ReferenceEquals(factors, recent?.Factors) && !_spellings.TryGetValue(factors, out recent))
            {
                _spellings[factors] = recent = new Spelling(factors, Pieces(factors, standIn, divisors: false), Pieces(factors, standIn, divisors: true));
            }

            return recent;
        }

        private Piece[] Pieces(Expr product, HplExpr? standIn, bool divisors)
        {
            _found ??= [];
            _found.Clear();
            foreach (Expr factor in product is ProductExpr several ? several.Factors.AsSpan() : new ReadOnlySpan<Expr>(in product))
            {
                if (factor is not NumberExpr && IsDivisor(factor) == divisors)
                {
                    bool isStandIn = ReferenceEquals(factor, standIn);
                    Dictionary<Expr, Piece> known = isStandIn ? _standIns ??= [] : _factors ??= [];
                    _found.Add(known.TryGetValue(factor, out Piece? piece) ? piece : known[factor] = PieceOf(factor, isStandIn));
                }
            }

            return _found.ToArray();
        }

        private Piece PieceOf(Expr factor, bool isStandIn)
        {
            string text = TextOf(factor, isStandIn ? (HplExpr)factor : null);
            int end = isStandIn ? text.IndexOf(Mark, StringComparison.Ordinal) : text.Length;
            return new Piece(factor, isStandIn, text.Length > LongestText ? null : text[..end], isStandIn ? text[(end + 1)..] : "");
        }

        private string TextOf(Expr factor, HplExpr? standIn)
        {
            writer.Flush();
            using var text = new StringWriter(CultureInfo.InvariantCulture);
            (TextWriter output, long flushed, long lineStart) = (writer._output, writer._flushed, writer._lineStart);

            // So far to the left, no line ends.
            (writer._output, writer._lineStart, writer._standIn, writer._indices) = (text, long.MaxValue, standIn, new string(Mark, 1));
            writer.WriteFactor(factor);
            writer.Flush();
            (writer._output, writer._flushed, writer._lineStart, writer._standIn) = (output, flushed, lineStart, null);
            return text.ToString();
        }

        private sealed class Spelling(Expr factors, Piece[] above, Piece[] below)
        {
            public Expr Factors => factors;

            public Piece[] Above => above;

            public Piece[] Below => below;
        }

        private sealed class Piece(Expr factor, bool isStandIn, string? text, string afterIndices)
        {
            public Expr Factor => factor;

            public bool IsStandIn => isStandIn;

            /// <summary>The text, up to the indices of a stand-in; null when it is too long.</summary>
            public string? Text => text;

            public string AfterIndices => afterIndices;
        }
    }
}
