namespace CompiledTagger.Training;

/// <summary>A sentence of a corpus: its words or items, and a tag for each.</summary>
public sealed record LabeledSentence
{
    /// <summary>Makes a sentence of words.</summary>
    /// <param name="words">The words.</param>
    /// <param name="tags">A tag for each word; none for unlabelled text.</param>
    /// <param name="columns">More input for each word, which templates call <c>column2</c> and on.</param>
    /// <exception cref="ArgumentException">There are no words, or the lengths differ.</exception>
    public LabeledSentence(IEnumerable<string> words, IEnumerable<string> tags, IEnumerable<IEnumerable<string>>? columns = null)
    {
        (WordArray, TagArray, ColumnArrays) = ([.. words], [.. tags], [.. columns?.Select(column => column.ToArray()) ?? []]);
        if (Length == 0 || (TagArray.Length != 0 && TagArray.Length != Length) || ColumnArrays.Any(column => column.Length != Length))
        {
            throw new ArgumentException("A sentence needs at least one word, and as many tags and strings in each column as words.");
        }
    }

    /// <summary>Makes a sentence of items that are described by named attributes with values.</summary>
    /// <exception cref="ArgumentException">There are no items, or the lengths differ.</exception>
    public LabeledSentence(IEnumerable<IEnumerable<KeyValuePair<string, double>>> items, IEnumerable<string> tags)
        : this([.. items.Select(item => item.ToArray())], tags)
    {
    }

    private LabeledSentence(KeyValuePair<string, double>[][] items, IEnumerable<string> tags)
        : this(items.Select(_ => ""), tags) => Items = items;

    /// <summary>The number of words or items.</summary>
    public int Length => WordArray.Length;

    /// <summary>The words; empty strings for items.</summary>
    public IReadOnlyList<string> Words => WordArray;

    /// <summary>The tags; none for unlabelled text.</summary>
    public IReadOnlyList<string> Tags => TagArray;

    internal string[] WordArray { get; init; }

    internal string[] TagArray { get; init; }

    internal string[][] ColumnArrays { get; }

    internal KeyValuePair<string, double>[][]? Items { get; }

    /// <summary>How much the sentence counts in training.</summary>
    internal double Weight { get; init; } = 1;

    /// <summary>Whether its tags may enter the lexicon, and its text shape the tokenizer.</summary>
    internal bool IsTrusted { get; init; } = true;

    /// <summary>Whether it is CoNLL-U, and follows the comment <c># labels = model-labelled</c> in its file.</summary>
    internal bool IsModelLabelled { get; init; }

    internal string File { get; init; } = "corpus";

    internal long Line { get; init; }

    /// <summary>In a file with a token a line, how far each token is below the sentence's first line.</summary>
    internal int[]? LinesDown { get; init; }

    /// <summary>The tokens that nobody is known to have judged, if there are any.</summary>
    internal OpenTokens? Open { get; init; }

    /// <summary>What the corpus says of the sentence's raw text.</summary>
    internal SurfaceText? Surface { get; init; }

    /// <summary>The lines of a CoNLL-U file and its columns, kept only for writing them back with new tags.</summary>
    internal (string[] Lines, ConlluLayout Layout)? Source { get; init; }

    /// <summary>The sentence with its columns as CRF++ and Wapiti count them, if that differs.</summary>
    internal LabeledSentence? ByPosition { get; init; }

    /// <summary>For CoNLL-U, the column of input that is the tags themselves, or -1.</summary>
    internal int? TagInput { get; init; }

    /// <summary>Whether it is CoNLL-U that was read for all its columns. Its lemmas, XPOS and features are then to be learnt too.</summary>
    internal bool HasLayers { get; init; }

    /// <summary>Its heads and relations, if it then has them.</summary>
    internal Tree? Tree { get; init; }

    /// <summary>The BIOES tags of the noun phrases of that tree.</summary>
    internal string[]? NounPhrases { get; init; }

    /// <summary>The sentence as a tagger takes it.</summary>
    public Sentence ToSentence()
    {
        if (Items is null)
        {
            return new Sentence(WordArray, ColumnArrays);
        }

        var sequence = new ItemSequence();
        foreach (KeyValuePair<string, double>[] item in Items)
        {
            sequence.NextItem();
            foreach ((string name, double value) in item)
            {
                sequence.Add(name, value);
            }
        }

        return sequence;
    }

    /// <summary>The sentence as a model reads it. One with another tool's padding also counts columns as that tool does.</summary>
    internal LabeledSentence For(Padding padding) =>
        ByPosition is null ? this : padding == Padding.None ? this with { ByPosition = null } : ByPosition;

    internal LabeledSentence Retag(Func<string[], string[]> retag) =>
        this with { TagArray = retag(TagArray), ByPosition = ByPosition?.Retag(retag) };

    /// <inheritdoc cref="OpenTokens.Excuse"/>
    internal string[] Excuse(string[] predicted) => Open?.Excuse(predicted, TagArray) ?? predicted;

    internal LabeledSentence Weigh(double weight) => this with { Weight = weight, ByPosition = ByPosition?.Weigh(weight) };

    internal string[] Column(int index) => index == 0 ? WordArray : ColumnArrays[index - 1];

    /// <summary>Checks that the sentence has what a model with so many columns reads; 0 stands for attributes.</summary>
    internal void Require(int columnCount)
    {
        if (columnCount == 0 != (Items is not null) || ColumnArrays.Length + 1 < columnCount)
        {
            throw Fault(
                columnCount == 0 ? "The model reads attributes, and this file holds words. Give it a file in CRFsuite's data format."
                    : Items is not null ? "The model reads words, and this file holds attributes."
                    : $"The model reads {columnCount} columns of input, and this file has {ColumnArrays.Length + 1}.");
        }
    }

    internal InputException Fault(string cause) => new(File, Line, cause);
}
