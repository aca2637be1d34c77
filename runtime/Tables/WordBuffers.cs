using System.ComponentModel;

namespace CompiledTagger.CompilerServices;

/// <summary>Room for the forms that are computed from a word, reused from word to word. For generated code.</summary>
/// <param name="count">How many buffers a word needs, its normal form included.</param>
/// <param name="growth">How many times longer than the word a form can be.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public ref struct WordBuffers(int count, int growth)
{
    private Span<char> _chars;
    private int _size;

    /// <summary>A buffer for a form of the word last loaded. Buffer 0 is for its normal form.</summary>
    public readonly Span<char> this[int index] => _chars.Slice(index * _size, _size);

    /// <summary>Makes room for the forms of a word, and returns it as the model reads it.</summary>
    public ReadOnlySpan<char> Load(ReadOnlySpan<char> word, bool normalize, scoped ref Scratch scratch)
    {
        long size = (long)word.Length * growth;
        if (size >= _size)
        {
            // Doubling keeps the abandoned buffers smaller, together, than the last one.
            size = Math.Max(32, size * 2);
            _chars = scratch.Take<char>(size * count);
            _size = (int)size;
        }

        return normalize && !NormalForm.IsSurelyNormal(word) ? _chars[..NormalForm.Of(word, _chars).Length] : word;
    }
}
