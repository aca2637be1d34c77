using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace CompiledTagger;

/// <summary>
/// One sequence to tag, in any of the forms that a model can read. It is a view of input that must not change while it is in use.
/// </summary>
public readonly ref struct Sentence
{
    private readonly ReadOnlySpan<string> _words;
    private readonly ReadOnlySpan<string[]> _columns;
    private readonly ReadOnlySpan<char> _text;
    private readonly ReadOnlySpan<TokenRange> _ranges;

    /// <summary>Words that are already split.</summary>
    public Sentence(ReadOnlySpan<string> words)
    {
        _words = words;
        Length = words.Length;
    }

    /// <summary>Words with more columns of input, such as a part-of-speech tag for each.</summary>
    /// <param name="words">The words.</param>
    /// <param name="columns">What templates call <c>column2</c>, <c>column3</c> and so on, each with a string for every word.</param>
    /// <exception cref="ArgumentException">A column is shorter than the sentence.</exception>
    public Sentence(ReadOnlySpan<string> words, ReadOnlySpan<string[]> columns)
        : this(words)
    {
        foreach (string[] column in columns)
        {
            if (column is null || column.Length < words.Length)
            {
                throw new ArgumentException($"Each column needs a string for each of the {words.Length} words.", nameof(columns));
            }
        }

        _columns = columns;
    }

    /// <summary>Items described by attributes.</summary>
    public Sentence(ItemSequence items)
    {
        ArgumentNullException.ThrowIfNull(items);
        Items = items;
        _text = items.Names;
        _ranges = items.NameRanges;
        Length = items.Count;
    }

    internal Sentence(ReadOnlySpan<char> text, ReadOnlySpan<TokenRange> ranges)
    {
        _text = text;
        _ranges = ranges;
        Length = ranges.Length;
    }

    /// <summary>The number of tokens.</summary>
    public int Length { get; }

    internal ItemSequence? Items { get; }

    /// <summary>Whether the ranges are those of words that came already split, so that what lies between them means nothing.</summary>
    internal bool IsSplit { get; init; }

    /// <summary>The raw text, if the words came from one and are not just its ranges.</summary>
    internal WrittenText? Written { get; init; }

    /// <summary>The raw text that the words came from, if they did.</summary>
    internal ReadOnlySpan<char> WrittenChars => Written is null ? _text : Written.Text;

    /// <summary>Where each word lies in that. It is empty for words that came already split.</summary>
    internal ReadOnlySpan<TokenRange> WrittenRanges =>
        Written is not null ? Written.Ranges.AsSpan(0, Length) : Items is null && !IsSplit ? _ranges : default;

    /// <summary>The words, if they were given as strings.</summary>
    internal ReadOnlySpan<string> Words => _words;

    /// <summary>Otherwise, the words or attributes lie in this text.</summary>
    internal ReadOnlySpan<char> Text => _text;

    internal ReadOnlySpan<TokenRange> Ranges => _ranges;

    internal int ColumnCount => Items is null ? 1 + _columns.Length : 0;

    /// <summary>Views words as a sentence.</summary>
    public static implicit operator Sentence(string[] words) => new(words);

    /// <summary>Views words as a sentence.</summary>
    public static implicit operator Sentence(ReadOnlySpan<string> words) => new(words);

    /// <summary>Views items as a sentence.</summary>
    public static implicit operator Sentence(ItemSequence items) => new(items);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal ReadOnlySpan<char> KeyText(int index) =>
        _words.IsEmpty ? _text.Slice(_ranges[index].Start, _ranges[index].Length) : _words[index];

    internal string CellAt(int column, int position) => _columns[column][position] ?? ThrowNull(position);

    [DoesNotReturn]
    internal static string ThrowNull(int position) => throw new ArgumentException($"Token {position} of the sentence is null.");
}
