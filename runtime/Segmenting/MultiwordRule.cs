namespace CompiledTagger;

/// <summary>
/// The words of the tokens that match a pattern: <c>do de o</c>, or <c>*-lhe * lhe</c>, where * is the same text in both.
/// </summary>
internal sealed class MultiwordRule
{
    public const string Stem = "*";

    private readonly string[] _words;
    private readonly int[] _clusters;
    private readonly int _clustersBefore, _clustersAfter;

    // By word: in lower case, capitalised and in capitals.
    private readonly Spelling[][] _spellings;

    public MultiwordRule(string line)
    {
        string[] fields = line.Split(' ');
        (Pattern, _words) = (fields[0], fields[1..]);
        int stem = Array.IndexOf(_words, Stem) < 0 ? -1 : Pattern.IndexOf(Stem, StringComparison.Ordinal);
        Affixes = stem < 0 ? null : (stem, Pattern.Length - stem - 1);
        _clustersBefore = Clusters.Count(Pattern.AsSpan(0, Math.Max(0, stem)));
        _clustersAfter = Clusters.Count(Pattern.AsSpan(stem + 1));
        _clusters = new int[_words.Length];
        _spellings = new Spelling[_words.Length][];
        int clusters = 0;
        for (int index = 0; index < _words.Length; index++)
        {
            string word = _words[index];
            clusters += _clusters[index] = Clusters.Count(word);
            _spellings[index] = [new(word), new(word[..1].ToUpperInvariant() + word[1..]), new(word.ToUpperInvariant())];
        }

        IsFused = string.Concat(_words) != Pattern || clusters != Clusters.Count(Pattern);
    }

    public string Pattern { get; }

    /// <summary>The chars of the pattern before its stem and after it, if it has one.</summary>
    public (int Before, int After)? Affixes { get; }

    /// <summary>Whether the words are not slices of the token.</summary>
    public bool IsFused { get; }

    public int Count => _words.Length;

    /// <summary>Whether a token that has the affixes also has whole characters for a stem.</summary>
    public bool Fits(ReadOnlySpan<char> token) =>
        Affixes is null ? Clusters.Count(token) == _clustersAfter : Clusters.Count(token) > _clustersBefore + _clustersAfter;

    /// <summary>Writes the range and the form of each word of a token that fits.</summary>
    public void Apply(ReadOnlySpan<char> text, TokenRange token, Span<TokenRange> ranges, Span<WordForm> forms)
    {
        text = text[..token.End];
        int stemClusters = Clusters.Count(token.In(text)) - _clustersBefore - _clustersAfter;
        bool isCapitalized = Characters.ClassAt(text, token.Start) == CharClass.Upper;
        bool isUpper = isCapitalized && Clusters.End(text, token.Start) < token.End && !HasLower(token.In(text));
        for (int word = 0, start = token.Start; word < Count; word++)
        {
            bool isStem = Affixes is not null && _words[word] == Stem;
            if (!IsFused)
            {
                TokenRange slice = Slice(text, start, isStem ? stemClusters : _clusters[word]);
                (ranges[word], forms[word], start) = (Gaps.Trim(text, slice), default, slice.End);
                continue;
            }

            ranges[word] = token;
            forms[word] = isStem
                ? new WordForm(null, Slice(token.In(text), Slice(token.In(text), 0, _clustersBefore).End, stemClusters))
                : new WordForm(_spellings[word][isUpper ? 2 : isCapitalized && word == 0 ? 1 : 0], default);
        }
    }

    private static TokenRange Slice(ReadOnlySpan<char> text, int start, int clusters)
    {
        int end = start;
        for (; clusters > 0 && end < text.Length; clusters--)
        {
            end = Clusters.End(text, end);
        }

        return new TokenRange(start, end - start);
    }

    private static bool HasLower(ReadOnlySpan<char> word)
    {
        int index = 0;
        while (index < word.Length && Characters.ClassAt(word, index) != CharClass.Lower)
        {
            index++;
        }

        return index < word.Length;
    }
}
