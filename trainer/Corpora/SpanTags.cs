using CompiledTagger.CompilerServices;

namespace CompiledTagger.Training;

/// <summary>The runtime's view of spans, on tag names.</summary>
internal sealed class SpanTags
{
    private readonly List<string> _tags;
    private readonly Dictionary<string, int> _numbers;

    public SpanTags(IEnumerable<string> tags)
    {
        _tags = [.. tags.Distinct()];
        _numbers = _tags.Select((name, tag) => (name, tag)).ToDictionary();
        Rules = new SpanScheme(_tags);
    }

    public bool HasPrefixes => Rules.HasPrefixes;

    private SpanScheme Rules { get; }

    /// <summary>The scheme that the tags are in; null if they have no prefixes.</summary>
    public TagScheme? Scheme => !Rules.HasPrefixes ? null
        : _tags.Any(tag => tag[0] is 'L' or 'U') ? TagScheme.Bilou
        : _tags.Any(tag => tag[0] is 'E' or 'S') ? TagScheme.Bioes
        : _tags.Any(tag => tag[0] == 'B') ? TagScheme.Bio
        : TagScheme.Io;

    public bool IsLegal(string[] tags)
    {
        int[] path = [_tags.Count, .. tags.Select(tag => _numbers[tag]), _tags.Count];
        return path.Zip(path.Skip(1), Rules.Allows).All(allowed => allowed);
    }

    /// <param name="tags">The tags of a sentence.</param>
    /// <param name="strict">Whether a span counts only if it is opened and closed as the scheme demands.</param>
    public List<(int Start, int End, string Type)> Spans(IEnumerable<string> tags, bool strict)
    {
        int[] path = [.. tags.Select(tag => _numbers[tag])];
        var spans = new List<(int, int, string)>();
        for (int start = 0; Rules.NextSpan(path, ref start, out int end); start = end)
        {
            if (!strict || (Opens(Rules.RoleOf(path[start])) && Closes(Rules.RoleOf(path[end - 1]))))
            {
                spans.Add((start, end, Rules.TypeOf(path[start])));
            }
        }

        return spans;

        bool Opens(SpanRole role) => role is SpanRole.Begin or SpanRole.Single || !_tags.Any(tag => Rules.RoleOf(_numbers[tag]) == SpanRole.Begin);

        bool Closes(SpanRole role) => role is SpanRole.End or SpanRole.Single || !_tags.Any(tag => Rules.RoleOf(_numbers[tag]) == SpanRole.End);
    }

    public Func<string[], string[]> ConverterTo(TagScheme scheme)
    {
        // For a span's first, inner, last and only token.
        string letters = scheme switch { TagScheme.Io => "IIII", TagScheme.Bio => "BIIB", TagScheme.Bioes => "BIES", _ => "BILU" };
        letters = Rules.HasPrefixes && _tags.Any(tag => tag[0] == 'M') ? letters.Replace('I', 'M') : letters;
        char separator = Rules.HasPrefixes && _tags.Any(tag => tag is [_, '_', ..]) ? '_' : '-';
        return tags =>
        {
            string[] converted = [.. tags.Select(_ => "O")];
            foreach ((int start, int end, string type) in Spans(tags, strict: false))
            {
                for (int index = start; index < end; index++)
                {
                    char letter = letters[end - start == 1 ? 3 : index == start ? 0 : index == end - 1 ? 2 : 1];
                    converted[index] = type.Length == 0 ? $"{letter}" : $"{letter}{separator}{type}";
                }
            }

            return converted;
        };
    }
}
