namespace CompiledTagger.CompilerServices;

/// <summary>A lemma that a word can have.</summary>
/// <param name="Text">The lemma.</param>
/// <param name="Tag">The main tag that goes with it.</param>
/// <param name="IsListed">Whether the model lists it, and does not only guess it from the word's ending.</param>
/// <param name="Features">The features that go with it, as CoNLL-U writes them.</param>
internal sealed record PossibleLemma(string Text, int Tag, bool IsListed, string Features)
{
    public bool IsOfTypo => Features.Split('|').Contains("Typo=Yes");
}

/// <summary>The lemmas that a word could get in some sentence.</summary>
internal static class PossibleLemmas
{
    // Any tag could be forced on a word, and as an adjective "corner" would give "corn". Lower limits found no more on EWT's dev split.
    private const float LeastProbability = 0.02f;

    /// <summary>Those of the likeliest tags come first.</summary>
    public static List<PossibleLemma> Of(TaggerEngine engine, string word)
    {
        word = Respelt(engine.Tokenizer, word);
        var sentence = new Sentence([word]);
        float[] probabilities = new float[engine.TagNames.Length];
        Inference.Marginals(engine, sentence, probabilities);

        AnalysisEngine? analyses = AnalysisEngine.Among(engine.Layers);
        float least = Math.Min(LeastProbability, probabilities.Max());
        var found = new List<PossibleLemma>();
        foreach (int tag in Enumerable.Range(0, probabilities.Length).OrderByDescending(tag => probabilities[tag]))
        {
            List<PossibleLemma> ofTag = analyses?.LemmasOf(sentence, tag) ?? [new(word, tag, IsListed: false, Features: "_")];

            // A corpus that once has "the" for "they" does not make that a meaning of the word.
            List<PossibleLemma> sure = ofTag.FindAll(lemma => lemma.IsListed && !lemma.IsOfTypo);
            found.AddRange(sure.Count == 0 && probabilities[tag] >= least ? ofTag : sure);
        }

        return found;
    }

    // As it would be in raw text.
    private static string Respelt(Tokenizer tokenizer, string word)
    {
        char[] chars = new char[Lookalikes.Growth * word.Length];
        return tokenizer.ReadsWords ? new string(chars, 0, tokenizer.Respell(word, chars)) : word;
    }
}
