namespace HplBridge.Algebra;

/// <summary>Spells words in m-notation, one after another. Sorted words share most of their letters, and only the rest are spelled again.</summary>
internal sealed class IndexText
{
    private readonly char[] _text = new char[(3 * Word.PackedWeight) + 4];

    // For each number of letters left of the last word: the length of the text so far, and 1 + the zeros that it does not show yet.
    private readonly int[] _lengths = new int[Word.PackedWeight + 1];
    private readonly int[] _sizes = new int[Word.PackedWeight + 1];
    private ulong _last;
    private int _weight;

    /// <summary>The indices with commas between them, valid until the next call. The word is not empty.</summary>
    public ReadOnlySpan<char> Of(Word word)
    {
        int weight = word.Weight;
        if (weight > Word.PackedWeight)
        {
            return OfLong(word);
        }

        ulong bits = word.Bits;
        int left = weight == _weight ? Word.FromBits(bits ^ _last).Weight : weight;
        (_last, _weight, _lengths[weight], _sizes[weight]) = (bits, weight, 0, 1);
        char[] text = _text;
        int length = _lengths[left];
        int size = _sizes[left];
        while (left-- > 0)
        {
            // Letters follow no pattern, so there is no branch on them: what a zero writes is overwritten.
            int code = (int)(bits >> (2 * left)) & 3;
            int end = length + (code >> 1);
            text[length] = '-';
            if (size >= 10)
            {
                text[end++] = (char)('0' + (size / 10));
                text[end] = (char)('0' + (size % 10));
            }
            else
            {
                text[end] = (char)('0' + size);
            }

            text[end + 1] = ',';
            int isZero = (code & 1) - 1;
            length += (end + 2 - length) & ~isZero;
            size = 1 + (size & isZero);
            (_lengths[left], _sizes[left]) = (length, size);
        }

        for (; size > 1; size--)
        {
            text[length++] = '0';
            text[length++] = ',';
        }

        return new ReadOnlySpan<char>(text, 0, length - 1);
    }

    private static ReadOnlySpan<char> OfLong(Word word) => word.ToString().AsSpan(1..^1);
}
