namespace CompiledTagger;

/// <summary>The sentences of a text, for <c>foreach</c>.</summary>
/// <remarks>A copy goes on independently from where it was made, unless the text comes from a reader or a stream.</remarks>
/// <typeparam name="TTag">The tagger's enum.</typeparam>
/// <typeparam name="TFeatures">The tagger's features.</typeparam>
public ref struct AnalyzedSentences<TTag, TFeatures>
    where TTag : unmanaged
    where TFeatures : unmanaged
{
    private SentenceCursor _cursor;

    internal AnalyzedSentences(SentenceCursor cursor) => _cursor = cursor;

    /// <summary>The sentence that the enumerator is at.</summary>
    /// <exception cref="InvalidOperationException">It is before the first sentence or after the last.</exception>
    public AnalyzedSentence<TTag, TFeatures> Current => new(_cursor.Current);

    /// <inheritdoc cref="Tokens{TChar}.GetEnumerator"/>
    public readonly AnalyzedSentences<TTag, TFeatures> GetEnumerator() => this;

    /// <summary>Moves to the next sentence, or returns false at the end of the text.</summary>
    public bool MoveNext() => _cursor.NextSentence();

    /// <inheritdoc cref="Tokens{TChar}.Dispose"/>
    public readonly void Dispose() => _cursor.Dispose();
}
