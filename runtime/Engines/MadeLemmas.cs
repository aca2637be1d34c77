namespace CompiledTagger.CompilerServices;

/// <summary>The lemmas of one sentence that are in no table, end to end.</summary>
/// <remarks>Two blocks take turns, so that a caller's span of a lemma is not written over until a whole block has been filled.</remarks>
internal sealed class MadeLemmas
{
    public const int Block = 4096;

    // Twice a block, so that the sentence that fills one seldom needs more.
    private char[] _chars = new char[2 * Block], _earlier = new char[2 * Block];
    private TokenRange[] _ranges = [];
    private int _length;

    public ReadOnlySpan<char> this[int position] => _ranges[position].In(_chars);

    public void Start(int wordCount)
    {
        Arrays.Room(ref _ranges, wordCount);
        if (_length >= Block)
        {
            (_chars, _earlier, _length) = (_earlier, _chars, 0);
        }
    }

    public void Add(int position, ReadOnlySpan<char> word, LemmaCase casing, int cut, ReadOnlySpan<char> added)
    {
        Span<char> room = Arrays.Room(ref _chars, _length + word.Length + added.Length)[_length..];
        _ranges[position] = new TokenRange(_length, LemmaEditing.Apply(word, casing, cut, added, room));
        _length = _ranges[position].End;
    }
}
