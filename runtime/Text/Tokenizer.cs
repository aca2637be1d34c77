namespace CompiledTagger;

/// <summary>Splits text into sentences and tokens. It is immutable and thread-safe, and does not allocate once warm.</summary>
/// <remarks>
/// Tokens come in order, never overlap, and cover everything but white space. Text with no sentence end is cut after the
/// word that reaches 1,000 tokens or 16,384 chars, and a token is cut at 2,048 chars.
/// </remarks>
public sealed class Tokenizer
{
    private static readonly Tokenizer?[] s_plain = new Tokenizer?[4];

    /// <summary>Makes a tokenizer with rules of its own.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The kind is not one of the enum's.</exception>
    public Tokenizer(TokenizerOptions options)
    {
        ArgumentNullException.ThrowIfNull(options);
        ArgumentOutOfRangeException.ThrowIfGreaterThan((uint)options.Kind, (uint)TokenizerKind.Characters, nameof(options));
        Kind = options.Kind;
        KeepHyphens = options.KeepHyphens;
        if (Kind == TokenizerKind.English)
        {
            EnglishRules.AddTo(Rules);
        }

        Rules.Add(options.Abbreviations, WordRule.Abbreviation);
        Rules.Add(options.Splits, WordRule.Split);
        Rules.Add(options.Prefixes, WordRule.Prefix);
        Rules.Add(options.Suffixes, WordRule.Suffix);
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

    internal WordRules Rules { get; } = new();

    /// <summary>Splits text as the loop reaches it.</summary>
    public Tokens<char> Tokenize(ReadOnlySpan<char> text) => new(this, text);

    /// <summary>Splits UTF-8 text, with offsets in bytes. Invalid bytes are split as U+FFFD would be.</summary>
    public Tokens<byte> Tokenize(ReadOnlySpan<byte> text) => new(this, text);

    /// <summary>Splits text of any size in bounded memory. The reader is left open.</summary>
    public SentenceReader ReadSentences(TextReader text) => new(this, text);

    private static Tokenizer Plain(TokenizerKind kind) => s_plain[(int)kind] ??= new Tokenizer(new TokenizerOptions { Kind = kind });
}
