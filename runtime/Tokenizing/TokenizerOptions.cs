namespace CompiledTagger;

/// <summary>
/// A kind of tokenizer and what to add to its rules. Entries match whatever their letter case, accent composition or
/// style of apostrophe. The kinds that do not look at words ignore them.
/// </summary>
public sealed class TokenizerOptions
{
    private readonly LineBreaks? _lineBreaks;

    /// <summary>The rules to start from.</summary>
    public TokenizerKind Kind { get; init; }

    /// <summary>What a single line break means. By default a space, or a sentence's end for the kinds that do not look at words.</summary>
    public LineBreaks LineBreaks
    {
        get => _lineBreaks ?? (Kind > TokenizerKind.Neutral ? LineBreaks.Sentence : LineBreaks.Space);
        init => _lineBreaks = value;
    }

    /// <summary>
    /// Whether Chinese and Japanese are cut as Unicode's UAX 29 says, at each ideograph and hiragana. Otherwise spaces must do that.
    /// </summary>
    public bool SplitIdeographs { get; init; }

    /// <summary>Whether a hyphenated word stays one token.</summary>
    public bool KeepHyphens { get; init; }

    /// <summary>Words that keep their final period, written with it: <c>approx.</c></summary>
    public IReadOnlyList<string> Abbreviations { get; init; } = [];

    /// <summary>Words with fixed tokens, written with a space between them: <c>gon na</c>. One without a space is kept whole.</summary>
    public IReadOnlyList<string> Splits { get; init; } = [];

    /// <summary>Beginnings, ending in an apostrophe or hyphen, that are split off any word: <c>l'</c>.</summary>
    public IReadOnlyList<string> Prefixes { get; init; } = [];

    /// <summary>Endings, holding an apostrophe or hyphen, that are split off any word: <c>n't</c>.</summary>
    public IReadOnlyList<string> Suffixes { get; init; } = [];

    /// <summary>Rows of a model's <c>[language]</c> section, each a name and then entries: <c>titles dr. prof.</c></summary>
    public IReadOnlyList<string> Language { get; init; } = [];
}
