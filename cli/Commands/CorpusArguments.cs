namespace CompiledTagger.Tool;

/// <summary>The options that say how to read a labelled corpus.</summary>
internal sealed class CorpusArguments(ToolCommand command)
{
    private static readonly string[] s_universalTags = "ADJ ADP ADV AUX CCONJ DET INTJ NOUN NUM PART PRON PROPN PUNCT SCONJ SYM VERB X".Split(' ');

    private readonly Option<string> _column = command.Value<string>("--column", "Where the tags are: upos, xpos, all for every layer of CoNLL-U, a number from 1, or a header's name. By default UPOS, or the last column.");
    private readonly Option<CorpusFormat?> _format = command.Choice<CorpusFormat>("--format", "The kind of corpus file. By default it is recognised.", "--input");
    private readonly Option<string[]> _map = command.Value<string[]>("--map", "Renames tags or span types, as in person=PER,product=O.");
    private readonly Option<string> _labels = command.Value<string>("--labels", "The names of tags that are numbers, from 0: O,B-PER,I-PER, or a file with one a line.");
    private readonly Option<TagScheme?> _scheme = command.Choice<TagScheme>("--scheme", "Marks the spans again in this scheme.");

    /// <summary>The column of CoNLL-U that a model's tags belong in.</summary>
    public static string ConlluColumnOf(IEnumerable<string> tags) => tags.All(s_universalTags.Contains) ? "upos" : "xpos";

    public Corpus Read(ParseResult parsed, string path, string split, TaggerModel? model, bool unlabeled = false)
    {
        var options = new CorpusOptions
        {
            Format = parsed.GetValue(_format) ?? (model?.Definition.ColumnCount == 0 ? CorpusFormat.Attributes : CorpusFormat.Auto),
            Column = parsed.GetValue(_column),
            Encoding = command.EncodingOf(parsed),
            Unlabeled = unlabeled,
            TagNames = NamesOf(parsed.GetValue(_labels)),
            ModelTags = model?.Tags ?? [],
            Tokenizer = model is null ? null : Tokenizers.Of(model.Definition.Tokenizer),
            Split = split,
            DefaultConlluColumn = model?.Definition.Layers.ContainsKey(LayerName.Analyses) == true ? ConlluReader.AllColumns : ConlluColumnOf(model?.Tags ?? []),
        };
        var map = new Dictionary<string, string>();
        foreach (string pair in (parsed.GetValue(_map) ?? []).SelectMany(value => value.Count('=') > 1 ? value.Split(',') : [value]))
        {
            _ = pair.Split('=', 2, StringSplitOptions.TrimEntries) is [[_, ..] from, [_, ..] to] ? map[from] = to : throw new InputException($"--map takes OLD=NEW, and not {Fields.Show(pair)}.");
        }

        var corpus = Corpus.Read(path, options);
        corpus.Warnings.ToList().ForEach(command.Terminal.Error.WriteLine);
        corpus = corpus.MapTags(map);
        return parsed.GetValue(_scheme) is { } scheme ? corpus.ConvertSpans(scheme) : corpus;
    }

    private static string[]? NamesOf(string? labels) => labels is not null && File.Exists(labels)
        ? [.. WordList.Read(labels).Select(words => string.Join(' ', words))]
        : labels?.Split(',', StringSplitOptions.TrimEntries);
}
