using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace CompiledTagger.CompilerServices;

/// <summary>A sentence that is being parsed by arc-hybrid moves. For generated code, and for the trainer.</summary>
/// <remarks>Every word is shifted once and leaves the stack once, so any legal moves end in one tree, after two for each word.</remarks>
[EditorBrowsable(EditorBrowsableState.Never)]
public ref struct ParserState
{
    /// <summary>The numbers that a word has, which fill a cache line.</summary>
    internal const int Stride = 16;

    // The word -1 has its numbers too, so that a template can follow any links without a branch.
    private readonly Unchecked<int> _cells;

    /// <param name="cells">Room for the numbers of each word, and of one more.</param>
    internal ParserState(Span<int> cells)
    {
        cells.Fill(-1);
        _cells = new Unchecked<int>(cells).From(Stride);
        int length = (cells.Length / Stride) - 1;
        for (int word = 0; word < length; word++)
        {
            this[word, ParseField.Previous] = word - 1;
            this[word, ParseField.Next] = word + 1 < length ? word + 1 : -1;
            this[word, ParseField.Distance] = this[word, ParseField.Lefts] = this[word, ParseField.Rights] = 0;
        }

        (Top, Front) = (-1, length > 0 ? 0 : -1);
    }

    /// <summary>The word on top of the stack, or -1.</summary>
    public int Top { get; private set; }

    /// <summary>The first word of the buffer, or -1.</summary>
    public int Front { get; private set; }

    /// <summary>One of a word's numbers.</summary>
    public readonly int this[int word, int field]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => _cells[((nint)word * Stride) + field];
    }

    internal readonly ref int this[int word, ParseField field]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => ref _cells[((nint)word * Stride) + (int)field];
    }

    /// <summary>Goes on to the next choice, or returns false once only the root is left.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool HasChoice()
    {
        if (Top < 0 && Front >= 0)
        {
            Apply(Move.Shift, relation: -1);
        }

        if (Front < 0 && this[Top, ParseField.Below] < 0)
        {
            return false;
        }

        this[Top, ParseField.Distance] = Front < 0 ? 0 : Math.Min(Front - Top, Parsing.LongestDistance);
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal readonly bool Allows(Move move) => (move == Move.Right ? this[Top, ParseField.Below] : Front) >= 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal void Apply(Move move, int relation)
    {
        int word = Top;
        if (move == Move.Shift)
        {
            this[Front, ParseField.Below] = word;
            (Top, Front) = (Front, this[Front, ParseField.Next]);
            return;
        }

        Top = this[word, ParseField.Below];
        (int head, ParseField side, ParseField count) = move == Move.Left
            ? (Front, ParseField.Left, ParseField.Lefts)
            : (Top, ParseField.Right, ParseField.Rights);
        (this[word, ParseField.Head], this[word, ParseField.Relation]) = (head, relation);
        (this[head, side], this[head, side + 1]) = (word, this[head, side]);
        this[head, count] = Math.Min(this[head, count] + 1, Parsing.MostDependents);
    }
}
