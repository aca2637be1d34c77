using CompiledTagger.CompilerServices;

namespace CompiledTagger.Training;

/// <summary>
/// A segmenter that knows the corpus's answers. It leads the real scanner through the text, and shows each place to a listener.
/// </summary>
internal sealed class Oracle : Segmenter
{
    private const int Parts = 10;

    private readonly GoldTokens _gold;
    private readonly HashSet<int> _tokenStarts, _sentenceStarts;
    private readonly Dictionary<string, MultiwordRule> _rules;
    private readonly Tokenizer _tokenizer;

    // For each word and start of one, a bit for each part of the text that has it so.
    private readonly Dictionary<ulong, (int AsWord, int AsStart)> _parts = [];
    private Listener? _listener;
    private int _offset;

    public Oracle(GoldTokens gold, TokenizerRules rules)
        : base(hasWideKinds: true)
    {
        _gold = gold;
        _tokenStarts = [.. gold.All.Select(token => token.Start)];
        _sentenceStarts = [.. gold.Gold.SentenceRanges.Select(sentence => sentence.Start)];
        _rules = rules.Multiwords.Select(line => new MultiwordRule(line)).ToDictionary(rule => rule.Pattern);
        _tokenizer = new Tokenizer(
            Tokenizers.OptionsOf(rules), this, rules.Multiwords.Count == 0 ? null : new MultiwordRules([.. rules.Multiwords]));
        foreach ((int start, int end) in gold.IsUnspaced ? gold.All : [])
        {
            AddWord(start, end);
        }
    }

    public delegate void Listener(Question question, scoped in Place place, scoped ReadOnlySpan<char> kind, bool byRule, bool answer);

    /// <summary>The words of a corpus without spaces, as clues spell them.</summary>
    public SortedSet<string> Vocabulary { get; } = new(StringComparer.Ordinal);

    /// <summary>The kinds with <see cref="SegmentKeys.AnySymbol"/> that stand for all those that they cover.</summary>
    public HashSet<string> WideKinds { get; } = [];

    public void Read(Listener listener, CancellationToken cancellation)
    {
        _listener = listener;
        string text = _gold.Gold.Text;
        var words = new SentenceWords();
        for (_offset = Gaps.Skip(text, 0); _offset < text.Length; _offset = Gaps.Skip(text, _offset + words.End))
        {
            cancellation.ThrowIfCancellationRequested();
            words.Scan(_tokenizer, text.AsSpan(_offset), before: default);
        }
    }

    /// <remarks>Only the other parts of the text count, so that the classifier meets as many unknown words as it will later.</remarks>
    public override Listed Find(ReadOnlySpan<char> word)
    {
        (int asWord, int asStart) = _parts.GetValueOrDefault(SegmentKeys.OfWord(word));
        int others = ~PartOf(_offset);
        return ((asWord & others) != 0 ? Listed.Word : Listed.No) | ((asStart & others) != 0 ? Listed.Start : Listed.No);
    }

    protected override bool Doubts(Question question, scoped ReadOnlySpan<char> kind) =>
        question != Question.Token || !kind.Contains(SegmentKeys.AnySymbol) || WideKinds.Contains(kind.ToString());

    public override bool Answer(Question question, scoped in Place place, scoped ReadOnlySpan<char> kind, bool byRule)
    {
        bool answer = question switch
        {
            Question.Token => _tokenStarts.Contains(_offset + place.Next),
            Question.Sentence => _sentenceStarts.Contains(_offset + place.Next),
            _ => _gold.Multiwords.GetValueOrDefault(_offset + place.Tokens[^1].Start)?.Length == _rules[kind.ToString()].Count,
        };
        _listener!(question, place, kind, byRule, answer);
        return answer;
    }

    private int PartOf(int offset) => 1 << (int)((long)offset * Parts / _gold.Gold.Text.Length);

    private void AddWord(int start, int end)
    {
        string text = _gold.Gold.Text[start..end];
        string word = Clues.Spell(text, new char[text.Length]).ToString();
        if (word.Length > SegmentKeys.LongestWord
            || !word.Any(character => Scripts.Of(character) != UnspacedScript.None)
            || word.Any(Characters.IsSpace))
        {
            return;
        }

        Vocabulary.Add(word);
        for (int length = 1; length <= word.Length; length++)
        {
            ulong key = SegmentKeys.OfWord(word.AsSpan(0, length));
            (int asWord, int asStart) = _parts.GetValueOrDefault(key);
            _parts[key] = length == word.Length ? (asWord | PartOf(start), asStart) : (asWord, asStart | PartOf(start));
        }
    }
}
