namespace CompiledTagger.CompilerServices;

/// <summary>What a lemma does with its word's letter case. Compiled tables hold these numbers, so they never change.</summary>
internal enum LemmaCase
{
    Keep,
    Lower,

    /// <summary>The first character stays, and the others are in lower case.</summary>
    Title,

    /// <summary>Lower case, but that an acronym stays, and so does a word with a capital inside it.</summary>
    Plain,

    /// <summary>As <see cref="Title"/>, with the exceptions of <see cref="Plain"/>.</summary>
    Name,
}

internal static class LemmaEditing
{
    /// <summary>The most chars of a word whose lemmas are compared with the known ones.</summary>
    public const int LongestChecked = 64;

    // A longer word in capitals is more often shouted than short for something.
    private const int LongestAcronym = 4;

    /// <summary>Writes a lemma, for which the buffer has room, and returns its length.</summary>
    /// <remarks>A word is left whole if the cut would use it up, or take two letters or more and leave alone one that has case.</remarks>
    public static int Apply(ReadOnlySpan<char> word, LemmaCase casing, int cut, ReadOnlySpan<char> added, Span<char> lemma)
    {
        ReadOnlySpan<char> stem = AnyWord.Stem(word, cut);
        if (stem.IsEmpty || (stem.Length == 1 && cut > 1 && added.IsEmpty && HasCase(stem[0])))
        {
            stem = word;
            added = default;
        }

        bool keeps = casing == LemmaCase.Keep || (casing >= LemmaCase.Plain && OwnsCapitals(word, isEdited: cut + added.Length > 0));
        int kept = keeps ? stem.Length : AnyWord.Prefix(stem, casing is LemmaCase.Title or LemmaCase.Name ? 1 : 0).Length;
        stem.Slice(0, kept).CopyTo(lemma);
        AnyWord.Lower(stem.Slice(kept), lemma.Slice(kept));
        added.CopyTo(lemma.Slice(stem.Length));
        return stem.Length + added.Length;
    }

    private static bool HasCase(char letter) => Characters.ClassOf(letter) is CharClass.Upper or CharClass.Lower;

    // As "GPU", "GPUs" and "iPhone" do, and "Cables", "CABLES" and "README.txt" do not.
    private static bool OwnsCapitals(ReadOnlySpan<char> word, bool isEdited)
    {
        (bool hasInner, bool hasSmall) = (false, false);
        for (int index = 0; index < word.Length; index++)
        {
            CharClass kind = Characters.ClassOf(word[index]);
            hasInner |= kind == CharClass.Upper && index > 0 && HasCase(word[index - 1]);
            hasSmall |= kind == CharClass.Lower;
        }

        return hasInner && word.IndexOf('.') < 0 && (hasSmall || (!isEdited && word.Length <= LongestAcronym));
    }
}
