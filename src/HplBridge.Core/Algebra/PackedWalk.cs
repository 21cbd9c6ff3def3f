using System.Numerics;

namespace HplBridge.Algebra;

/// <summary>
/// Lists the words of a sum of products of one weight, in order, when words and coefficients fit in 64 bits each. It goes through the
/// prefixes depth first. A prefix holds the nodes that its letters lead to, each once with a coefficient, so that the cost follows
/// the number of distinct words, not the far larger number of interleavings, and nothing has to be sorted.
/// </summary>
internal sealed class PackedWalk
{
    // The last letters are looked up, not walked. Three of them take six bits, so one integer can mark the endings that occur.
    private const int Ending = 3;

    private readonly ShuffleGraph.Node[] _nodes;
    private readonly ShuffleGraph.Step[] _steps;
    private readonly WordRows _rows;

    // The coefficient that has reached a node by a last letter, indexed by arrow. It is 0 again once the walk has gone on from there.
    private readonly long[] _reached;

    // For each weight and each letter, the arrows in use. One is listed again if its coefficient has passed through 0.
    private readonly int[][] _arrows = new int[Word.PackedWeight + 1][];

    // For each node of a weight up to Ending, the bits of its interleavings, a byte each.
    private readonly ulong[] _endings;
    private readonly long[] _endingSums = new long[1 << (2 * Ending)];
    private int _visits;

    public PackedWalk(ShuffleGraph graph, WordRows rows)
    {
        (_nodes, _steps, _rows) = (graph.Nodes, graph.Steps, rows);
        _reached = new long[4 * graph.NodeCount];
        _endings = new ulong[graph.NodeCount];
        int[] stepsFrom = new int[Word.PackedWeight + 1];
        for (int node = 0; node < graph.NodeCount; node++)
        {
            int weight = _nodes[node].Weight;
            if (weight <= Ending)
            {
                _endings[node] = AddEndings(node, 0, 0);
            }
            else if (weight <= Word.PackedWeight)
            {
                stepsFrom[weight] += _nodes[node].EndStep - _nodes[node].FirstStep;
            }
        }

        for (int weight = 0; weight <= Word.PackedWeight; weight++)
        {
            _arrows[weight] = stepsFrom[weight] == 0 ? [] : new int[3 * (stepsFrom[weight] + 1)];
        }
    }

    /// <summary>Adds the words of Σ coefficient × node to the rows. The weight is not 0, and no partial sum overflows.</summary>
    public void Walk(int[] nodes, long[] coefficients, int weight)
    {
        int[] arrows = new int[nodes.Length];
        for (int i = 0; i < arrows.Length; i++)
        {
            _reached[arrows[i] = 4 * nodes[i]] += coefficients[i];
        }

        if (weight > Ending)
        {
            Branch(arrows, 0, arrows.Length, 0, weight);
        }
        else
        {
            Finish(arrows, 0, arrows.Length, 0);
        }
    }

    private ulong AddEndings(int node, ulong prefix, ulong endings)
    {
        for (int s = _nodes[node].FirstStep; s < _nodes[node].EndStep; s++)
        {
            for (int k = 0; k < _steps[s].Times; k++)
            {
                endings = AddEndings(_steps[s].Arrow >> 2, (prefix << 2) | (uint)(_steps[s].Arrow & 3), endings);
            }
        }

        return node == ShuffleGraph.End ? (endings << 8) | prefix : endings;
    }

    private void Branch(int[] arrows, int start, int end, ulong prefix, int weight)
    {
        if ((++_visits & 1023) == 0)
        {
            Job.ThrowIfCancelled();
        }

        long[] reached = _reached;
        ShuffleGraph.Node[] nodes = _nodes;
        ShuffleGraph.Step[] steps = _steps;
        int[] next = _arrows[weight];
        int room = next.Length / 3;
        Span<int> ends = [0, 0, room, 2 * room];
        for (int i = start; i < end; i++)
        {
            int arrow = arrows[i];
            long coefficient = reached[arrow];
            if (coefficient == 0)
            {
                continue;
            }

            reached[arrow] = 0;
            ref ShuffleGraph.Node node = ref nodes[arrow >> 2];
            for (int s = node.FirstStep, last = node.EndStep; s < last; s++)
            {
                // Written without a branch: an arrow that is listed already is overwritten by the next one.
                ShuffleGraph.Step step = steps[s];
                ref int listed = ref ends[step.Arrow & 3];
                ref long sum = ref reached[step.Arrow];
                next[listed] = step.Arrow;
                listed += sum == 0 ? 1 : 0;
                sum += coefficient * step.Times;
            }
        }

        for (int letter = 1, first = 0; letter <= 3; letter++, first += room)
        {
            if (ends[letter] == first)
            {
                continue;
            }

            ulong longer = (prefix << 2) | (uint)letter;
            if (weight > Ending + 1)
            {
                Branch(next, first, ends[letter], longer, weight - 1);
            }
            else
            {
                Finish(next, first, ends[letter], longer << (2 * Ending));
            }
        }
    }

    private void Finish(int[] arrows, int start, int end, ulong prefix)
    {
        long[] sums = _endingSums;
        ulong used = 0;
        for (int i = start; i < end; i++)
        {
            int arrow = arrows[i];
            long coefficient = _reached[arrow];
            _reached[arrow] = 0;
            for (ulong endings = _endings[arrow >> 2]; endings != 0; endings >>= 8)
            {
                sums[endings & 63] += coefficient;
                used |= 1UL << (int)endings;
            }
        }

        for (; used != 0; used &= used - 1)
        {
            int ending = BitOperations.TrailingZeroCount(used);
            if (sums[ending] != 0)
            {
                _rows.Add(prefix | (uint)ending, sums[ending]);
                sums[ending] = 0;
            }
        }
    }
}
