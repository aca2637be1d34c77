using System.Runtime.CompilerServices;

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

    /// <summary>Its place among its sentence's words.</summary>
    public int Index => _index;

    /// <summary>The token, as a slice of its sentence's text.</summary>
    public ReadOnlySpan<char> Text => _view.Words.Ranges[_index].In(_view.Text);

    /// <inheritdoc cref="Token{TChar}.Form"/>
    public ReadOnlySpan<char> Form => _view.Words.FormAt(_index).Of(Text);

    /// <summary>Where the token starts in the input.</summary>
    /// <exception cref="OverflowException">It is more than <see cref="int.MaxValue"/> chars into a stream.</exception>
    public int Start => checked((int)LongStart);

    /// <summary><see cref="Start"/>, for a stream of any size.</summary>
    public long LongStart => _view.Offset + _view.Words.Places[_index].Start;

    /// <summary>The token's length in the input.</summary>
    public int Length => _view.Words.Places[_index].Length;

    /// <summary>Its part of speech.</summary>
    public TTag Tag => Unsafe.BitCast<int, TTag>(_view.With(AnalysisParts.Tags).TagOf(_index));

    /// <inheritdoc cref="TaggedToken{TChar, TTag}.Confidence"/>
    public float Confidence => _view.With(AnalysisParts.Confidences).ConfidenceOf(_index);

    /// <summary>Its dictionary form.</summary>
    /// <remarks>
    /// The span outlasts the word. Most lemmas are constants of the model. The others stay as they are through the next sentence, and until
    /// this thread has made 4,096 more chars of such lemmas; then their memory is reused. To keep one for longer, call <c>ToString</c>.
    /// </remarks>
    public ReadOnlySpan<char> Lemma => _view.With(AnalysisParts.Analyses).Analyses.LemmaOf(_index);

    /// <summary>Its number, tense and so on.</summary>
    public TFeatures Features => Unsafe.BitCast<int, TFeatures>(_view.With(AnalysisParts.Analyses).Analyses.FeaturesOf(_index));

    /// <summary>Its tag in the corpus's own finer set, such as <c>VBD</c>; empty if there is none.</summary>
    public string Xpos => _view.With(AnalysisParts.Analyses).Analyses.FinerTagOf(_index);

    /// <summary>The <see cref="Index"/> of the word that it depends on. It is -1 for the root, and in a model with no parser.</summary>
    public int Head => _view.With(AnalysisParts.Tree).Tree.HeadOf(_index);

    /// <summary>How it depends on its head, such as <c>nsubj:pass</c>; empty in a model with no parser.</summary>
    /// <remarks>From C# 14 on, <c>Relation</c> gives the same as the model's enum.</remarks>
    public string RelationName => _view.With(AnalysisParts.Tree).Tree.RelationNameOf(_index);

    /// <summary>The words whose head it is.</summary>
    public RelatedWords<TTag, TFeatures> Children => new(_view, _index, isSubtree: false);

    /// <summary>The word itself, its children, theirs and so on.</summary>
    public RelatedWords<TTag, TFeatures> Subtree => new(_view, _index, isSubtree: true);

    internal int RelationNumber => _view.With(AnalysisParts.Tree).Tree.RelationOf(_index);
}
