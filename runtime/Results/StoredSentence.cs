namespace CompiledTagger;

/// <summary>
/// A sentence with every layer done. It owns its text, and so can be stored. All offsets count from the start of the input.
/// </summary>
/// <typeparam name="TTag">The tagger's enum, or its name for the tag.</typeparam>
/// <typeparam name="TFeatures">The tagger's features, or a string as CoNLL-U writes them.</typeparam>
public sealed class StoredSentence<TTag, TFeatures>
{
    /// <summary>The sentence, from its first word to its last.</summary>
    public string Text { get; init; } = "";

    /// <summary>Where the sentence starts.</summary>
    public long Start { get; init; }

    /// <inheritdoc cref="SentenceReader.IsParagraphStart"/>
    public bool IsParagraphStart { get; init; }

    /// <inheritdoc cref="AnalyzedSentence{TTag, TFeatures}.Words"/>
    public IReadOnlyList<StoredWord<TTag, TFeatures>> Words { get; init; } = [];

    /// <inheritdoc cref="AnalyzedSentence{TTag, TFeatures}.Entities"/>
    public IReadOnlyList<StoredSpan> Entities { get; init; } = [];

    /// <inheritdoc cref="AnalyzedSentence{TTag, TFeatures}.NounPhrases"/>
    public IReadOnlyList<StoredSpan> NounPhrases { get; init; } = [];
}
