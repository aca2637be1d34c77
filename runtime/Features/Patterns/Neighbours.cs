namespace CompiledTagger.CompilerServices;

/// <summary>What a condition can read of a token near a match.</summary>
internal enum NeighbourClue
{
    Word,
    Shape,
    Ending,
    Tag,
}

/// <summary>The clues that the tokens near a match give.</summary>
internal static class Neighbours
{
    public const int Furthest = 16;

    /// <summary>A longer word gives the clues that the sentence's edge does.</summary>
    public const int LongestWord = 64;

    /// <param name="clue">What to read. A tag is its name, as it is.</param>
    /// <param name="word">The token, or nothing past the sentence's edge.</param>
    /// <param name="buffer">Room for twice the longest word.</param>
    public static ReadOnlySpan<char> ValueOf(NeighbourClue clue, ReadOnlySpan<char> word, Span<char> buffer)
    {
        if (word.IsEmpty || word.Length > LongestWord)
        {
            return default;
        }

        ReadOnlySpan<char> normal = NormalForm.Of(word, buffer.Slice(LongestWord));
        return clue switch
        {
            NeighbourClue.Word => AnyWord.Lower(normal, buffer),
            NeighbourClue.Shape => AnyWord.ShortShape(normal, buffer),
            NeighbourClue.Ending => AnyWord.Lower(normal, buffer).Slice(Math.Max(0, normal.Length - 1)),
            _ => word,
        };
    }

    public static ulong KeyOf(NeighbourClue clue, int offset, ReadOnlySpan<char> value) =>
        SegmentKeys.Add(SegmentKeys.Hash(value), (ulong)(((offset + Furthest) << 8) | (int)clue));
}
