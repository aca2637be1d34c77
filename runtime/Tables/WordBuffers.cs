using System.ComponentModel;
using System.Text;

namespace CompiledTagger.CompilerServices;

/// <summary>
/// Room for a word and the forms computed from it, reused from word to word. For generated code. Each buffer ends in
/// 16 spare chars, so that a word in it can be read and written in whole vectors.
/// </summary>
/// <param name="count">How many buffers a word needs, the word's own copy included.</param>
/// <param name="growth">How many times longer than the word a form can be.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public ref struct WordBuffers(int count, int growth)
{
    private Span<char> _chars;
    private int _size;

    /// <summary>Whether the word last loaded may now be spelt differently.</summary>
    public bool WasNormalized { get; private set; }

    /// <summary>A buffer for a form of the word last loaded. Buffer 0 holds the word.</summary>
    public readonly Span<char> this[int index] => _chars.Slice(index * (_size + AsciiWord.LongestWord), _size);

    /// <summary>Copies a word into buffer 0.</summary>
    public ReadOnlySpan<char> Load(scoped ReadOnlySpan<char> word, bool normalize, scoped ref Scratch scratch)
    {
        long size = (long)word.Length * growth;
        if (size >= _size)
        {
            // Doubling keeps the abandoned buffers smaller, together, than the last one.
            size = Math.Max(32, size * 2);
            _chars = scratch.Take<char>((size + AsciiWord.LongestWord) * count);
            _size = (int)size;
        }

        Span<char> copy = _chars[..word.Length];
        WasNormalized = normalize && !Ascii.IsValid(word);
        if (WasNormalized)
        {
            return copy[..WordFeatures.Normalize(word, copy).Length];
        }

        word.CopyTo(copy);
        return copy;
    }
}
