namespace CompiledTagger.CompilerServices;

/// <summary>A tag's place in a span. Generated code holds these numbers, so they never change.</summary>
internal enum SpanRole
{
    Outside,
    Begin,
    Inside,
    End,
    Single,
}

/// <summary>
/// How a tag set marks spans: by IO, BIO or BIOES prefixes, or else by runs of one label. In both, <c>O</c> is outside.
/// </summary>
internal sealed class SpanScheme
{
    private const int Opens = 1 << (int)SpanRole.Begin, Closes = 1 << (int)SpanRole.End, Singles = 1 << (int)SpanRole.Single;

    private readonly SpanRole[] _roles;
    private readonly string[] _types;

    // For each tag, a bit for each role that the tag set has for its type.
    private readonly int[] _rolesOfType;

    // For each tag, the number of the type that it leaves open, and of the one that it carries on. Where there is none, they differ.
    private readonly int[] _leavesOpen, _carriesOn;

    public SpanScheme(IReadOnlyList<string> tags)
    {
        // Bare letters are common as ordinary tags (S, M and L for sizes), so they count only in a telling set.
        bool bare = tags.Contains("B") && (tags.Contains("I") || (tags.Contains("E") && tags.Contains("S")));
        HasPrefixes = tags.Any(tag => tag != "O") && tags.All(tag => tag == "O" || RoleOfPrefix(tag, bare) != SpanRole.Outside);
        (_roles, _types) = (new SpanRole[tags.Count], new string[tags.Count]);
        (_rolesOfType, _leavesOpen, _carriesOn) = (new int[tags.Count], new int[tags.Count], new int[tags.Count]);
        var firstTags = new Dictionary<string, int>();
        for (int tag = 0; tag < tags.Count; tag++)
        {
            string name = tags[tag];
            SpanRole role = _roles[tag] = name == "O" ? SpanRole.Outside : HasPrefixes ? RoleOfPrefix(name, bare) : SpanRole.Inside;
            _types[tag] = !HasPrefixes ? name : name.Length > 2 ? name.Substring(2) : "";

            // A type's number is that of its first tag.
            int type = firstTags.TryGetValue(_types[tag], out int first) ? first : firstTags[_types[tag]] = tag;
            _rolesOfType[type] |= 1 << (int)role;
            _leavesOpen[tag] = role is SpanRole.Begin or SpanRole.Inside ? type : -1;
            _carriesOn[tag] = role is SpanRole.Inside or SpanRole.End ? type : -2;
        }

        for (int tag = 0; tag < tags.Count; tag++)
        {
            _rolesOfType[tag] = _rolesOfType[firstTags[_types[tag]]];
        }
    }

    public bool HasPrefixes { get; }

    /// <summary>Whether some type must be closed by an end tag.</summary>
    public bool HasEnds => _rolesOfType.Any(MustClose);

    /// <summary>Whether any illegal step can be mended by changing only the tags on its two sides.</summary>
    public bool IsComplete => _rolesOfType.All(roles => !MustClose(roles) || (roles & Singles) != 0);

    public IEnumerable<string> Types => _types.Where((_, tag) => _roles[tag] != SpanRole.Outside).Distinct();

    /// <summary>Whether a tag is <c>O</c>, or has a span's prefix and a type.</summary>
    public static bool IsSpanTag(string tag) => tag == "O" || RoleOfPrefix(tag, bare: false) != SpanRole.Outside;

    public SpanRole RoleOf(int tag) => _roles[tag];

    public string TypeOf(int tag) => _types[tag];

    public bool SharesType(int tag, int other) => _roles[tag] != SpanRole.Outside && _types[tag] == _types[other];

    /// <summary>The first tag of a type, or -1.</summary>
    public int FirstOf(string type) =>
        Enumerable.Range(0, _types.Length).Where(tag => _roles[tag] != SpanRole.Outside && _types[tag] == type).DefaultIfEmpty(-1).First();

    /// <summary>The tag for a token of a span that has the type of another tag, as far as the tag set has one.</summary>
    public int TagFor(int type, int index, int length)
    {
        SpanRole wanted = length == 1 ? SpanRole.Single
            : index == 0 ? SpanRole.Begin : index == length - 1 ? SpanRole.End : SpanRole.Inside;
        return With(wanted) ?? With(index == 0 ? SpanRole.Begin : SpanRole.Inside) ?? With(SpanRole.Inside) ?? type;

        int? With(SpanRole role)
        {
            int tag = 0;
            while (tag < _roles.Length && !(_roles[tag] == role && SharesType(tag, type)))
            {
                tag++;
            }

            return tag < _roles.Length ? tag : null;
        }
    }

    /// <summary>Whether the second tag carries on the span that the first is in.</summary>
    public bool Continues(int previous, int tag) => _leavesOpen[previous] == _carriesOn[tag];

    /// <summary>Whether one tag may follow another. The number after the last tag is the sentence boundary.</summary>
    public bool Allows(int previous, int tag)
    {
        bool afterTag = previous < _roles.Length, beforeTag = tag < _roles.Length;
        bool mustGoOn = afterTag && _roles[previous] is SpanRole.Begin or SpanRole.Inside && MustClose(_rolesOfType[previous]);
        bool mustFollow = beforeTag && _roles[tag] is SpanRole.Inside or SpanRole.End && (_rolesOfType[tag] & Opens) != 0;
        return !(mustGoOn || mustFollow) || (afterTag && beforeTag && Continues(previous, tag));
    }

    /// <summary>Finds the first span at or after <paramref name="start"/>, as leniently as conlleval does.</summary>
    public bool NextSpan(ReadOnlySpan<int> tags, ref int start, out int end)
    {
        while (start < tags.Length && _roles[tags[start]] == SpanRole.Outside)
        {
            start++;
        }

        end = start + 1;
        while (end < tags.Length && Continues(tags[end - 1], tags[end]))
        {
            end++;
        }

        return start < tags.Length;
    }

    /// <summary>Finds all those spans, with no branch on the tags, and returns their number.</summary>
    /// <param name="tags">The tags.</param>
    /// <param name="edges">Receives each span's start and end. It needs room for one more span than there are tags.</param>
    public int FindSpans(ReadOnlySpan<int> tags, Span<int> edges)
    {
        int count = 0, open = -1, spare = edges.Length - 1;
        for (int position = 0; position < tags.Length; position++)
        {
            int tag = tags[position], isInside = _roles[tag] != SpanRole.Outside ? 1 : 0;
            edges[2 * count] = position;
            count += isInside & (open != _carriesOn[tag] ? 1 : 0);
            edges[spare + (isInside * ((2 * count) - 1 - spare))] = position + 1;
            open = _leavesOpen[tag];
        }

        return count;
    }

    private static bool MustClose(int roles) => (roles & (Opens | Closes)) == (Opens | Closes);

    private static SpanRole RoleOfPrefix(string tag, bool bare) =>
        !(tag.Length == 1 ? bare : tag.Length > 2 && tag[1] is '-' or '_') ? SpanRole.Outside : tag[0] switch
        {
            'B' => SpanRole.Begin,
            'I' or 'M' => SpanRole.Inside,
            'E' or 'L' => SpanRole.End,
            'S' or 'U' => SpanRole.Single,
            _ => SpanRole.Outside,
        };
}
