namespace CompiledTagger.Training;

/// <summary>Reads a corpus's sentences as they come, with the reader of its format.</summary>
internal static class CorpusReader
{
    private const int SampleSize = 200;

    public static IEnumerable<LabeledSentence> Read(InputText text, CorpusSource source)
    {
        // An export can be one line of any length, so JSON is recognised before lines are read.
        CorpusFormat format = source.Options.Format;
        bool isPython = CorpusFiles.HasExtension(text.Name, ".py");
        bool hasRecords = format == CorpusFormat.Jsonl
            || (format == CorpusFormat.Auto && (isPython || LiteralScanner.StartsRecords(text.Start)));
        IEnumerable<LabeledSentence> sentences = hasRecords
            ? RecordReader.Read(new LiteralScanner(text, text.Name).Records(), source)
            : ReadLines(text, source);
        foreach (LabeledSentence sentence in sentences)
        {
            yield return sentence;
        }
    }

    private static IEnumerable<LabeledSentence> ReadLines(InputText text, CorpusSource source)
    {
        CorpusOptions options = source.Options;
        bool needsSample = options.Format is CorpusFormat.Auto or CorpusFormat.Columns or CorpusFormat.Csv or CorpusFormat.Inline;
        using var lines = new Lookahead<InputLine>(text.Lines(), needsSample ? SampleSize : 0, FormatRecognition.IsSample);
        var recognition = new FormatRecognition(text.Name, lines.Start);
        CorpusFormat format = options.Format == CorpusFormat.Auto ? recognition.Format(options.Unlabeled) : options.Format;
        bool isTable = options is { Format: CorpusFormat.Auto, Unlabeled: false } && format is CorpusFormat.Columns or CorpusFormat.Csv;
        if (isTable
            && recognition.ListDelimiter is null
            && lines.Start.Find(line => InlineLabels.AreIn(line.Text)) is { Number: > 0 } labelled)
        {
            source.Note(
                labelled.Number,
                "file(s) were read as tables, but have what looks like a label typed inline. For those, add --format inline");
        }

        bool mayHoldLists = needsSample && options.Format != CorpusFormat.Inline && !recognition.IsRasa;
        IEnumerable<LabeledSentence> sentences = format switch
        {
            _ when options.Format == CorpusFormat.Auto && recognition.IsWebAnno => WebAnnoFile.Read(lines.All(), source),
            _ when mayHoldLists && recognition.ListDelimiter is { } delimiter =>
                RecordReader.Read(CellRecords.Read(CsvRows.Read(lines.All(), delimiter, source, trims: false), source), source),
            CorpusFormat.Inline => InlineFiles.Read(lines.All(), recognition, source),
            CorpusFormat.Conllu => ConlluReader.Read(lines.All(), source),
            CorpusFormat.Csv => TableFileReader.Read(CsvRows.Read(lines.All(), recognition.Delimiter ?? ',', source), source, isCsv: true),
            CorpusFormat.Slashes => LineReaders.Slashes(lines.All(), source),
            CorpusFormat.Jsonl =>
                throw source.Fault(
                    lines.Start.Find(FormatRecognition.IsSample), "The line is not one whole JSON object. If it is a title, remove it."),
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
