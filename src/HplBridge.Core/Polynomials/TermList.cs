namespace HplBridge.Polynomials;

/// <summary>The terms of a sum in order, each made when it is asked for.</summary>
internal sealed record TermList(int Count, Func<int, Expr> Term)
{
    public static TermList Concat(List<TermList> parts)
    {
        parts = parts.FindAll(part => part.Count > 0);
        if (parts is [var only])
        {
            return only;
        }

        int[] starts = new int[parts.Count + 1];
        for (int i = 0; i < parts.Count; i++)
        {
            Job.Limits.CheckTerms((double)starts[i] + parts[i].Count);
            starts[i + 1] = starts[i] + parts[i].Count;
        }

        return new TermList(starts[^1], index =>
        {
            int found = Array.BinarySearch(starts, index);
            int part = found >= 0 ? found : ~found - 1;
            return parts[part].Term(index - starts[part]);
        });
    }
}
