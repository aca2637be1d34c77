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

    /// <summary>The tags of a sentence that has these spans.</summary>
    public static string[] Of(IEnumerable<TokenSpan> spans, int length, TagScheme scheme = TagScheme.Bio)
    {
        string[] tags = [.. Enumerable.Repeat("O", length)];
        foreach (TokenSpan span in spans)
        {
            Mark(tags.AsSpan(span.First..span.End), span.Type, scheme);
        }

        return tags;
    }

    /// <summary>Writes the tags of one span.</summary>
    public static void Mark(Span<string> span, string type, TagScheme scheme, char inside = 'I', char separator = '-')
    {
        // For a span's first, inner, last and only token.
        string letters = scheme switch { TagScheme.Io => "IIII", TagScheme.Bio => "BIIB", TagScheme.Bioes => "BIES", _ => "BILU" };
        letters = letters.Replace('I', inside);
        for (int index = 0; index < span.Length; index++)
        {
            char letter = letters[span.Length == 1 ? 3 : index == 0 ? 0 : index == span.Length - 1 ? 2 : 1];
            span[index] = type.Length == 0 ? $"{letter}" : $"{letter}{separator}{type}";
        }
    }

    public bool IsLegal(string[] tags)
    {
        int[] path = [_tags.Count, .. tags.Select(tag => _numbers[tag]), _tags.Count];
        return path.Zip(path.Skip(1), Rules.Allows).All(allowed => allowed);
    }

    /// <summary>Whether sentences mostly follow IOB1, where a span opens with I unless it touches another of its type.</summary>
    public bool AreIob1(IEnumerable<string[]> sentences)
    {
        if (Scheme != TagScheme.Bio)
        {
            return false;
        }

        int lead = 0;
        foreach (string[] tags in sentences)
        {
            int[] path = Array.ConvertAll(tags, tag => _numbers[tag]);
            for (int start = 0; Rules.NextSpan(path, ref start, out int end); start = end)
            {
                lead += TouchesItsType(path, start) ? 0 : Rules.RoleOf(path[start]) == SpanRole.Inside ? 1 : -1;
            }
        }

        return lead > 0;
    }

    /// <param name="tags">The tags of a sentence.</param>
    /// <param name="strict">Whether a span counts only if it is opened and closed as the scheme demands.</param>
    /// <param name="isIob1">Whether that scheme is IOB1, which has the same tags as BIO.</param>
    public List<(int Start, int End, string Type)> Spans(IEnumerable<string> tags, bool strict, bool isIob1 = false)
    {
        int[] path = [.. tags.Select(tag => _numbers[tag])];
        var spans = new List<(int, int, string)>();
        for (int start = 0; Rules.NextSpan(path, ref start, out int end); start = end)
        {
            SpanRole first = Rules.RoleOf(path[start]);
            if (!strict
                || (isIob1 ? first == SpanRole.Inside || TouchesItsType(path, start) : Opens(first) && Closes(Rules.RoleOf(path[end - 1]))))
            {
                spans.Add((start, end, Rules.TypeOf(path[start])));
            }
        }

        return spans;

        bool Opens(SpanRole role) =>
            role is SpanRole.Begin or SpanRole.Single || !_tags.Any(tag => Rules.RoleOf(_numbers[tag]) == SpanRole.Begin);

        bool Closes(SpanRole role) =>
            role is SpanRole.End or SpanRole.Single || !_tags.Any(tag => Rules.RoleOf(_numbers[tag]) == SpanRole.End);
    }

    /// <summary>What is counted right or wrong: the spans, or where the tags mark none, each token's tag.</summary>
    public static List<(int, int, string)> Units(int[] path, SpanScheme scheme)
    {
        if (!scheme.HasPrefixes)
        {
            return [.. path.Select((tag, position) => (position, tag, ""))];
        }

        var spans = new List<(int, int, string)>();
        for (int start = 0; scheme.NextSpan(path, ref start, out int end); start = end)
        {
            spans.Add((start, end, scheme.TypeOf(path[start])));
        }

        return spans;
    }

    public List<(int, int, string)> Units(string[] tags) => Units(Array.ConvertAll(tags, tag => _numbers[tag]), Rules);

    public Func<string[], string[]> ConverterTo(TagScheme scheme)
    {
        char inside = Rules.HasPrefixes && _tags.Any(tag => tag[0] == 'M') ? 'M' : 'I';
        char separator = Rules.HasPrefixes && _tags.Any(tag => tag is [_, '_', ..]) ? '_' : '-';
        return tags =>
        {
            string[] converted = [.. tags.Select(_ => "O")];
            foreach ((int start, int end, string type) in Spans(tags, strict: false))
            {
                Mark(converted.AsSpan(start..end), type, scheme, inside, separator);
            }

            return converted;
        };
    }

    private bool TouchesItsType(int[] path, int start) =>
        start > 0 && Rules.RoleOf(path[start - 1]) != SpanRole.Outside && Rules.TypeOf(path[start - 1]) == Rules.TypeOf(path[start]);
}
