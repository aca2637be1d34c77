using System.Runtime.CompilerServices;
using CompiledTagger.CompilerServices;

namespace CompiledTagger;

/// <summary>A word of the caller's text. It is valid for as long as its sentence is.</summary>
/// <typeparam name="TTag">The tagger's enum.</typeparam>
/// <typeparam name="TFeatures">The tagger's features.</typeparam>
public readonly ref struct AnalyzedWord<TTag, TFeatures>
    where TTag : unmanaged
    where TFeatures : unmanaged
{
    private readonly SentenceView _view;
    private readonly int _index;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal AnalyzedWord(SentenceView view, int index)
    {
        _view = view;
        _index = index;
    }

    /// <inheritdoc cref="Token{TChar}.Text"/>
    public ReadOnlySpan<char> Text => _view.Words.Ranges[_index].In(_view.Text);

    /// <inheritdoc cref="Token{TChar}.Form"/>
    public ReadOnlySpan<char> Form => _view.Words.FormAt(_index).Of(Text);

    /// <inheritdoc cref="Token{TChar}.Start"/>
    public int Start => _view.Offset + _view.Words.Ranges[_index].Start;

    /// <inheritdoc cref="Token{TChar}.Length"/>
    public int Length => _view.Words.Ranges[_index].Length;

    /// <summary>Its part of speech.</summary>
    public TTag Tag => Unsafe.BitCast<int, TTag>(_view.With(AnalysisParts.Tags).TagOf(_index));

    /// <inheritdoc cref="TaggedToken{TChar, TTag}.Confidence"/>
    public float Confidence => _view.With(AnalysisParts.Confidences).ConfidenceOf(_index);

    /// <summary>Its dictionary form.</summary>
    public ReadOnlySpan<char> Lemma => _view.With(AnalysisParts.Analyses).LemmaOf(_index);

    /// <summary>Its number, tense and so on.</summary>
    public TFeatures Features => Unsafe.BitCast<int, TFeatures>(_view.With(AnalysisParts.Analyses).FeaturesOf(_index));

    /// <summary>Its tag in the corpus's own finer set, such as <c>VBD</c>; empty if there is none.</summary>
    public string Xpos => _view.With(AnalysisParts.Analyses).FinerTagOf(_index);
}
