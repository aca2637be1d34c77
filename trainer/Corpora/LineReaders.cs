using System.Text.Json;

namespace CompiledTagger.Training;

/// <summary>The formats that hold a sentence a line.</summary>
internal static class LineReaders
{
    private static readonly string[] s_wordNames = ["tokens", "words"];
    private static readonly string[] s_tagNames = ["tags", "labels", "ner_tags", "pos_tags", "upos", "xpos"];

    public static IEnumerable<LabeledSentence> Words(IEnumerable<InputLine> lines, CorpusSource source) =>
        Each(lines, source, line => (Cells.AtSpaces(line.Text), []));

    public static IEnumerable<LabeledSentence> Slashes(IEnumerable<InputLine> lines, CorpusSource source) =>
        Each(lines.Where(line => !line.Text.StartsWith("# ", StringComparison.Ordinal)), source, line =>
        {
            (string Word, string Tag)[] pairs = Array.ConvertAll(Cells.AtSpaces(line.Text), token => token[..^1].LastIndexOf('/') is > 0 and var slash
                ? (token[..slash].Replace("\\/", "/", StringComparison.Ordinal), token[(slash + 1)..])
                : throw source.Fault(line, $"{Fields.Show(token)} is not word/TAG. Give it a tag, or start a remark with '# '."));
            return ([.. pairs.Select(pair => pair.Word)], [.. pairs.Select(pair => pair.Tag)]);
        });

    public static IEnumerable<LabeledSentence> Json(IEnumerable<InputLine> lines, CorpusSource source) => Each(lines, source, line =>
    {
        try
        {
            using var document = JsonDocument.Parse(line.Text);
            string[] words = Strings(document.RootElement, s_wordNames);
            string[] tags = source.Options.Unlabeled ? [] : Array.ConvertAll(Strings(document.RootElement, source.Options.Column is { } name ? [name] : s_tagNames), tag => tag.Trim());
            return source.Options.Unlabeled || tags.Length == words.Length ? (words, tags) : throw source.Fault(line, $"There are {words.Length} tokens and {tags.Length} tags.");
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            throw source.Fault(line, "The line is not one whole JSON object. " + (line.Text.TrimStart().StartsWith('[') ? "In place of an array, write each sentence's object on a line of its own." : error.Message));
        }

        string[] Strings(JsonElement sentence, string[] names) =>
            names.SelectMany(name => sentence.EnumerateObject().Where(property => property.Name.Equals(name, StringComparison.OrdinalIgnoreCase)))
                .Select(property => property.Value).FirstOrDefault() is { ValueKind: JsonValueKind.Array } array
            && array.EnumerateArray().All(item => item.ValueKind is JsonValueKind.String or JsonValueKind.Number)
                ? [.. array.EnumerateArray().Select(item => item.ToString())]
                : throw source.Fault(line, $"Expected an array of strings named {string.Join(" or ", names)}. The tags' array can be named with --column.");
    });

    private static IEnumerable<LabeledSentence> Each(IEnumerable<InputLine> lines, CorpusSource source, Func<InputLine, (string[] Words, string[] Tags)> read) =>
        from line in lines
        where !line.IsBlank
        let sentence = read(line)
        where sentence.Words.Length > 0
        select new LabeledSentence(sentence.Words.Select(source.Share), source.Options.Unlabeled ? [] : sentence.Tags.Select(source.Share)) { File = source.Name, Line = line.Number };
}
