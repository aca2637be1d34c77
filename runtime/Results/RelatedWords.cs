namespace CompiledTagger;

/// <summary>A word's children or its subtree, in the order of the sentence, for <c>foreach</c>.</summary>
/// <typeparam name="TTag">The tagger's enum.</typeparam>
/// <typeparam name="TFeatures">The tagger's features.</typeparam>
public ref struct RelatedWords<TTag, TFeatures>
    where TTag : unmanaged
    where TFeatures : unmanaged
{
    private readonly SentenceView _view;
    private readonly int _word;
    private readonly bool _isSubtree;
    private int _index = -1;
    private bool _hasEnded;

    internal RelatedWords(SentenceView view, int word, bool isSubtree)
    {
        _view = view;
        (_word, _isSubtree) = (word, isSubtree);
    }

    /// <summary>The word that the enumerator is at.</summary>
    public readonly AnalyzedWord<TTag, TFeatures> Current => new AnalyzedWords<TTag, TFeatures>(_view)[_index];

    /// <summary>The sentence's text from the first of these words to the last, with any others that stand between them.</summary>
    public readonly ReadOnlySpan<char> Text
    {
        get
        {
            (int first, int last) = (After(-1), -1);
            for (int word = first; word >= 0; word = After(word))
            {
                last = word;
            }

            return first < 0 ? default : _view.Text[_view.Words.Ranges[first].Start.._view.Words.Ranges[last].End];
        }
    }

    /// <inheritdoc cref="Tokens{TChar}.GetEnumerator"/>
    public readonly RelatedWords<TTag, TFeatures> GetEnumerator() => this;

    /// <summary>Moves to the next word, or returns false after the last.</summary>
    public bool MoveNext()
    {
        _index = _hasEnded ? -1 : After(_index);
        _hasEnded = _index < 0;
        return !_hasEnded;
    }

    private readonly int After(int index)
    {
        SentenceTree tree = _view.With(AnalysisParts.Tree).Tree;
        return _isSubtree ? tree.NextDescendant(_word, index) : tree.NextChild(_word, index);
    }
}
