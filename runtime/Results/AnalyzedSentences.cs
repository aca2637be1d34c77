using CompiledTagger.CompilerServices;

namespace CompiledTagger;

/// <summary>The sentences of a text, for <c>foreach</c>. A copy goes on independently from where it was made.</summary>
/// <typeparam name="TTag">The tagger's enum.</typeparam>
/// <typeparam name="TFeatures">The tagger's features.</typeparam>
public ref struct AnalyzedSentences<TTag, TFeatures>
    where TTag : unmanaged
    where TFeatures : unmanaged
{
    private TextCursor<char> _cursor;

    internal AnalyzedSentences(TextJob job, ReadOnlySpan<char> text) => _cursor = new(job, text);

    /// <summary>The sentence that the enumerator is at.</summary>
    /// <exception cref="InvalidOperationException">It is before the first sentence or after the last.</exception>
    public AnalyzedSentence<TTag, TFeatures> Current =>
        new(new SentenceView(_cursor.Buffer, _cursor.Text[_cursor.Offset..], _cursor.Offset));

    /// <inheritdoc cref="Tokens{TChar}.GetEnumerator"/>
    public readonly AnalyzedSentences<TTag, TFeatures> GetEnumerator() => this;

    /// <summary>Moves to the next sentence, or returns false at the end of the text.</summary>
    public bool MoveNext() => _cursor.NextSentence();

    /// <inheritdoc cref="Tokens{TChar}.Dispose"/>
    public readonly void Dispose() => _cursor.Dispose();
}
