namespace CompiledTagger.CompilerServices;

/// <summary>Finds the listed phrases among a sentence's words: by those words, and by the text that they were cut from.</summary>
internal static class PhraseMatcher
{
    /// <summary>
    /// Whether the raw text from a word on can spell a phrase that the words do not, as "gonna" does, which is "gon" and "na".
    /// </summary>
    public static bool NeedsText(in Sentence sentence, int start)
    {
        ReadOnlySpan<TokenRange> ranges = sentence.WrittenRanges;
        ReadOnlySpan<char> text = sentence.WrittenChars;
        for (int word = start + 1; word < ranges.Length; word++)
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
    public static void FindInWords(PhraseTable phrases, in Sentence sentence, int start, bool isAnyCase, ref (int Length, int Type) best)
    {
        Span<char> buffer = stackalloc char[TokenMatcher.LongestToken];
        var key = new PhraseKey(isAnyCase);
        uint found = PhraseKey.GoesOn;
        for (int index = start;
            (found & PhraseKey.GoesOn) != 0 && index < sentence.Length && sentence.KeyText(index).Length <= buffer.Length;
            index++)
        {
            ReadOnlySpan<char> token = NormalForm.Of(sentence.KeyText(index), buffer);
            for (int place = 0; place < token.Length; place++)
            {
                key.Add(token[place], startsToken: place == 0);
            }

            found = token.IsEmpty ? 0 : phrases.Find(key);
            best = found > PhraseKey.GoesOn && index - start >= best.Length ? (index - start + 1, PhraseTable.TypeOf(found)) : best;
        }
    }

    /// <summary>The same for a phrase that the text has, from the start of one token to the end of another.</summary>
    public static void FindInText(PhraseTable phrases, in Sentence sentence, int start, bool isAnyCase, ref (int Length, int Type) best)
    {
        ReadOnlySpan<TokenRange> ranges = sentence.WrittenRanges;
        if (start > 0 && ranges[start - 1].Start == ranges[start].Start)
        {
            return;
        }

        var walk = new PhraseWalk(phrases, sentence.WrittenChars[..ranges[^1].End], ranges[start].Start, isAnyCase);
        for (int end = start; walk.MoveNext();)
        {
            while (end < ranges.Length && ranges[end].End <= walk.End)
            {
                end++;
            }

            best = end - start > best.Length && ranges[end - 1].End == walk.End ? (end - start, walk.Type) : best;
        }
    }
}
