namespace CompiledTagger.Tool;

/// <summary>The options that say how to read a labelled corpus.</summary>
internal sealed class CorpusArguments(ToolCommand command)
{
    private readonly Option<string> _column = command.Value<string>(
        "--column",
        "Where the tags are: upos, xpos, all for every layer of CoNLL-U, a number from 1, or a header's name. "
            + "By default UPOS, or the last column.");
    private readonly Option<CorpusFormat?> _format = command.Choice<CorpusFormat>(
        "--format", "The kind of corpus file. By default it is recognised.", "--input");
    private readonly Option<string[]> _map = command.Value<string[]>("--map", "Renames tags or span types, as in person=PER,product=O.");
    private readonly Option<string> _labels = command.Value<string>(
        "--labels", "The names of tags that are numbers, from 0: O,B-PER,I-PER, or a file with one a line.");
    private readonly Option<TagScheme?> _scheme = command.Choice<TagScheme>("--scheme", "Marks the spans again in this scheme.");
    private readonly Option<bool> _skipBad = command.Value<bool>(
        "--skip-bad", "Report each record whose labels do not fit its text, and go on without it.");
    private readonly Option<bool> _fullyLabeled = command.Value<bool>(
        "--fully-labelled", "Someone read every text, so what has no label is outside any span.", "--fully-labeled");

    public Corpus Read(ParseResult parsed, string path, string split, TaggerModel? model) =>
        Read(parsed, [path], OptionsOf(parsed, split, model))[0].Corpus;

    /// <inheritdoc cref="Corpus.ReadAll"/>
    public List<(string Path, Corpus Corpus)> Read(ParseResult parsed, IEnumerable<string> paths, CorpusOptions options)
    {
        List<(string Path, Corpus Corpus)> corpora = Corpus.ReadAll(paths, options);
        corpora[0].Corpus.Warnings.ToList().ForEach(command.Terminal.Error.WriteLine);
        return parsed.GetValue(_scheme) is { } scheme ? corpora.ConvertAll(read => (read.Path, read.Corpus.ConvertSpans(scheme))) : corpora;
    }

    public CorpusOptions OptionsOf(ParseResult parsed, string split, TaggerModel? model) => new()
    {
        Format = parsed.GetValue(_format) ?? (model?.Definition.ColumnCount == 0 ? CorpusFormat.Attributes : CorpusFormat.Auto),
        Column = parsed.GetValue(_column),
        Encoding = command.EncodingOf(parsed),
        TagNames = NamesOf(parsed.GetValue(_labels)),
        SkipBad = parsed.GetValue(_skipBad),
        FullyLabeled = parsed.GetValue(_fullyLabeled),
        Map = MapOf(parsed.GetValue(_map) ?? []),
        ModelTags = model?.Tags ?? [],
        Tokenizer = model is null ? null : Tokenizers.Of(model.Definition.Tokenizer),
        Split = split,
        DefaultConlluColumn = model?.Definition.LayerOf(LayerKind.Analyses) is not null
            ? ConlluReader.AllColumns
            : UniversalTags.ColumnFor(model?.Tags ?? []),
    };

    private static Dictionary<string, string> MapOf(string[] values)
    {
        var map = new Dictionary<string, string>();
        foreach (string pair in values.SelectMany(value => value.Count('=') > 1 ? value.Split(',') : [value]))
        {
            if (pair.Split('=', 2, StringSplitOptions.TrimEntries) is not [[_, ..] from, [_, ..] to])
            {
                throw new InputException($"--map takes OLD=NEW, and not {Fields.Show(pair)}.");
            }

            map[from] = to;
        }

        return map;
    }

    private static string[]? NamesOf(string? labels) => labels is not null && File.Exists(labels)
        ? [.. WordList.Read(labels).Select(words => string.Join(' ', words))]
        : labels?.Split(',', StringSplitOptions.TrimEntries);
}
