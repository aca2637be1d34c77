namespace CompiledTagger.Lucene;

/// <param name="FirstChar">Where its text lies among those of its sentence.</param>
/// <param name="Length">The length of that.</param>
/// <param name="Start">Where it starts in the field.</param>
/// <param name="End">Where it ends there.</param>
/// <param name="Increment">How many positions it comes after the term before.</param>
internal readonly record struct Term(int FirstChar, int Length, int Start, int End, int Increment);

/// <summary>The terms of one sentence. Its memory is reused.</summary>
internal abstract class Terms
{
    private readonly List<Term> _terms = [];
    private char[] _chars = new char[1024];
    private int _length;

    public int Count => _terms.Count;

    /// <summary>The positions since the last term, which may have been in an earlier sentence.</summary>
    public int Passed { get; protected set; }

    public Term this[int index] => _terms[index];

    public ReadOnlySpan<char> TextOf(Term term) => _chars.AsSpan(term.FirstChar, term.Length);

    public void Reset()
    {
        _terms.Clear();
        Passed = 0;
    }

    public void Take(AnalyzedSentence<int, int> sentence)
    {
        _terms.Clear();
        _length = 0;
        AddAll(sentence.Words);
    }

    protected abstract void AddAll(AnalyzedWords<int, int> words);

    /// <summary>Adds a term in lower case, at the position that was last passed.</summary>
    protected void Add(ReadOnlySpan<char> text, int start, int length) => Keep(text.ToLowerInvariant(Room(text.Length)), start, length);

    /// <summary>Passes a position and adds a term there in one loop, if it has only ASCII letters, as most do.</summary>
    protected bool TryAddPlain(ReadOnlySpan<char> text, int start, int length)
    {
        Span<char> lower = Room(text.Length);
        for (int index = 0; index < text.Length; index++)
        {
            if (!char.IsAsciiLetterLower(lower[index] = (char)(text[index] | 0x20)))
            {
                return false;
            }
        }

        Passed++;
        Keep(text.Length, start, length);
        return true;
    }

    private Span<char> Room(int length)
    {
        if (_length + length > _chars.Length)
        {
            Array.Resize(ref _chars, 2 * (_length + length));
        }

        return _chars.AsSpan(_length, length);
    }

    private void Keep(int written, int start, int length)
    {
        _terms.Add(new Term(_length, written, start, start + length, Passed));
        _length += written;
        Passed = 0;
    }
}
