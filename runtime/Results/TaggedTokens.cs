using System.Runtime.CompilerServices;

namespace CompiledTagger;

/// <summary>The tagged tokens of a text, for <c>foreach</c>. A copy goes on independently from where it was made.</summary>
/// <typeparam name="TChar"><see cref="char"/>, or <see cref="byte"/> for UTF-8.</typeparam>
/// <typeparam name="TTag">The tagger's enum.</typeparam>
public ref struct TaggedTokens<TChar, TTag>
    where TChar : unmanaged
    where TTag : unmanaged
{
    private TextCursor<TChar, ModelJob> _cursor;
    private int _index;

    internal TaggedTokens(TaggerEngine engine, ReadOnlySpan<TChar> text, bool confidence) =>
        _cursor = new(new ModelJob(engine, TextWork.Tags, confidence), text);

    /// <summary>The token that the enumerator is at.</summary>
    /// <exception cref="InvalidOperationException">It is before the first token or after the last.</exception>
    public TaggedToken<TChar, TTag> Current
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => new(_cursor.Text, _cursor.Offset, (SentenceAnalysis)_cursor.Buffer, _index);
    }

    /// <inheritdoc cref="Tokens{TChar}.GetEnumerator"/>
    public readonly TaggedTokens<TChar, TTag> GetEnumerator() => this;

    /// <inheritdoc cref="Tokens{TChar}.MoveNext"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool MoveNext() => _cursor.NextToken(ref _index);

    /// <inheritdoc cref="Tokens{TChar}.Dispose"/>
    public readonly void Dispose() => _cursor.Dispose();
}
