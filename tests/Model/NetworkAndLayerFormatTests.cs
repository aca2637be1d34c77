namespace CompiledTagger.Tests;

public class NetworkAndLayerFormatTests
{
    [Theory]
    [InlineData("network", "tagger: 2", "tagger: 1", "(3,8): error CT0002: A neural model starts with 'tagger: 2'")]
    [InlineData("network", "width: 16\n", "", "(2,1): error CT0002: 'kind: neural' and 'width:' go together")]
    [InlineData("network", "width: 16", "width: 20", "(3,8): error CT0011: The width is 20, and must be a multiple of 16 from 16 to 256")]
    [InlineData("network", "width: 16", "width: 4096", "(3,8): error CT0011")]
    [InlineData("network", "x  1 ", "x  ", "(7,1): error CT0001: The row has 16 fields, and needs 1 value(s) and then 16 numbers")]
    [InlineData("network", "x  1 ", "x  128 ", "(7,4): error CT0007: '128' is not a whole number within ±127")]
    [InlineData("network", "x  1 ", "x  0.5 ", "(7,4): error CT0007")]
    [InlineData("network", "word[0]", "tag[-1] word[0]", "(6,12): error CT0008: A network cannot read 'tag[-1]'")]
    [InlineData("network", "[window] 0", "[window] 5", "(8,2): error CT0011: [window] is followed by")]
    [InlineData("network", "[window] 0", "[window] 1", "(9,1): error CT0001: The row has 17 fields, and needs a bias and 48 weights")]
    [InlineData("network", "[window] 0\n0 2", "[window] 0\n0 64", "(9,3): error CT0007: '64' is not a whole number within ±63")]
    [InlineData("network", "[window] 0\n", "[window] 0\n#", "(8,2): error CT0011: The number of rows is 15")]
    [InlineData("network", "[window] 0", "[gru] forward", "(8,2): error CT0001: A GRU has 3 rows for each unit")]
    [InlineData("network", "[window] 0", "[gru] sideways", "(8,7): error CT0004: 'sideways' is not one of: forward, backward")]
    [InlineData("network", "[output]", "[gru] forward\n[output]", "(26,2): error CT0006: A network has one [window]")]
    [InlineData("network", "B  0", "#", "(26,1): error CT0009: [output] has rows for 1 of the 2 tags")]
    [InlineData("network", "B  0", "A  0", "(28,1): error CT0006")]
    [InlineData("network", "kind: neural\nwidth: 16", "kind: crf", "(7,2): error CT0004: A model of kind crf has no [window] section")]
    [InlineData("layers", "tagger: 2", "tagger: 1", "(7,9): error CT0004: A model with layers starts with 'tagger: 2'")]
    [InlineData(
        "layers",
        "noun-phrases",
        "nounphrases",
        "(17,9): error CT0004: 'nounphrases' is not one of: analyses, noun-phrases, entities, rules, parser. Did you mean 'noun-phrases'?")]
    [InlineData("layers", "[layer] rules", "[layer] noun-phrases", "(22,9): error CT0006")]
    [InlineData(
        "layers", "[layer] rules", "[layer] rules\ntokenizer: neutral", "(23,1): error CT0002: 'tokenizer' holds for the whole model")]
    [InlineData("layers", "[patterns] YEAR", "[splits]", "(25,2): error CT0004: [splits] holds for the whole model")]
    [InlineData("layers", "[layer] analyses\n", "", "(7,2): error CT0004: [analyses] belongs after '[layer] analyses'")]
    [InlineData("layers", "one   NOUN", "one   NUON", "(9,7): error CT0005: 'NUON' is not in [tags]")]
    [InlineData("layers", "NN   Number=Sing", "NN   Singular", "(9,18): error CT0001: Features are written as Name=Value")]
    [InlineData(
        "layers", "many sheep", "meny sheep", "(12,19): error CT0005: 'meny' is not in an earlier [analyses]. Did you mean 'many'?")]
    [InlineData("layers", "many sheep", "many", "(12,1): error CT0001: A row here is a word, and then pairs")]
    [InlineData(
        "layers",
        "[forms]",
        "[endings]\nVERB lower s  one keep 1 x\n[forms]",
        "(12,15): error CT0005: This analysis does not go with 'VERB'")]
    [InlineData("layers", "[template] upos[0]", "[template] lower(upos[0])", "(17,9): error CT0004: A layer reads only words and 'upos'")]
    [InlineData("layers", "suffix1[0]", "column2[0]", "(7,9): error CT0004: A model with layers reads only words")]
    public void A_fault_is_reported_at_its_line(string model, string sound, string faulty, string message)
    {
        string text = SnapshotTests.Models[model].Replace(sound, faulty, StringComparison.Ordinal);

        Assert.Contains("model" + message, Assert.Throws<InputException>(() => TaggerModel.Parse(text)).Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("network")]
    [InlineData("layers")]
    public void A_mutated_model_is_either_refused_or_compiles_and_runs(string model)
    {
        var random = new Seeded(3);
        (int accepted, int refused) = (0, 0);
        for (int round = 0; round < 1500; round++)
        {
            string text = Encoding.UTF8.GetString(random.Mutate(Encoding.UTF8.GetBytes(SnapshotTests.Models[model])));
            if (ModelReader.Read(text, out IReadOnlyList<Problem> problems) is not { } definition)
            {
                refused++;
                Assert.All(problems, problem => Assert.InRange(problem.Offset, 0, text.Length));
                continue;
            }

            Generator.Pipeline.Planner.Plan(definition, CancellationToken.None);
            if (accepted++ % 10 == 0)
            {
                var sentence = new LabeledSentence(["two", "sheep", "x", "1999"], []);
                ITagger<int> tagger = TaggerModel.Parse(text).Compile();
                Assert.Equal(new ReferenceDecoder(definition, sentence).Viterbi().Path, tagger.PathOf(sentence));
                Assert.Equal(
                    definition.Layers.Count == 0,
                    LayerResults.Of(tagger, sentence.ToSentence(), tagger.PathOf(sentence), confidence: true) is null);
            }
        }

        Assert.True(accepted > 20 && refused > 1000, $"{accepted} accepted, {refused} refused");
    }
}
