namespace CompiledTagger.Tool;

internal sealed class SampleCommand : ToolCommand
{
    private readonly Argument<string> _model;
    private readonly Option<int?> _count, _seed, _longest;

    public SampleCommand(Terminal terminal)
        : base("sample", "Draws sentences from an HMM, and writes each as a line of word/TAG.", terminal)
    {
        _model = ModelOperand();
        _count = Value<int?>("--count", "How many. By default 10.", "-n");
        _seed = Value<int?>("--seed", "The same seed gives the same sentences. By default 1.");
        _longest = Value<int?>("--max-length", "The most words in a sentence. By default 50.");
    }

    protected override void Run(ParseResult parsed, CancellationToken cancellation)
    {
        TaggerModel model = OpenModel(parsed.GetRequiredValue(_model), EncodingOf(parsed));
        foreach (LabeledSentence sentence in model
            .Sample(parsed.GetValue(_seed) ?? 1, parsed.GetValue(_longest) ?? 50)
            .Take(parsed.GetValue(_count) ?? 10))
        {
            cancellation.ThrowIfCancellationRequested();
            Terminal.Output.WriteLine(string.Join(' ', sentence.Words.Zip(sentence.Tags, (word, tag) => $"{word}/{tag}")));
        }
    }
}
