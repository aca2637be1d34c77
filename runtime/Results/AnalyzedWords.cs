using System.Runtime.CompilerServices;

namespace CompiledTagger;

/// <summary>The words of a sentence, for <c>foreach</c> or by index.</summary>
/// <typeparam name="TTag">The tagger's enum.</typeparam>
/// <typeparam name="TFeatures">The tagger's features.</typeparam>
public ref struct AnalyzedWords<TTag, TFeatures>
    where TTag : unmanaged
    where TFeatures : unmanaged
{
    private readonly SentenceView _view;
    private int _index = -1;

    internal AnalyzedWords(SentenceView view)
    {
        _view = view;
        Count = view.Words.Count;
    }

    /// <summary>The number of words.</summary>
    public int Count { get; }

    /// <summary>The word that the enumerator is at.</summary>
    public readonly AnalyzedWord<TTag, TFeatures> Current => this[_index];

    /// <summary>A word.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The sentence has no such word.</exception>
    public readonly AnalyzedWord<TTag, TFeatures> this[int index]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)index, (uint)Count, nameof(index));
            return new(_view, index);
        }
    }

    /// <inheritdoc cref="Tokens{TChar}.GetEnumerator"/>
    public readonly AnalyzedWords<TTag, TFeatures> GetEnumerator() => this;

    /// <summary>Moves to the next word, or returns false at the end of the sentence.</summary>
    public bool MoveNext() => ++_index < Count;
}
