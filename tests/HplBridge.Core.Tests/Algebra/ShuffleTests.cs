using HplBridge.Algebra;
using HplBridge.Numerics;

namespace HplBridge.Tests.Algebra;

/// <summary>The walks against the definition of the shuffle product.</summary>
public class ShuffleTests
{
    [Theory]
    [InlineData("1", 4)]
    [InlineData("1/7", 4)]
    [InlineData("10^15", 4)]
    [InlineData("10^30/7", 4)]
    [InlineData("1", 31)]
    [InlineData("10^30", 33)]
    public void SumsOfProductsFollowTheDefinition(string size, int firstWeight)
    {
        var random = new Random(firstWeight);
        Rational unit = ((Expressions.NumberExpr)Symbolic.P(size)).Value;
        for (int trial = 0; trial < 40; trial++)
        {
            // Few letters and coefficients of either sign make words meet and cancel.
            int[] letters = trial % 2 == 0 ? [1, 0, -1] : [0, -1];
            var expected = new SortedDictionary<Word, Rational>();
            var sums = new ShuffleSums();
            int sum = ShuffleSums.Empty;
            for (int terms = random.Next(1, 9); terms > 0; terms--)
            {
                Word[] factors =
                [
                    random.RandomWord(firstWeight - random.Next(3), letters),
                    .. Enumerable.Range(0, random.Next(firstWeight > 4 ? 2 : 3)).Select(_ => random.RandomWord(random.Next(firstWeight > 4 ? 3 : 4), letters)),
                ];
                Rational coefficient = unit * Rational.Create(random.Next(1, 3) * (1 - (2 * random.Next(2))), random.Next(1, 3));
                sum = sums.Add(sum, factors, coefficient);
                foreach (Word word in factors.Aggregate<Word, IEnumerable<Word>>([default], (words, factor) => words.SelectMany(w => Interleave(w, factor))))
                {
                    expected[word] = expected.GetValueOrDefault(word) + coefficient;
                }
            }

            Rational scale = sums.Expand(sum);
            Assert.Equal(
                expected.Where(term => !term.Value.IsZero).Select(term => (term.Key, term.Value)),
                Enumerable.Range(0, sums.Rows.Count).Select(row => (sums.Rows.WordAt(row), sums.Rows.IntegerAt(row) * scale)));
        }
    }

    [Theory]
    [InlineData(20)]
    [InlineData(21)]
    [InlineData(32)]
    [InlineData(33)]
    public void PowersPassTheEndsOfPackedWordsAndIntegers(int power) =>
        Assert.Equal([new WordTerm(Word.Repeat(-1, power), Rational.Factorial(power))], Shuffle.Of([.. Enumerable.Repeat(Word.Letter(-1), power)]));

    [Fact]
    public void CoefficientsOfALargeProductAddUpToItsInterleavings()
    {
        var random = new Random(1);
        WordTerm[] terms = Shuffle.Of(random.RandomWord(11), random.RandomWord(10));
        Assert.InRange(terms.Length, 10_000, 352_716);
        Assert.Equal(352_716, terms.Aggregate(Rational.Zero, (sum, term) => sum + term.Coefficient));
        Assert.All(terms.Zip(terms.Skip(1)), pair => Assert.True(pair.First.Word < pair.Second.Word));
    }

    [Fact]
    public void IndexTextSpellsAnyWordAfterAnyOther()
    {
        var random = new Random(2);
        var text = new IndexText();
        for (int trial = 0; trial < 300; trial++)
        {
            int[] letters = [1, -1, .. new int[random.GetItems([1, 10, 100], 1)[0]]];
            int weight = random.GetItems([1, 2, 12, 31, 32, 33, 150], 1)[0];
            Word word = random.RandomWord(weight, letters);
            for (int step = 0; step < 8; step++)
            {
                Assert.Equal(word.ToString()[1..^1], text.Of(word).ToString());
                int kept = random.Next(weight + 1);
                word = Word.FromA([.. word.ToA()[..kept], .. random.RandomWord(weight - kept, letters).ToA()]);
            }
        }
    }

    private static IEnumerable<Word> Interleave(Word a, Word b) => a.IsEmpty || b.IsEmpty
        ? [a.IsEmpty ? b : a]
        : Interleave(a.Rest, b).Select(word => word.Prepend(a.First)).Concat(Interleave(a, b.Rest).Select(word => word.Prepend(b.First)));
}
