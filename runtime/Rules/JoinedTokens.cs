namespace CompiledTagger.CompilerServices;

/// <summary>
/// What a step can take as one token from a place on: the first alone, or with those that hyphens and the like tie to it.
/// </summary>
/// <param name="sentence">The sentence.</param>
/// <param name="first">The place.</param>
/// <param name="buffer">Room for <see cref="TokenMatcher.LongestToken"/> chars.</param>
internal ref struct JoinedTokens(Sentence sentence, int first, Span<char> buffer)
{
    public const int Most = 9;

    private readonly Sentence _sentence = sentence;
    private readonly Span<char> _buffer = buffer;
    private int _length;

    /// <summary>How many tokens it has taken.</summary>
    public int Count { get; private set; }

    /// <summary>Their text in normal form, which lacks a first token that is too long.</summary>
    public readonly ReadOnlySpan<char> Text => _buffer[.._length];

    /// <summary>Whether the token at a place and the next could be taken as one.</summary>
    public static bool MayJoin(in Sentence sentence, int first) =>
        first + 1 < sentence.Length && Connects(sentence.KeyText(first)) != Connects(sentence.KeyText(first + 1));

    /// <summary>Moves on to the next longer run that does not end with a mark, as "AB-123" is after "AB".</summary>
    public bool MoveNext()
    {
        while (Count == 0 || (Count < Most && MayJoin(_sentence, first + Count - 1)))
        {
            ReadOnlySpan<char> token = _sentence.KeyText(first + Count);
            bool fits = token.Length <= _buffer.Length - _length;
            if (Count > 0 && !fits)
            {
                return false;
            }

            _length += fits ? NormalForm.Of(token, _buffer[_length..]).Length : 0;
            if (++Count == 1 || !Connects(token))
            {
                return true;
            }
        }

        return false;
    }

    private static bool Connects(ReadOnlySpan<char> token) => token.Length == 1 && TokenSketch.IsConnector(token[0]);
}
