using CompiledTagger.CompilerServices;

namespace CompiledTagger.Model;

/// <summary>How a model wants raw text split. It mirrors the runtime's <c>TokenizerOptions</c>.</summary>
internal sealed class TokenizerRules
{
    public TokenizerName Kind { get; set; }

    public bool KeepHyphens { get; set; }

    /// <summary>Null for what the kind does by default.</summary>
    public LineBreakName? LineBreaks { get; set; }

    public bool SplitIdeographs { get; set; }

    public List<string> Abbreviations { get; } = [];

    /// <summary>The tokens of each word, with a space between them.</summary>
    public List<string> Splits { get; } = [];

    public List<string> Prefixes { get; } = [];

    public List<string> Suffixes { get; } = [];

    /// <summary>Each is one of <see cref="LanguageRows"/>, with spaces between its fields.</summary>
    public List<string> Language { get; } = [];

    /// <summary>Each is a pattern and then its words, with spaces between them.</summary>
    public List<string> Multiwords { get; } = [];

    /// <summary>The words that a segmenter of text without spaces knows.</summary>
    public List<string> Vocabulary { get; } = [];

    public List<SegmentTemplate> Segmenting { get; } = [];

    public bool IsLearnt => Multiwords.Count > 0 || Segmenting.Count > 0;

    /// <summary>Whether the first version of the format could hold these rules.</summary>
    public bool IsVersion1 => !IsLearnt && Vocabulary.Count == 0 && LineBreaks is null && !SplitIdeographs;

    /// <summary>Whether the second could.</summary>
    public bool IsVersion2 => Language.Count == 0 && !Segmenting.Exists(template => template.Clues.Contains(Clue.StemEnd));

    /// <summary>The lists, under the names that both their sections and the runtime's options have.</summary>
    public IEnumerable<(string Name, List<string> Entries)> Lists =>
    [
        (nameof(Abbreviations), Abbreviations),
        (nameof(Splits), Splits),
        (nameof(Prefixes), Prefixes),
        (nameof(Suffixes), Suffixes),
        (nameof(Language), Language),
    ];
}

/// <summary>The weights for the values of some clues, toward answering a question with yes.</summary>
internal sealed record SegmentTemplate(Question Question, Clue[] Clues, List<(string[] Values, int Weight)> Rows)
{
    public string Name => string.Join(" ", Clues.Select(Keywords.Of).Prepend(Keywords.Of(Question)));
}

/// <summary>The members of the runtime's <c>LineBreaks</c>.</summary>
internal enum LineBreakName
{
    Space,
    Sentence,
    Auto,
}

/// <summary>The members of the runtime's <c>TokenizerKind</c>.</summary>
internal enum TokenizerName
{
    English,
    Neutral,
    WhiteSpace,
    Characters,
}
