using CompiledTagger.English;

namespace CompiledTagger.Tests;

public class PossibleLemmaTests
{
    [Theory]
    [InlineData("gone", "go gone")]
    [InlineData("means", "mean means")]
    [InlineData("recording", "record recording")]
    [InlineData("saw", "saw see")]
    [InlineData("n’t", "not")]
    [InlineData("corner", "corner")]
    [InlineData("the", "the")]
    public void A_word_has_the_lemmas_of_its_readings_and_no_far_fetched_ones(string word, string lemmas) =>
        Assert.Equal(lemmas, string.Join(' ', EnglishCore.Analyzer.LemmasOf(word).Order(StringComparer.Ordinal)));

    [Fact]
    public void An_unknown_word_has_the_lemmas_of_its_ending() => Assert.Contains("blorf", EnglishCore.Analyzer.LemmasOf("blorfs"));

    [Fact]
    public void Tags_choose_among_them()
    {
        Assert.Equal(["see"], EnglishCore.Analyzer.LemmasOf("saw", ["VERB"]));
        Assert.Empty(EnglishCore.Analyzer.LemmasOf("the", ["NOUN", "VERB"]));
    }

    [Theory]
    [InlineData("")]
    [InlineData("fans")]
    [InlineData("two words")]
    public void Without_analyses_a_word_is_its_own_lemma(string word) => Assert.Equal(
        [word], TaggerModel.Load(Places.Repository("sample-models/textbook/fans.tagger")).CompileAnalyzer().LemmasOf(word));

    [Theory]
    [InlineData("crf", "bytes")]
    [InlineData("gated", "bytes")]
    [InlineData("hmm", "shorts")]
    public void They_are_the_references_candidates_for_the_tags_that_are_listed_or_likely(string main, string weights) =>
        Seeded.CheckModels(2, seed =>
        {
            var random = new RandomModels(seed);
            TaggerModel model = random.Layered(main, weights);
            (ModelDefinition definition, IAnalyzer analyzer) = (model.Definition, model.CompileAnalyzer());
            ModelDefinition layer = definition.LayerOf(LayerKind.Analyses);
            HashSet<string> known = layer.Morphology.KnownWords(layer, definition);
            float[] probabilities = new float[model.Tags.Count];
            foreach (string word in random.Sentence(40).Words.Where(word => Ascii.IsValid(word)))
            {
                model.Compile().Marginals((string[])[word], probabilities);
                var row = layer.Morphology.Forms.GetValueOrDefault(word) ?? layer.Morphology.Forms.GetValueOrDefault(Words.Lower(word), []);
                for (int tag = 0; tag < probabilities.Length; tag++)
                {
                    bool counts = probabilities[tag] >= 0.02f || row.Any(entry => layer.Morphology.Analyses[entry.Analysis].Tag == tag);
                    var lemmas = layer.Morphology.CandidatesFor(word, tag, known).Select(entry => entry.Lemma).DefaultIfEmpty(word);

                    Assert.Equal(counts ? lemmas.Distinct() : [], analyzer.LemmasOf(word, [model.Tags[tag]]));
                }
            }
        });
}
