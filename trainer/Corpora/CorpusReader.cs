namespace CompiledTagger.Training;

/// <summary>Reads a corpus's sentences as they come, with the reader of its format.</summary>
internal static class CorpusReader
{
    private const int SampleSize = 200;

    public static IEnumerable<LabeledSentence> Read(InputText text, CorpusOptions options)
    {
        bool needsSample = options.Format is CorpusFormat.Auto or CorpusFormat.Columns or CorpusFormat.Csv;
        using var lines = new Lookahead<InputLine>(text.Lines(), needsSample ? SampleSize : 0, FormatRecognition.IsSample);
        var recognition = new FormatRecognition(text.Name, lines.Start);
        var source = new CorpusSource(text.Name, options);
        CorpusFormat format = options.Format == CorpusFormat.Auto ? recognition.Format(options.Unlabeled) : options.Format;
        IEnumerable<LabeledSentence> sentences = format switch
        {
            CorpusFormat.Conllu => ConlluReader.Read(lines.All(), source),
            CorpusFormat.Csv => TableFileReader.Read(CsvRows.Read(lines.All(), recognition.Delimiter ?? ',', source), source, isCsv: true),
            CorpusFormat.Slashes => LineReaders.Slashes(lines.All(), source),
            CorpusFormat.Jsonl => LineReaders.Json(lines.All(), source),
            CorpusFormat.Attributes => AttributeReader.Read(lines.All(), source),
            CorpusFormat.Lines => LineReaders.Words(lines.All(), source),
            _ => TableFileReader.Read(ColumnRows.Read(lines.All(), recognition.HasTabs), source, isCsv: false),
        };
        foreach (LabeledSentence sentence in sentences)
        {
            yield return sentence;
        }
    }
}
