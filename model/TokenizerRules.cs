namespace CompiledTagger.Model;

/// <summary>How a model wants raw text split. It mirrors the runtime's <c>TokenizerOptions</c>.</summary>
internal sealed class TokenizerRules
{
    public TokenizerName Kind { get; set; }

    public bool KeepHyphens { get; set; }

    public List<string> Abbreviations { get; } = [];

    /// <summary>The tokens of each word, with a space between them.</summary>
    public List<string> Splits { get; } = [];

    public List<string> Prefixes { get; } = [];

    public List<string> Suffixes { get; } = [];

    /// <summary>The lists, under the names that both their sections and the runtime's options have.</summary>
    public IEnumerable<(string Name, List<string> Entries)> Lists =>
        [(nameof(Abbreviations), Abbreviations), (nameof(Splits), Splits), (nameof(Prefixes), Prefixes), (nameof(Suffixes), Suffixes)];
}

/// <summary>The members of the runtime's <c>TokenizerKind</c>.</summary>
internal enum TokenizerName
{
    English,
    Neutral,
    WhiteSpace,
    Characters,
}
