using System.Text.Json;

namespace CompiledTagger.Training;

/// <summary>
/// Reads a project of Azure AI Language: the utterances of a conversation, or the labels of documents that lie beside it.
/// </summary>
internal sealed class AzureProjects(JsonRecord project, CorpusSource source)
{
    private readonly OffsetUnit _unit = project.Value.Field("stringIndexType").Text()?.ToUpperInvariant() switch
    {
        null or "UTF16CODEUNIT" => OffsetUnit.Utf16,
        "UNICODECODEPOINT" or "UTF32CODEUNIT" => OffsetUnit.CodePoints,
        "UTF8CODEUNIT" => OffsetUnit.Utf8,
        "TEXTELEMENTS_V8" or "TEXTELEMENT_V8" => OffsetUnit.Graphemes,
        _ => throw source.Fault(project.Line, "stringIndexType is not Utf16CodeUnit, Utf8CodeUnit, UnicodeCodePoint or TextElements_v8."),
    };

    public static bool Starts(string start) =>
        start.Contains("\"projectKind\"", StringComparison.Ordinal) || start.Contains("\"stringIndexType\"", StringComparison.Ordinal);

    public static bool IsProject(JsonElement record) =>
        record.Field("assets")?.Field("utterances", "documents")?.ValueKind == JsonValueKind.Array;

    public IEnumerable<SpanDocument> Read()
    {
        JsonElement assets = project.Value.Field("assets")!.Value;
        JsonElement[] texts = [.. assets.Field("utterances").Items(), .. assets.Field("documents").Items()];
        bool isDivided = texts.Any(IsForTest) && !texts.All(IsForTest), wantsTest = source.Options.Split != "train";
        foreach (JsonElement text in texts)
        {
            if (isDivided && IsForTest(text) != wantsTest)
            {
                source.Note(0, $"text(s) were left out, since they are not of the {(wantsTest ? "Test" : "Train")} set");
            }
            else if (source.Notes.Attempt(() => text.Has("location") ? DocumentOf(text) : UtteranceOf(text)) is { } document)
            {
                yield return document;
            }
        }

        static bool IsForTest(JsonElement text) => "Test".Equals(text.Field("dataset").Text(), StringComparison.OrdinalIgnoreCase);
    }

    private SpanDocument UtteranceOf(JsonElement utterance) => With(
        utterance.Field("text").Text()
            ?? throw source.Fault(project.Line, $"An utterance has no text: {Fields.Show(utterance.GetRawText())}."),
        utterance.Field("entities").Items());

    // Only the regions that it lists were read by someone.
    private SpanDocument DocumentOf(JsonElement document)
    {
        string location = document.Field("location").Text() ?? "", folder = Path.GetDirectoryName(source.Name)!;
        string path = Path.Join(folder, location);
        if (location.Split('/', '\\').Contains("..") || !File.Exists(path))
        {
            throw source.Fault(
                project.Line, $"The document {Fields.Show(location)} is not in this file's folder. Copy the project's texts there.");
        }

        JsonElement[] regions = document.Field("entities").Items();
        IEnumerable<JsonElement> labels = regions.SelectMany(region => region.Field("labels").Items());
        return With(SpanDocument.TextOf(path, source.Options), labels) with { Judged = Array.ConvertAll(regions, StretchOf) };

        static (int, int) StretchOf(JsonElement region)
        {
            int start = region.Field("regionOffset").Number() ?? 0;
            return (start, start + region.Field("regionLength").Number() ?? int.MaxValue);
        }
    }

    private SpanDocument With(string text, IEnumerable<JsonElement> labels) =>
        new(text, SpanFields.Read(labels, project.Line, source), _unit, source.Name, project.Line);
}
