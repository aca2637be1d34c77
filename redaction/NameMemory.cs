using System.Buffers;

namespace CompiledTagger.Redaction;

/// <summary>Finds again the words of people's names, and gives a word alone the pseudonym of the full name that it is from.</summary>
/// <remarks>It keeps hashes and no names.</remarks>
internal sealed class NameMemory
{
    /// <summary>For how many records of a stream a name is remembered, so that one mistake does not spoil the rest of a log.</summary>
    public const int Lifetime = 1000;

    private const int ShortestWord = 3;

    private static readonly SearchValues<char> s_capitals = SearchValues.Create("ABCDEFGHIJKLMNOPQRSTUVWXYZ");
    private static readonly SearchValues<char> s_ofCode = SearchValues.Create("-_.:/=0123456789");

    private readonly Dictionary<ulong, Bearer> _bearers = [];
    private readonly List<Found> _given = [];
    private long _record, _lastLearnt = -Lifetime, _lastLowerCase = -Lifetime;

    public void Clear()
    {
        _bearers.Clear();
        _record += Lifetime;
    }

    /// <summary>Adds, to the spans of the next record, the other mentions of its names and of those before it.</summary>
    public void Recall(ReadOnlySpan<char> text, Policy policy, List<Found> spans)
    {
        _record++;
        if (_record % Lifetime == 0)
        {
            ForgetOldNames();
        }

        // Until a later bearer comes, a word means the first one in the record.
        for (int index = spans.Count - 1; index >= 0; index--)
        {
            Learn(text, spans[index]);
        }

        if (!IsRecent(_lastLearnt))
        {
            return;
        }

        _given.Clear();
        _given.AddRange(spans);
        spans.Clear();
        int start = 0;
        foreach (Found span in _given)
        {
            AddMentions(text[..span.Start], start, policy, spans);
            Found? renamed = AsKnownName(text, span);
            spans.Add(renamed ?? span with { Digest = Learn(text, span) });
            start = span.End;
        }

        AddMentions(text, start, policy, spans);
    }

    // FNV-1a.
    private static ulong HashOf(ReadOnlySpan<char> word)
    {
        ulong hash = 0xCBF29CE484222325;
        foreach (char letter in word)
        {
            hash = (hash ^ char.ToLowerInvariant(letter)) * 0x100000001B3;
        }

        return hash;
    }

    // Initials, titles and particles such as "van" would be found everywhere.
    private static bool Identifies(ReadOnlySpan<char> word, bool isLowerCase) =>
        word.Length >= ShortestWord && (isLowerCase || !char.IsLower(word[0])) && !NameWords.IsTitle(word);

    private static int CountWords(ReadOnlySpan<char> name)
    {
        int count = 0;
        foreach (ReadOnlySpan<char> word in new NameWords(name))
        {
            count += word.Length > 1 && !NameWords.IsTitle(word) ? 1 : 0;
        }

        return count;
    }

    private bool IsRecent(long record) => _record - record < Lifetime;

    private void ForgetOldNames()
    {
        foreach ((ulong hash, Bearer bearer) in _bearers)
        {
            if (!IsRecent(bearer.Record))
            {
                _bearers.Remove(hash);
            }
        }
    }

    // Returns the digest that the span is to have.
    private ulong Learn(ReadOnlySpan<char> text, Found span)
    {
        if (span.Type != SpanTypes.Person)
        {
            return span.Digest;
        }

        ReadOnlySpan<char> name = span.In(text);
        bool isFull = CountWords(name) > 1;
        bool isLowerCase = !name.ContainsAny(s_capitals);

        // In lower case and among such signs, it is too likely to be a mistake.
        ReadOnlySpan<char> withNext = text[span.Start..Math.Min(text.Length, span.End + 1)].TrimEnd('.');
        if (isLowerCase && withNext.ContainsAny(s_ofCode))
        {
            return span.Digest;
        }

        var bearer = new Bearer(span.Digest, _record, isLowerCase && isFull);
        foreach (ReadOnlySpan<char> word in new NameWords(name))
        {
            if (Identifies(word, isLowerCase))
            {
                bearer = !isFull && TryFind(word, out Bearer known) ? known with { Record = _record } : bearer;
                _bearers[HashOf(word)] = bearer;
            }
        }

        _lastLearnt = _record;
        _lastLowerCase = bearer.IsLowerCase ? _record : _lastLowerCase;
        return bearer.Digest;
    }

    // Alone, a surname is often taken for a place or a firm.
    private Found? AsKnownName(ReadOnlySpan<char> text, Found span) =>
        span.Type is SpanTypes.Place or SpanTypes.Organisation && TryFind(span.In(text), out Bearer bearer)
            ? span with { Type = SpanTypes.Person, Digest = bearer.Digest }
            : null;

    private bool TryFind(ReadOnlySpan<char> word, out Bearer bearer) =>
        _bearers.TryGetValue(HashOf(word), out bearer) && IsRecent(bearer.Record);

    // A word in lower case is a name only if that is how the full name was written.
    private void AddMentions(ReadOnlySpan<char> text, int start, Policy policy, List<Found> spans)
    {
        bool mayBeLowerCase = IsRecent(_lastLowerCase);
        for (var words = new NameWords(text[start..]); words.MoveNext();)
        {
            ReadOnlySpan<char> word = words.Current;
            bool isLowerCase = char.IsLower(word[0]);
            if ((isLowerCase && !mayBeLowerCase) || !TryFind(word, out Bearer bearer))
            {
                continue;
            }

            if ((!isLowerCase || bearer.IsLowerCase) && words.StandsAlone && !policy.Allows(word))
            {
                spans.Add(new Found(start + words.Start, start + words.End, SpanTypes.Person) { Digest = bearer.Digest });
            }
        }
    }

    /// <summary>Whom a word stands for, and in which record it was last found.</summary>
    private readonly record struct Bearer(ulong Digest, long Record, bool IsLowerCase);
}
