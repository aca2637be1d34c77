namespace CompiledTagger.CompilerServices;

/// <summary>The matches of all of a model's rules in one sentence, for <c>foreach</c>. From the left, the longest wins.</summary>
/// <remarks>Where they are as long, a phrase wins over a pattern of tokens, and that over one of chars.</remarks>
internal ref struct RuleMatches
{
    private readonly PhraseTable? _phrases;
    private readonly Sentence _sentence;
    private readonly TokenPatterns _ofTokens;
    private readonly bool _needsText;
    private CharPatterns _ofChars;

    // The next match of a pattern of chars, and the next token that another rule can start at.
    private RuleMatch? _waiting;
    private int _token;

    public RuleMatches(SpanRules rules, Sentence sentence, IMainTags? tags)
    {
        _sentence = sentence;
        _phrases = rules.Phrases;
        _needsText = _phrases is not null && PhraseMatcher.NeedsText(sentence);
        _ofTokens = rules.HasTokenPatterns ? new TokenPatterns(rules.Table, rules.Regexes, sentence) : default;
        _ofChars = new CharPatterns(rules, sentence, tags);
        _waiting = _ofChars.Next(from: 0);
    }

    public RuleMatch Current { get; private set; }

    public readonly RuleMatches GetEnumerator() => this;

    public bool MoveNext()
    {
        RuleMatch? ofTokens = NextOfTokens(end: _waiting?.First + 1 ?? _sentence.Length);
        if (_waiting is not { } waiting)
        {
            Current = ofTokens.GetValueOrDefault();
            _token = ofTokens?.End ?? _sentence.Length;
            return ofTokens is not null;
        }

        bool tokensWin = ofTokens is { } other && (StartOf(other) < StartOf(waiting) || EndOf(other) >= EndOf(waiting));
        Current = tokensWin ? ofTokens!.Value : waiting;
        _token = Current.End;
        if (StartOf(waiting) < EndOf(Current))
        {
            _waiting = _ofChars.Next(from: EndOf(Current));
        }

        return true;
    }

    public readonly void Dispose() => _ofChars.Dispose();

    private readonly int StartOf(in RuleMatch match) => _ofChars.Chars.Ranges[match.First].Start + match.Chars.Lead;

    private readonly int EndOf(in RuleMatch match) =>
        match.Chars.Within(_ofChars.Chars.Ranges[match.First], _ofChars.Chars.Ranges[match.End - 1]).End;

    // The first match of a phrase or a pattern of tokens that starts before a token.
    private readonly RuleMatch? NextOfTokens(int end)
    {
        for (int start = _phrases is null && _ofTokens.IsEmpty ? end : _token; start < end; start++)
        {
            (int Length, int Type) phrase = default;
            if (_phrases is not null)
            {
                PhraseMatcher.FindInWords(_phrases, _sentence, start, ref phrase);
            }

            if (_needsText)
            {
                PhraseMatcher.FindInText(_phrases!, _sentence, start, ref phrase);
            }

            var best = new TokenMatch(phrase.Length, phrase.Type);
            if (!_ofTokens.IsEmpty)
            {
                _ofTokens.Find(start, ref best);
            }

            if (best.Length > 0)
            {
                return new RuleMatch(start, start + best.Length, best.Type);
            }
        }

        return null;
    }
}
