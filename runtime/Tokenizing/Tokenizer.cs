namespace CompiledTagger;

/// <summary>Splits text into sentences and tokens. It is immutable and thread-safe, and does not allocate once warm.</summary>
/// <remarks>
/// Tokens come in order, and cover everything but white space and invisible marks. Only the words of a multi-word token overlap.
/// Text with no sentence end is cut after the word that reaches 1,000 tokens or 16,384 chars, and a token is cut at 2,048 chars.
/// </remarks>
public sealed class Tokenizer
{
    private static readonly Tokenizer?[] s_plain = new Tokenizer?[4];

    /// <summary>Makes a tokenizer with rules of its own.</summary>
    /// <exception cref="ArgumentOutOfRangeException">An option is not one of its enum's values.</exception>
    public Tokenizer(TokenizerOptions options)
        : this(options, segmenter: null, multiwords: null)
    {
    }

    internal Tokenizer(TokenizerOptions options, Segmenter? segmenter, MultiwordRules? multiwords)
    {
        ArgumentNullException.ThrowIfNull(options);
        ArgumentOutOfRangeException.ThrowIfGreaterThan((uint)options.Kind, (uint)TokenizerKind.Characters, nameof(options));
        ArgumentOutOfRangeException.ThrowIfGreaterThan((uint)options.LineBreaks, (uint)LineBreaks.Auto, nameof(options));
        Kind = options.Kind;
        LineBreaks = options.LineBreaks;
        SplitIdeographs = options.SplitIdeographs;
        Segmenter = segmenter;
        Multiwords = multiwords;
        KeepHyphens = options.KeepHyphens;
        TakesShortCuts = ReadsWords;
        if (Kind == TokenizerKind.English)
        {
            AddRules(BuiltInLanguage.English);
        }

        Rules.AddRow(BuiltInLanguage.Common);
        AddRules(options);
        SurePlaces = new SurePlaces(segmenter, stopsEnd: !Rules.Has(Habit.Unbroken));
    }

    /// <summary>The tokenizer of <see cref="TokenizerKind.English"/>.</summary>
    public static Tokenizer English => Plain(TokenizerKind.English);

    /// <summary>The tokenizer of <see cref="TokenizerKind.Neutral"/>.</summary>
    public static Tokenizer Neutral => Plain(TokenizerKind.Neutral);

    /// <summary>The tokenizer of <see cref="TokenizerKind.WhiteSpace"/>.</summary>
    public static Tokenizer WhiteSpace => Plain(TokenizerKind.WhiteSpace);

    /// <summary>The tokenizer of <see cref="TokenizerKind.Characters"/>.</summary>
    public static Tokenizer Characters => Plain(TokenizerKind.Characters);

    internal TokenizerKind Kind { get; }

    internal bool KeepHyphens { get; }

    internal LineBreaks LineBreaks { get; private set; }

    /// <summary>The most line breaks between two tokens of a sentence.</summary>
    internal int MostLines => LineBreaks == LineBreaks.Sentence ? 0 : 1;

    internal bool SplitIdeographs { get; }

    internal bool ReadsWords => Kind <= TokenizerKind.Neutral;

    /// <summary>Whether common words go round <see cref="WordScanner"/>. That changes no token, as the tests check.</summary>
    internal bool TakesShortCuts { get; private set; }

    internal WordRules Rules { get; } = new();

    /// <summary>What a model has learnt of the places where the rules err.</summary>
    internal Segmenter? Segmenter { get; }

    internal MultiwordRules? Multiwords { get; }

    internal SurePlaces SurePlaces { get; }

    /// <summary>What a model's rules list, and so must be whole tokens of one sentence.</summary>
    internal PhraseTable[] Phrases { get; private set; } = [];

    /// <summary>Splits text as the loop reaches it.</summary>
    public Tokens<char> Tokenize(ReadOnlySpan<char> text) => new(this, text);

    /// <summary>Splits UTF-8 text, with offsets in bytes. Invalid bytes are split as U+FFFD would be.</summary>
    public Tokens<byte> Tokenize(ReadOnlySpan<byte> text) => new(this, text);

    /// <summary>Splits text of any size in bounded memory. The reader is left open.</summary>
    public SentenceReader ReadSentences(TextReader text) => new(this, text, new SentenceBuffer());

    internal Tokenizer With(LineBreaks lineBreaks, bool shortCuts = true)
    {
        var copy = (Tokenizer)MemberwiseClone();
        copy.LineBreaks = lineBreaks;
        copy.TakesShortCuts &= shortCuts;
        return copy;
    }

    internal Tokenizer With(PhraseTable[] phrases)
    {
        var copy = (Tokenizer)MemberwiseClone();
        copy.Phrases = phrases;
        return copy;
    }

    /// <summary>Whether a gap ends a sentence whatever is on either side of it.</summary>
    internal bool AlwaysBreaksAt(ReadOnlySpan<char> gap) => Gaps.LinesIn(gap) > MostLines;

    /// <summary>Writes a word as a tagger reads it, with no look-alike characters, and returns its length.</summary>
    internal int Respell(ReadOnlySpan<char> word, Span<char> plain)
    {
        // Otherwise a look-alike stands for an apostrophe only in the pieces that the rules split off.
        bool toAscii = Rules.Has(Habit.Ascii) || Rules.Has(word, WordRule.Prefix | WordRule.Suffix);
        return Lookalikes.Respell(word, plain, toAscii);
    }

    private static Tokenizer Plain(TokenizerKind kind) => s_plain[(int)kind] ??= new Tokenizer(new TokenizerOptions { Kind = kind });

    private void AddRules(TokenizerOptions options)
    {
        Rules.Add(options.Abbreviations, WordRule.Abbreviation);
        Rules.Add(options.Splits, WordRule.Split);
        Rules.Add(options.Prefixes, WordRule.Prefix);
        Rules.Add(options.Suffixes, WordRule.Suffix);
        foreach (string row in options.Language)
        {
            Rules.AddRow(row);
        }
    }
}
