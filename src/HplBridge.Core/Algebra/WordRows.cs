using System.Numerics;
using System.Runtime.CompilerServices;
using HplBridge.Numerics;

namespace HplBridge.Algebra;

/// <summary>Millions of words with integers beside them, at 16 bytes a row where each fits in 64 bits.</summary>
internal sealed class WordRows
{
    // What stands in a block for a word or an integer that does not fit there.
    private const ulong LongWord = ulong.MaxValue;
    private const long LargeInteger = long.MinValue;

    // Rows lie in blocks, so that growing copies nothing. Only the first block starts small.
    private const int BlockBits = 13;
    private const int BlockSize = 1 << BlockBits;

    private const int DigitBits = 12;
    private const int DigitMask = (1 << DigitBits) - 1;

    private readonly Limits _limits = Job.Limits;
    private Row[][] _blocks = [new Row[64]];
    private Wide[]?[] _wideBlocks = [null];
    private Row[] _last;
    private double _wideTerms;

    public WordRows() => _last = _blocks[0];

    public int Count { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(ulong bits, long integer)
    {
        int place = Count & (BlockSize - 1);
        if (place == _last.Length || (place == 0 && Count > 0))
        {
            MakeRoom();
        }

        _last[place] = new Row { Bits = bits, Integer = integer };
        Count++;
    }

    public void Add(Word word, BigInteger integer)
    {
        long length = integer.GetBitLength();
        bool isLong = word.Weight > Word.PackedWeight;
        int row = Count;
        Add(isLong ? LongWord : word.Bits, length > 62 ? LargeInteger : (long)integer);
        if (isLong || length > 62)
        {
            (_wideBlocks[row >> BlockBits] ??= new Wide[BlockSize])[row & (BlockSize - 1)] = new Wide { Word = word, Integer = integer };

            // A row counts as several terms, by the memory that it takes.
            _wideTerms += (word.Weight + (length / 8)) / 192.0;
        }
    }

    public void CheckSize() => _limits.CheckTerms(Count + Math.Floor(_wideTerms));

    public Word WordAt(int row)
    {
        ulong bits = Key(row);
        return bits == LongWord && _wideBlocks[row >> BlockBits]?[row & (BlockSize - 1)].Word is { IsEmpty: false } word ? word : Word.FromBits(bits);
    }

    public Rational IntegerAt(int row) => TryGetInteger(row, out long integer) ? integer : (Rational)_wideBlocks[row >> BlockBits]![row & (BlockSize - 1)].Integer;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryGetInteger(int row, out long integer) => (integer = _blocks[row >> BlockBits][row & (BlockSize - 1)].Integer) != LargeInteger;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool HaveOneWord(int a, int b) => Key(a) == Key(b) && (Key(a) != LongWord || WordAt(a) == WordAt(b));

    /// <summary>Fills a range of <paramref name="order"/> with the rows of that range, sorted by word. Rows of one word keep their order.</summary>
    public void Sort(int[] order, int start, int end, int[] spare)
    {
        ulong largest = 0;
        for (int i = start; i < end; i++)
        {
            order[i] = i;
            largest = Math.Max(largest, Key(i));
        }

        if (largest == LongWord || end - start < DigitMask / 16)
        {
            order.AsSpan(start..end).Sort((a, b) => WordAt(a).CompareTo(WordAt(b)) is not 0 and var byWord ? byWord : a - b);
            return;
        }

        int[] places = new int[(1 << DigitBits) + 1];
        for (int shift = 0; shift < 64 && largest >> shift != 0; shift += DigitBits)
        {
            Job.ThrowIfCancelled();
            Array.Clear(places);
            Array.Copy(order, start, spare, start, end - start);
            for (int row = start; row < end; row++)
            {
                places[1 + ((int)(Key(row) >> shift) & DigitMask)]++;
            }

            for (int digit = 1; digit < places.Length; digit++)
            {
                places[digit] += places[digit - 1];
            }

            for (int i = start; i < end; i++)
            {
                order[start + places[(int)(Key(spare[i]) >> shift) & DigitMask]++] = spare[i];
            }
        }
    }

    /// <summary>A key in the order of the words. All words too long to pack share the largest one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ulong Key(int row) => _blocks[row >> BlockBits][row & (BlockSize - 1)].Bits;

    private void MakeRoom()
    {
        Job.ThrowIfCancelled();
        CheckSize();
        int block = Count >> BlockBits;
        if (block == 0)
        {
            Grow.ToHold(ref _last, Count + 1);
        }
        else
        {
            Grow.ToHold(ref _blocks, block + 1);
            Grow.ToHold(ref _wideBlocks, block + 1);
            _last = new Row[BlockSize];
        }

        _blocks[block] = _last;
    }

    private struct Row
    {
        public ulong Bits;
        public long Integer;
    }

    private struct Wide
    {
        public Word Word;
        public BigInteger Integer;
    }
}
