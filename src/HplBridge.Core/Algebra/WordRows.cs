using System.Numerics;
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

    private readonly Limits _limits = Job.Limits;
    private Row[][] _blocks = [new Row[64]];
    private Wide[]?[] _wideBlocks = [null];
    private Row[] _last;
    private double _wideTerms;

    public WordRows() => _last = _blocks[0];

    public int Count { get; private set; }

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

    /// <summary>A key in the order of the words. All words too long to pack share the largest one.</summary>
    public ulong Key(int row) => _blocks[row >> BlockBits][row & (BlockSize - 1)].Bits;

    public Word WordAt(int row)
    {
        ulong bits = Key(row);
        return bits == LongWord && _wideBlocks[row >> BlockBits]?[row & (BlockSize - 1)].Word is { IsEmpty: false } word ? word : Word.FromBits(bits);
    }

    public Rational IntegerAt(int row)
    {
        long integer = _blocks[row >> BlockBits][row & (BlockSize - 1)].Integer;
        return integer != LargeInteger ? integer : (Rational)_wideBlocks[row >> BlockBits]![row & (BlockSize - 1)].Integer;
    }

    public bool HaveOneWord(int a, int b) => Key(a) == Key(b) && (Key(a) != LongWord || WordAt(a) == WordAt(b));

    /// <summary>Sorts row numbers by word, given the ends of the runs that are sorted already. Rows with one word keep their order.</summary>
    public void Merge(int[] order, int start, ReadOnlySpan<int> ends, int[] spare)
    {
        if (ends.Length < 2)
        {
            return;
        }

        int middle = ends[(ends.Length / 2) - 1];
        int end = ends[^1];
        Merge(order, start, ends[..(ends.Length / 2)], spare);
        Merge(order, middle, ends[(ends.Length / 2)..], spare);
        Job.ThrowIfCancelled();
        Array.Copy(order, start, spare, start, middle - start);
        int left = start;
        int right = middle;
        int done = start;
        while (left < middle && right < end)
        {
            (int a, int b) = (spare[left], order[right]);
            (ulong first, ulong second) = (Key(a), Key(b));
            int takesRight = (first & second) == LongWord ? (WordAt(b) < WordAt(a) ? 1 : 0) : second < first ? 1 : 0;
            order[done++] = a + ((b - a) & -takesRight);
            right += takesRight;
            left += 1 - takesRight;
        }

        Array.Copy(spare, left, order, done, middle - left);
    }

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
