namespace CompiledTagger.Training;

/// <summary>Adds copies of sentences in lower case, in upper case and as headlines, so that a model does not lean on case alone.</summary>
internal static class Recasing
{
    // Lower case is the commonest of them in real text, and the hardest.
    private static readonly (Func<string, int, string> Change, double Share)[] s_forms =
    [
        ((word, _) => Words.Lower(word), 0.45),
        ((word, _) => word.ToUpperInvariant(), 0.35),
        ((word, index) => word.Length > 3 || index == 0 ? Prose.Capitalize(word) : word, 0.2),
    ];

    /// <summary>Each sentence, followed by its copies. Together those weigh a share of what it does.</summary>
    public static IEnumerable<LabeledSentence> AddCopies(Corpus corpus, double share, int passes, SeededRandom random)
    {
        Dictionary<(string, int, bool), string> known = [];
        foreach (LabeledSentence sentence in corpus)
        {
            yield return sentence;
            for (int form = 0; form < s_forms.Length; form++)
            {
                // A copy so light that it might never be visited is made only by chance, and then is heavier.
                double weight = sentence.Weight * share * s_forms[form].Share, chance = Math.Min(1, weight * passes);
                if (random.NextFraction() < chance)
                {
                    string[] words = [.. sentence.WordArray.Select((word, index) => Change(word, form, index))];
                    yield return sentence with { WordArray = words, Weight = weight / chance, IsTrusted = false };
                }
            }
        }

        string Change(string word, int form, int index) => known.TryGetValue((word, form, index == 0), out string? changed)
            ? changed
            : known[(word, form, index == 0)] = s_forms[form].Change(word, index);
    }
}
