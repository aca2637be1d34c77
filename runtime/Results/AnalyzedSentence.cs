namespace CompiledTagger;

/// <summary>A sentence of the caller's text. A layer runs only when something that it gives is first read.</summary>
/// <remarks>
/// It and all that it gives are valid until the loop moves on. After that, its members throw an <see cref="InvalidOperationException"/>.
/// </remarks>
/// <typeparam name="TTag">The tagger's enum.</typeparam>
/// <typeparam name="TFeatures">The tagger's features.</typeparam>
public readonly ref struct AnalyzedSentence<TTag, TFeatures>
    where TTag : unmanaged
    where TFeatures : unmanaged
{
    private readonly SentenceView _view;

    internal AnalyzedSentence(SentenceView view) => _view = view;

    /// <summary>The sentence, from its first word to its last.</summary>
    /// <remarks>
    /// If the input was chars, this and the text of its words and spans are slices of it.
    /// Otherwise they lie in memory that is reused when the loop moves on.
    /// </remarks>
    public ReadOnlySpan<char> Text => _view.Text[.._view.Words.End];

    /// <summary>Where the sentence starts in the input. All starts and lengths count bytes if that is a span of UTF-8.</summary>
    /// <exception cref="OverflowException">It is more than <see cref="int.MaxValue"/> chars into a stream.</exception>
    public int Start => checked((int)LongStart);

    /// <summary><see cref="Start"/>, for a stream of any size.</summary>
    public long LongStart => _view.Offset;

    /// <summary>The sentence's length in the input.</summary>
    public int Length => _view.Words.PlacesEnd;

    /// <inheritdoc cref="SentenceReader.IsParagraphStart"/>
    public bool IsParagraphStart => _view.Words.IsParagraphStart;

    /// <summary>The words.</summary>
    public AnalyzedWords<TTag, TFeatures> Words => new(_view);

    /// <summary>The names, and whatever the model's rules find.</summary>
    public AnalyzedSpans Entities => new(_view, _view.With(AnalysisParts.Entities).Entities);

    /// <summary>Each noun or pronoun with the modifiers before it. Their type is <c>NP</c>.</summary>
    public AnalyzedSpans NounPhrases => new(_view, _view.With(AnalysisParts.NounPhrases).SpansOf(AnalysisParts.NounPhrases));
}
