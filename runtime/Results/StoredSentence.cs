namespace CompiledTagger;

/// <summary>
/// A sentence with every layer done. It owns its text, and so can be stored. All offsets count from the start of the input.
/// </summary>
/// <typeparam name="TTag">The tagger's enum.</typeparam>
/// <typeparam name="TFeatures">The tagger's features.</typeparam>
public sealed class StoredSentence<TTag, TFeatures>
    where TTag : unmanaged
    where TFeatures : unmanaged
{
    /// <summary>The sentence, from its first word to its last.</summary>
    public string Text { get; init; } = "";

    /// <summary>Where the sentence starts.</summary>
    public long Start { get; init; }

    /// <inheritdoc cref="AnalyzedSentence{TTag, TFeatures}.Words"/>
    public IReadOnlyList<StoredWord<TTag, TFeatures>> Words { get; init; } = [];

    /// <inheritdoc cref="AnalyzedSentence{TTag, TFeatures}.Entities"/>
    public IReadOnlyList<StoredSpan> Entities { get; init; } = [];

    /// <inheritdoc cref="AnalyzedSentence{TTag, TFeatures}.NounPhrases"/>
    public IReadOnlyList<StoredSpan> NounPhrases { get; init; } = [];

    internal static StoredSentence<TTag, TFeatures> Of(AnalyzedSentence<TTag, TFeatures> sentence)
    {
        var words = new StoredWord<TTag, TFeatures>[sentence.Words.Count];
        for (int index = 0; index < words.Length; index++)
        {
            words[index] = new StoredWord<TTag, TFeatures>(sentence.Words[index]);
        }

        return new()
        {
            Text = sentence.Text.ToString(),
            Start = sentence.LongStart,
            Words = words,
            Entities = StoredSpan.AllOf(sentence.Entities),
            NounPhrases = StoredSpan.AllOf(sentence.NounPhrases),
        };
    }
}

/// <summary>A <see cref="StoredSentence{TTag, TFeatures}"/> of any model, with strings for its tags and features.</summary>
public sealed class StoredSentence
{
    /// <inheritdoc cref="StoredSentence{TTag, TFeatures}.Text"/>
    public string Text { get; init; } = "";

    /// <inheritdoc cref="StoredSentence{TTag, TFeatures}.Start"/>
    public long Start { get; init; }

    /// <inheritdoc cref="AnalyzedSentence{TTag, TFeatures}.Words"/>
    public IReadOnlyList<StoredWord> Words { get; init; } = [];

    /// <inheritdoc cref="AnalyzedSentence{TTag, TFeatures}.Entities"/>
    public IReadOnlyList<StoredSpan> Entities { get; init; } = [];

    /// <inheritdoc cref="AnalyzedSentence{TTag, TFeatures}.NounPhrases"/>
    public IReadOnlyList<StoredSpan> NounPhrases { get; init; } = [];
}
