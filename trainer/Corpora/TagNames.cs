using System.Globalization;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace CompiledTagger.Training;

/// <summary>
/// Gives tags their usual names: <c>B-PER</c> for <c>PER-B</c>, and for a number the name that its data set's metadata has.
/// </summary>
internal static partial class TagNames
{
    public static IEnumerable<LabeledSentence> Apply(List<LabeledSentence> sentences, CorpusSource source)
    {
        HashSet<string> tags = [.. sentences.SelectMany(sentence => sentence.TagArray)];
        if (tags.Count == 0 || (source.Options.TagNames is null && tags.IsSubsetOf(source.Options.ModelTags)))
        {
            return sentences;
        }

        Func<string, string>? rename = tags.All(IsNumber) ? ByNumber(tags, sentences, source)
            : HasSuffixes(tags) ? tag => tag == "O" ? tag : $"{tag[^1]}-{tag[..^2]}" : null;
        return rename is null
            ? sentences
            : sentences.Select(sentence => sentence.Retag(old => Array.ConvertAll(old, tag => source.Share(rename(tag)))));
    }

    public static bool IsMetadata(string path) =>
        Path.GetFileName(path) is "dataset_info.json" or "dataset_infos.json" or "label.json" or "state.json" or "dataset_dict.json";

    private static bool IsNumber(string tag) => tag.Length < 9 && Patterns.IsDigits(tag.AsSpan().TrimStart('-'));

    private static bool HasSuffixes(HashSet<string> tags) => tags.Any(tag => tag is [_, .., '-' or '_', 'B'])
        && tags.All(tag => tag is "O" or [_, .., '-' or '_', 'B' or 'I' or 'E' or 'S' or 'L' or 'U']) && !new SpanTags(tags).HasPrefixes;

    private static Func<string, string>? ByNumber(HashSet<string> tags, List<LabeledSentence> sentences, CorpusSource source)
    {
        IReadOnlyList<string>? names = source.Options.TagNames ?? (source.TagField is { } field ? Find(source, field) : null);
        if (names is null)
        {
            source.Notes.Add(
                source.Name, 0, "file(s) have numbers for tags, so no spans can be told. Name them in order, as in --labels O,B-PER,I-PER");
            return null;
        }

        if (tags.FirstOrDefault(tag => (uint)NumberOf(tag) >= names.Count) is { } unnamed)
        {
            throw sentences
                .First(sentence => sentence.TagArray.Contains(unnamed))
                .Fault($"The tag {unnamed} has no name: there are {names.Count}, numbered from 0. Give them all with --labels.");
        }

        return tag => names[NumberOf(tag)];

        static int NumberOf(string tag) =>
            int.TryParse(tag, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out int number) ? number : -1;
    }

    // Hugging Face keeps the names in the Parquet file, or in a file beside the data or a folder above it.
    private static string[]? Find(CorpusSource source, string field)
    {
        string folder = Path.GetDirectoryName(Path.GetFullPath(source.Name))!;
        IEnumerable<string> texts =
            from place in new[] { folder, Path.GetDirectoryName(folder) }.OfType<string>()
            from name in (string[])["dataset_info.json", "dataset_infos.json", "label.json", "README.md"]
            let file = new FileInfo(Path.Combine(place, name))
            where file is { Exists: true, Length: < 16 << 20 }
            select File.ReadAllText(file.FullName);
        return texts
            .Prepend(source.Metadata ?? "")
            .Select(text => text.TrimStart().StartsWith('{') ? InJson(text, field) : InCard(text, field))
            .FirstOrDefault(names => names is { Length: > 0 });
    }

    private static string[]? InJson(string text, string field)
    {
        try
        {
            using var document = JsonDocument.Parse(text);
            JsonProperty[] top = [.. JsonFields.Properties(document.RootElement)];
            bool isNumbering = top
                .Select(name => JsonFields.Number(name.Value) ?? -1)
                .Order()
                .SequenceEqual(Enumerable.Range(0, top.Length));
            return isNumbering
                ? [.. top.OrderBy(name => JsonFields.Number(name.Value)).Select(name => name.Name)]
                : Within(document.RootElement, isInField: false);
        }
        catch (JsonException)
        {
            return null;
        }

        string[]? Within(JsonElement value, bool isInField) => (isInField ? value.Field("names").Strings() : null)
            ?? JsonFields.Properties(value).Select(inner => Within(inner.Value, isInField || inner.Name == field))
                .Concat(JsonFields.Items(value).Select(item => Within(item, isInField)))
                .FirstOrDefault(names => names is not null);
    }

    // A data set's card lists them in YAML, as "'0': O", under the feature's name.
    private static string[] InCard(string text, string field) =>
    [
        .. text.Split('\n')
            .SkipWhile(line => line.Trim() != $"- name: {field}").Skip(1)
            .TakeWhile(line =>
                !line.TrimStart().StartsWith("- name:", StringComparison.Ordinal) && line.StartsWith("   ", StringComparison.Ordinal))
            .Select(line => NumberedName().Match(line)).Where(match => match.Success).Select(match => match.Groups["name"].Value),
    ];

    [GeneratedRegex("""^\s+['"]?[0-9]+['"]?: +(?<quote>['"]?)(?<name>.+?)\k<quote>\s*$""")]
    private static partial Regex NumberedName();
}
