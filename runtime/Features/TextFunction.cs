namespace CompiledTagger.CompilerServices;

/// <summary>A function that gives text, and so can stand inside others. The form of its method says what it takes.</summary>
internal sealed class TextFunction : WordFunction
{
    private readonly Slice? _slice;
    private readonly Rewrite? _rewrite;
    private readonly Search? _search;

    public TextFunction(string name, string meaning, Slice method, bool hasFastForm = false)
        : base(name, meaning, Parameter.Count, null, method, hasFastForm) => _slice = method;

    public TextFunction(string name, string meaning, Rewrite method, bool hasFastForm = false)
        : base(name, meaning, Parameter.None, null, method, hasFastForm) => _rewrite = method;

    public TextFunction(string name, string meaning, Search method)
        : base(name, meaning, Parameter.Text, null, method, hasFastForm: false) => _search = method;

    public delegate ReadOnlySpan<char> Slice(ReadOnlySpan<char> word, int count);

    public delegate ReadOnlySpan<char> Rewrite(ReadOnlySpan<char> word, Span<char> buffer);

    public delegate ReadOnlySpan<char> Search(ReadOnlySpan<char> word, string pattern, Span<char> buffer);

    public bool NeedsBuffer => _slice is null;

    /// <summary>How many times longer than the word its value can be. A search can cut characters into their bytes.</summary>
    public int Growth => _search is null ? 1 : 3;

    public ReadOnlySpan<char> ValueOf(ReadOnlySpan<char> word, int count, string? text, Span<char> buffer)
    {
        if (_slice is not null)
        {
            return _slice(word, count);
        }

        return _rewrite is not null ? _rewrite(word, buffer) : _search!(word, text!, buffer);
    }
}
