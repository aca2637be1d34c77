namespace CompiledTagger.Tests;

/// <summary>No reader drops, moves or empties a label without a message, or teaches text that nobody labelled.</summary>
public class NothingLostTests
{
    private static readonly string[] s_words = ["send", "the", "Zoë", "cups", "to", "Graz", "😀", "12", "Жук", "now"];

    public static TheoryData<string> Tools => [.. ExportWriters.All.Keys];

    [Theory]
    [MemberData(nameof(Tools))]
    public void Each_label_is_on_its_own_words_or_in_a_warning_and_unlabelled_text_is_not_taught(string tool) =>
        Seeded.Check(Gen.Int, 25, seed =>
        {
            LabelledText[] texts = RandomTexts(new Seeded(seed));
            if (ExportWriters.TagsTokens(tool))
            {
                texts = Array.ConvertAll(texts, text => text with { Spans = text.Spans?.DistinctBy(span => span.Start).ToArray() });
            }

            using var folder = new TemporaryFolder();
            ExportWriters.All[tool](texts, folder);
            var corpus = Corpus.Read(folder.Root);
            int lost = 0;

            foreach (LabelledText text in texts)
            {
                var read = new Corpus(corpus.Where(sentence => text.Text.StartsWith(sentence.Words[0] + " ", StringComparison.Ordinal)));
                string[] labels = [.. (text.Spans ?? []).Select(span => $"{span.Type} {text.Text[span.Start..span.End]}")];
                string[] kept = [.. read.Spans()];

                Assert.All(read, sentence => Assert.Equal(text.Text, string.Join(' ', sentence.Words)));
                Assert.Empty(kept.Except(labels));
                Assert.Equal((text.Spans ?? []).DistinctBy(span => span.Start).Count(), kept.Length);
                Assert.True(text.Spans is not null || read.All(sentence => sentence.Open?.Marks.All(isOpen => isOpen) == true));
                lost += labels.Length - kept.Length;
            }

            Assert.All(corpus, sentence => Assert.StartsWith("Text", sentence.Words[0]));
            Assert.Equal(lost > 0, corpus.Warnings.Any(warning => warning.Contains($" {lost} span(s) overlap", StringComparison.Ordinal)));
        });

    [Theory]
    [InlineData("sgd")]
    [InlineData("lbfgs")]
    [InlineData("perceptron")]
    [InlineData("neural")]
    public void A_model_learns_the_labelled_tenth_of_an_export_and_not_that_the_rest_is_empty(string algorithm)
    {
        string[] names = ["Mara", "Tobin", "Ines", "Olek"];
        LabelledText[] texts = [.. Enumerable.Range(0, 120).Select(index =>
            new LabelledText($"{names[index % 4]} mended gate {index}", index < 12 ? [(0, names[index % 4].Length, "PER")] : null))];
        using var folder = new TemporaryFolder();
        ExportWriters.All["doccano"](texts, folder);
        CrfOptions options = Enum.TryParse(algorithm, ignoreCase: true, out CrfAlgorithm known)
            ? new CrfOptions { Algorithm = known }
            : new CrfOptions { Network = new NetworkOptions { Width = 16, Hidden = 16 } };

        Assert.Equal("PER Ines", Trainer.Train(Corpus.Read(folder.Root), options).Compile().Found("Ines mended gate 77"));
    }

    [Theory]
    [InlineData("it was mended", 2, false, 0)]
    [InlineData("it was mended", 0, false, 20)]
    [InlineData("Suri mended it", 2, false, 20)]
    [InlineData("Suri mended it", 0, true, 0)]
    public void Texts_with_no_span_are_taught_only_if_they_lie_among_the_others_and_are_unlike_them_or_on_request(
        string other, int every, bool isFullyLabeled, int open)
    {
        LabelledText[] texts = [.. Enumerable.Range(0, 40).Select(index => (every == 0 ? index < 20 : index % every == 0)
            ? new LabelledText("Mara mended it", [(0, 4, "PER")])
            : new LabelledText(other, []))];
        using var folder = new TemporaryFolder();
        ExportWriters.All["doccano"](texts, folder);
        var corpus = Corpus.Read(folder.Root, new CorpusOptions { FullyLabeled = isFullyLabeled });

        Assert.Equal(open, corpus.Count(sentence => sentence.Open is not null));
        Assert.Equal(isFullyLabeled ? 0 : 1, corpus.Warnings.Count);
        Assert.All(
            Trainer.CrossValidate(corpus, 2, new BaselineOptions()),
            fold => Assert.Equal(isFullyLabeled, fold.Spans.Overall.F1 < 1));
    }

    // The first text has a span. Others may have none, two labels on one span, or not be labelled.
    private static LabelledText[] RandomTexts(Seeded random) => [.. Enumerable.Range(0, 2 + random.Below(6)).Select(number =>
    {
        var text = new StringBuilder($"Text{(char)('a' + number)}");
        var spans = new List<(int, int, string)>();
        for (int part = 0; part < 3; part++)
        {
            int start = text.Length + 1;
            text.Append(' ').AppendJoin(' ', Enumerable.Range(0, 1 + random.Below(2)).Select(_ => random.OneOf(s_words)));
            string[] types = random.OneOf<string[]>(number + part == 0 ? [["A"]] : [[], [], [], ["A"], ["B"], ["B", "A"]]);
            spans.AddRange(types.Select(type => (start, text.Length, type)));
        }

        return new LabelledText(text.ToString(), number > 0 && random.Chance(0.3) ? null : [.. spans]);
    })];
}
