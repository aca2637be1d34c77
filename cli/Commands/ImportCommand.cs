namespace CompiledTagger.Tool;

internal sealed class ImportCommand : ToolCommand
{
    private readonly Argument<string> _foreign;
    private readonly Option<string> _output, _corpus;
    private readonly Option<int?> _grid;

    public ImportCommand(Terminal terminal)
        : base("import", "Converts a model of CRFsuite, CRF++ or Wapiti into one that gives the same answers.", terminal)
    {
        _foreign = Operand<string>("FOREIGN_MODEL", "The other tool's model. Its format is recognised by content.");
        _output = OutputOption();
        _grid = Value<int?>(
            "--grid", "Round weights to multiples of 1 over this power of two, such as 16. That is faster, and no longer exact.");
        _corpus = Value<string>(
            "--corpus", "With --grid: input in the other tool's format, on which to count the tags that rounding changes.");
    }

    protected override void Run(ParseResult parsed, CancellationToken cancellation)
    {
        string source = parsed.GetRequiredValue(_foreign), output = CheckOutput(
            parsed.GetValue(_output), [source, parsed.GetValue(_corpus)]);
        var imported = ImportedModel.Read(source);
        imported.Warnings.ToList().ForEach(warning => Terminal.Error.WriteLine($"{source}: warning: {warning}"));
        TaggerModel model = parsed.GetValue(_grid) is { } grid ? imported.Rounded(grid) : imported.Model;
        if (parsed.GetValue(_corpus) is { } path)
        {
            var options = new CorpusOptions
            {
                Format = model.Definition.ColumnCount == 0 ? CorpusFormat.Attributes : CorpusFormat.Columns,
                Unlabeled = true,
                Encoding = EncodingOf(parsed),
            };
            Corpus corpus = model != imported.Model
                ? Corpus.Read(path, options)
                : throw new InputException("--corpus counts the tags that rounding changes, so it needs --grid.");
            int changed = Tags(imported.Model, corpus).Zip(Tags(model, corpus)).Count(pair => pair.First != pair.Second);
            Terminal.Output.WriteLine($"Rounding changes {changed} of {corpus.TokenCount} tags.");
        }

        cancellation.ThrowIfCancellationRequested();
        model.Save(output);
        Terminal.Error.WriteLine($"Wrote {output} from a {imported.Format} model with {model.Tags.Count} tags.");
    }

    private IEnumerable<string> Tags(TaggerModel model, Corpus corpus) =>
        Evaluation.Predict(model, model.Compile(Terminal.CacheFolder), corpus).SelectMany(tags => tags);
}
