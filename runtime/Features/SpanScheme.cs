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

    public SpanScheme(IReadOnlyList<string> tags)
    {
        // Bare letters are common as ordinary tags (S, M and L for sizes), so they count only in a telling set.
        bool bare = tags.Contains("B") && (tags.Contains("I") || (tags.Contains("E") && tags.Contains("S")));
        HasPrefixes = tags.Any(tag => tag != "O") && tags.All(tag => tag == "O" || RoleOfPrefix(tag, bare) != SpanRole.Outside);
        _roles = [.. tags.Select(tag => tag == "O" ? SpanRole.Outside : HasPrefixes ? RoleOfPrefix(tag, bare) : SpanRole.Inside)];
        _types = [.. tags.Select(tag => !HasPrefixes ? tag : tag.Length > 2 ? tag.Substring(2) : "")];

        var roles = new Dictionary<string, int>();
        for (int tag = 0; tag < tags.Count; tag++)
        {
            roles.TryGetValue(_types[tag], out int seen);
            roles[_types[tag]] = seen | (1 << (int)_roles[tag]);
        }

        _rolesOfType = [.. _types.Select(type => roles[type])];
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
    public bool Continues(int previous, int tag) =>
        _roles[previous] is SpanRole.Begin or SpanRole.Inside
            && _roles[tag] is SpanRole.Inside or SpanRole.End
            && _types[previous] == _types[tag];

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
