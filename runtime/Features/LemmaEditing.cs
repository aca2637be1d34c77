namespace CompiledTagger.CompilerServices;

/// <summary>What a lemma does with its word's letter case. Compiled tables hold these numbers, so they never change.</summary>
internal enum LemmaCase
{
    Keep,
    Lower,

    /// <summary>The first character stays, and the others are in lower case.</summary>
    Title,
}

internal static class LemmaEditing
{
    /// <summary>
    /// Writes a lemma, for which the buffer has room, and returns its length. A word that the cut would use up is left whole.
    /// </summary>
    public static int Apply(ReadOnlySpan<char> word, LemmaCase casing, int cut, ReadOnlySpan<char> added, Span<char> lemma)
    {
        ReadOnlySpan<char> stem = AnyWord.Stem(word, cut);
        if (stem.IsEmpty)
        {
            stem = word;
            added = default;
        }

        int kept = casing == LemmaCase.Keep ? stem.Length : AnyWord.Prefix(stem, casing == LemmaCase.Title ? 1 : 0).Length;
        stem.Slice(0, kept).CopyTo(lemma);
        AnyWord.Lower(stem.Slice(kept), lemma.Slice(kept));
        added.CopyTo(lemma.Slice(stem.Length));
        return stem.Length + added.Length;
    }
}
