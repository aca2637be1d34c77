using CompiledTagger.Generator.Planning.Templates;

namespace CompiledTagger.Training;

/// <summary>Sentences that weigh less than 1 beside some that do not, such as model-labelled ones.</summary>
internal static class LightCorpora
{
    // About what a folded word takes.
    private const int BytesForEachWord = 70, BytesForEachTag = 5;

    public static Corpus Distrust(Corpus corpus)
    {
        double trustedWeight = TrustedWeight(corpus);
        return new Corpus(corpus.Select(sentence => sentence.Weight < trustedWeight ? sentence with { IsTrusted = false } : sentence));
    }

    /// <summary>Ends the lexicon with their frequent words, with no labels. That changes no tag, but the words are then folded.</summary>
    public static void AddWordsToFold(ModelDefinition model, Corpus corpus, CrfOptions options, int? networkWidth = null)
    {
        int room = (Folding.Budget / (BytesForEachWord + (networkWidth ?? (BytesForEachTag * model.Tags.Count)))) - model.Lexicon.Count;
        double trustedWeight = TrustedWeight(corpus);
        var counts = new Dictionary<string, double>();
        foreach (LabeledSentence sentence in corpus.Where(sentence => sentence.Weight < trustedWeight && model.Lexicon.Count > 0))
        {
            foreach (string word in sentence.WordArray.Where((_, index) => !PersonalWords.FollowsAtSign(sentence.WordArray, index)))
            {
                counts[word] = counts.GetValueOrDefault(word) + sentence.Weight;
            }
        }

        model.Lexicon.AddRange([.. counts.OrderByDescending(word => word.Value)
            .Select(word => Words.Normalize(word.Key))
            .Except(model.Lexicon.Select(entry => entry.Word))
            .Where(word => !(options.Redact && PersonalWords.Is(word)))
            .Take(room)
            .Select(word => (word, Array.Empty<string>()))]);
    }

    public static double TrustedWeight(IEnumerable<LabeledSentence> corpus) => Math.Min(1, corpus.Max(sentence => sentence.Weight));
}
