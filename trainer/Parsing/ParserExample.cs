using CompiledTagger.CompilerServices;

namespace CompiledTagger.Training;

/// <summary>What the earlier layers say of each word of a sentence.</summary>
/// <param name="Words">The words.</param>
/// <param name="Tags">Their main tags.</param>
/// <param name="Lemmas">Their lemmas; null for one that must stay out of the model.</param>
/// <param name="Analyses">The names of their analyses; null for one that the model lacks.</param>
internal sealed record AnalysedWords(string[] Words, string[] Tags, string?[] Lemmas, string?[] Analyses);

/// <summary>A sentence to learn from, and its dynamic oracle (Goldberg and Nivre, 2013).</summary>
/// <param name="Heads">The heads, in a tree with no crossing arcs.</param>
/// <param name="Tags">The tags of the arcs.</param>
/// <param name="Weight">How often a pass reads it.</param>
/// <param name="Readings">The numbers of its words' values, for each way in which it was analysed.</param>
internal sealed record ParserExample(int[] Heads, int[] Tags, double Weight, int[][] Readings)
{
    /// <summary>A bit for each legal move that loses the fewest of the true arcs that can still be made.</summary>
    public int BestMoves(in ParserState state)
    {
        if (!state.Allows(Move.Shift))
        {
            return 1 << (int)Move.Right;
        }

        // The root's head lies beyond the buffer's end, and only the bottom of the stack can still get it.
        (int top, int front, int below) = (state.Top, state.Front, state[state.Top, ParseField.Below]);
        int head = Heads[top] < 0 && below < 0 ? Heads.Length : Heads[top];
        int waiting = Heads.AsSpan(front).Count(top), shift = Heads[front] < 0 ? 1 : 0;
        for (int word = top; word >= 0; word = state[word, ParseField.Below])
        {
            shift += (Heads[word] == front ? 1 : 0) + (word != top && Heads[front] == word ? 1 : 0);
        }

        int left = waiting + ((below >= 0 && head == below) || head > front ? 1 : 0);
        int right = below < 0 ? int.MaxValue : waiting + (head >= front ? 1 : 0);
        int least = Math.Min(shift, Math.Min(left, right));
        return Bit(Move.Shift, shift) | Bit(Move.Left, left) | Bit(Move.Right, right);

        int Bit(Move move, int cost) => cost == least ? 1 << (int)move : 0;
    }

    /// <summary>The move that would give the top word its true head, if one would.</summary>
    public Move? GoldArc(in ParserState state) => Heads[state.Top] switch
    {
        < 0 => null,
        var head when head == state.Front => Move.Left,
        var head when head == state[state.Top, ParseField.Below] => Move.Right,
        _ => null,
    };
}
