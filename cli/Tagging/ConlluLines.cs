namespace CompiledTagger.Tool;

/// <summary>The lines of CoNLL-U for a sentence that came in another form, still without tags.</summary>
internal static class ConlluLines
{
    /// <param name="sentence">The sentence.</param>
    /// <param name="splitsWords">Whether the tokenizer splits written words, as "don't" into "do" and "n't".</param>
    public static IEnumerable<string> Of(InputSentence sentence, bool splitsWords)
    {
        string[] forms = [.. sentence.Tokens.Words.Select(FormOf)];
        for (int first = 0, end; first < forms.Length; first = end)
        {
            end = first + 1;
            while (sentence.SharesNext(end - 1)
                || (splitsWords && end < forms.Length && !sentence.IsSpacedAfter(end - 1) && AreOneWord(forms[end - 1], forms[end])))
            {
                end++;
            }

            string misc = sentence.IsSpacedAfter(end - 1) ? "_" : "SpaceAfter=No";
            if (end > first + 1)
            {
                yield return Line($"{first + 1}-{end}", FormOf(sentence.TextOf(first, end)), misc);
            }

            for (int word = first; word < end; word++)
            {
                yield return Line($"{word + 1}", forms[word], end > first + 1 ? "_" : misc);
            }
        }
    }

    /// <summary>CoNLL-U wants composed accents, and no white space or control character in a field but single spaces inside it.</summary>
    public static string FormOf(string word)
    {
        string visible = word.Any(char.IsControl) ? string.Concat(word.Select(unit => char.IsControl(unit) ? ' ' : unit)) : word;
        string form = string.Join(' ', visible.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));
        return form.Length == 0 ? "_" : Words.Compose(form);
    }

    private static bool AreOneWord(string before, string after)
    {
        if (Patterns.IsApostropheInWord(after[0]))
        {
            return after.Length > 1 && char.IsLetter(after[1]) && char.IsLetterOrDigit(before[^1]);
        }

        return Place.IsSpacedLetter(Place.SymbolOf(before[^1])) && Place.IsSpacedLetter(Place.SymbolOf(after[0]));
    }

    private static string Line(string id, string form, string misc) => $"{id}\t{form}\t_\t_\t_\t_\t_\t_\t_\t{misc}";
}
