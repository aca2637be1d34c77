using System.Text.Json;

namespace CompiledTagger.Training;

/// <summary>
/// Reads records of any origin. One with arrays of tokens and tags is a sentence, and one with a text is a document with spans.
/// </summary>
internal static class RecordReader
{
    private static readonly string[] s_wordNames = ["tokens", "words", "token", "sentence", "text"];
    private static readonly string[] s_tagNames =
        ["tags", "labels", "ner_tags", "ner", "ner_labels", "label", "tag", "pos_tags", "upos", "xpos"];

    public static IEnumerable<LabeledSentence> Read(IEnumerable<JsonRecord> records, CorpusSource source)
    {
        foreach (JsonRecord record in records.SelectMany(Unwrap))
        {
            if (source.Options.Split == "train" && CorpusFiles.SplitOf(record.List) is "dev" or "test")
            {
                source.Note(record.Line, $"record(s) of {record.List} were left out, since that is not the train split");
            }
            else if (AzureProjects.IsProject(record.Value))
            {
                source.Documents.AddRange(Decoding(record, source, () => new AzureProjects(record, source).Read().ToList()));
            }
            else if (source.Notes.Attempt(() => Decoding(record, source, () => Read(record, source))) is { } sentence)
            {
                yield return sentence;
            }
        }
    }

    private static T Decoding<T>(JsonRecord record, CorpusSource source, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (InvalidOperationException)
        {
            throw source.Fault(record.Line, "A string holds half of a character, as \\ud83d alone. Export the file again as UTF-8.");
        }
    }

    // Some tools put all their records into one object.
    private static IEnumerable<JsonRecord> Unwrap(JsonRecord record)
    {
        JsonElement value = record.Value.Field("row", "rasa_nlu_data") ?? record.Value;
        bool isRecord = value.Field(s_wordNames) is not null || SpanRecords.HasText(value);
        JsonElement[] inner = isRecord
            ? []
            : value.Field("annotations", "examples", "data", "rows", "documents", "common_examples").Items();
        return inner.Length == 0 ? [record with { Value = value }] : inner.SelectMany(item => Unwrap(record with { Value = item }));
    }

    private static LabeledSentence? Read(JsonRecord record, CorpusSource source)
    {
        JsonElement value = record.Value;
        string[] tagNames = source.Options.Column is { } column ? [column] : s_tagNames;
        string[]? words = s_wordNames.Select(name => value.Field(name).Strings()).FirstOrDefault(strings => strings is not null);
        string? tagName = Array.Find(tagNames, name => value.Field(name).Strings() is not null);
        if (value.ValueKind == JsonValueKind.Null || (words is [] && (tagName is null || value.Field(tagName).Items() is [])))
        {
            return null;
        }

        // What was imported into a labelling tool may have had tokens and tags of its own.
        bool isOfTokens = words is not null && tagName is not null && !value.Has("Comments")
            && (value.Field(tagName).Items().Length == words.Length || SpanFields.ListsIn(value).Length == 0);
        if (!source.Options.Unlabeled && !isOfTokens && SpanRecords.Read(record, source) is { } documents)
        {
            source.Documents.AddRange(documents);
            return null;
        }

        if (words is null || (tagName is null && !source.Options.Unlabeled))
        {
            string[] missing = words is null ? s_wordNames[..2] : tagNames;
            throw source.Fault(
                record.Line,
                $"Expected an array of strings named {string.Join(" or ", missing)}, or a text with its spans. "
                    + "The tags' array can be named with --column.");
        }

        string[] tags = source.Options.Unlabeled ? [] : value.Field(tagName!).Strings()!;
        if (words is [] || (!source.Options.Unlabeled && tags.Length != words.Length))
        {
            throw source.Fault(record.Line, $"There are {words.Length} tokens and {tags.Length} tags.");
        }

        source.TagField = tagName;
        return new LabeledSentence(
            words.Select(source.Share), tags.Select(tag => source.Share(tag.Trim())))
        { File = source.Name, Line = record.Line };
    }
}
