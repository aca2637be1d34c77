using System.Text;

namespace CompiledTagger.CompilerServices;

/// <summary>Finds the listed phrases among a sentence's words: by those words, and by the text that they were cut from.</summary>
internal static class PhraseMatcher
{
    /// <summary>
    /// Whether the raw text can spell a phrase that the words do not, as "gonna" does, which is "gon" and "na".
    /// </summary>
    public static bool NeedsText(in Sentence sentence)
    {
        ReadOnlySpan<TokenRange> ranges = sentence.WrittenRanges;
        ReadOnlySpan<char> text = sentence.WrittenChars;
        for (int word = 1; word < ranges.Length; word++)
        {
            int cut = ranges[word].Start;
            if (cut == ranges[word - 1].End && char.IsLetterOrDigit(text[cut]) && !char.IsPunctuation(text[cut - 1]))
            {
                return true;
            }
        }

        return sentence.Written is not null;
    }

    /// <summary>Replaces the best match so far by any longer phrase.</summary>
    public static void FindInWords(PhraseTable phrases, in Sentence sentence, int start, ref (int Length, int Type) best)
    {
        Span<char> buffer = stackalloc char[TokenMatcher.LongestToken];
        var key = new PhraseKey();
        bool goesOn = true;
        for (int index = start; goesOn && index < sentence.Length; index++)
        {
            ReadOnlySpan<char> token = Normal(sentence.KeyText(index), buffer);
            if (token.IsEmpty)
            {
                return;
            }

            for (int place = 0; place < token.Length; place++)
            {
                key.Add(token[place], startsToken: place == 0);
            }

            int type = phrases.Find(key, out goesOn);
            best = type >= 0 && index - start >= best.Length ? (index - start + 1, type) : best;
        }
    }

    /// <summary>The same for a phrase that the text has, from the start of one token to the end of another.</summary>
    public static void FindInText(PhraseTable phrases, in Sentence sentence, int start, ref (int Length, int Type) best)
    {
        ReadOnlySpan<TokenRange> ranges = sentence.WrittenRanges;
        if (start > 0 && ranges[start - 1].Start == ranges[start].Start)
        {
            return;
        }

        var walk = new PhraseWalk(phrases, sentence.WrittenChars[..ranges[^1].End], ranges[start].Start);
        for (int end = start; walk.MoveNext();)
        {
            while (end < ranges.Length && ranges[end].End <= walk.End)
            {
                end++;
            }

            best = end - start > best.Length && ranges[end - 1].End == walk.End ? (end - start, walk.Type) : best;
        }
    }

    // A word that is too long is in no phrase.
    private static ReadOnlySpan<char> Normal(ReadOnlySpan<char> word, Span<char> buffer) =>
        word.Length > buffer.Length ? default : Ascii.IsValid(word) ? word : NormalForm.Of(word, buffer);
}
