namespace CompiledTagger.CompilerServices;

/// <summary>The lemmas of one sentence that are in no table, end to end. Its memory is reused.</summary>
internal sealed class MadeLemmas
{
    private char[] _chars = new char[1024];
    private TokenRange[] _ranges = [];
    private int _length;

    public ReadOnlySpan<char> this[int position] => _ranges[position].In(_chars);

    public void Start(int wordCount)
    {
        SharedReading.Room(ref _ranges, wordCount);
        _length = 0;
    }

    public void Add(int position, ReadOnlySpan<char> word, LemmaCase casing, int cut, ReadOnlySpan<char> added)
    {
        int needed = _length + word.Length + added.Length;
        if (needed > _chars.Length)
        {
            Array.Resize(ref _chars, 2 * needed);
        }

        _ranges[position] = new TokenRange(_length, LemmaEditing.Apply(word, casing, cut, added, _chars.AsSpan(_length)));
        _length = _ranges[position].End;
    }
}
