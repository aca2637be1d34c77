using System.Runtime.CompilerServices;

namespace CompiledTagger;

/// <summary>The tokens of a text, for <c>foreach</c>. A copy goes on independently from where it was made.</summary>
/// <typeparam name="TChar"><see cref="char"/>, or <see cref="byte"/> for UTF-8.</typeparam>
public ref struct Tokens<TChar>
    where TChar : unmanaged
{
    private TextCursor<TChar, SplitJob> _cursor;
    private int _index;

    internal Tokens(Tokenizer tokenizer, ReadOnlySpan<TChar> text) => _cursor = new(new SplitJob(tokenizer), text);

    /// <summary>The token that the enumerator is at.</summary>
    /// <exception cref="InvalidOperationException">It is before the first token or after the last.</exception>
    public Token<TChar> Current
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => new(_cursor.Text, _cursor.Offset, _cursor.Buffer.Words, _index);
    }

    /// <summary>Returns a copy of this enumerator.</summary>
    public readonly Tokens<TChar> GetEnumerator() => this;

    /// <summary>Moves to the next token, or returns false at the end of the text.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool MoveNext() => _cursor.NextToken(ref _index);

    /// <summary>Returns pooled memory. <c>foreach</c> calls it.</summary>
    public readonly void Dispose() => _cursor.Dispose();
}
