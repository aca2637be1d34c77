using CompiledTagger.CompilerServices;
using Arc = (CompiledTagger.Training.PlacedWord Word, CompiledTagger.Training.PlacedWord? Head, string Relation);

namespace CompiledTagger.Training;

/// <summary>How a tagger does on raw text, scored by character offsets as in the CoNLL 2018 shared task.</summary>
public sealed class RawEvaluation
{
    private RawEvaluation(Matches words, Matches sentences, Matches tags) => (Words, Sentences, Tags) = (words, sentences, tags);

    /// <summary>The sentences whose <c># text</c> line is missing or is not their words.</summary>
    internal IReadOnlyList<LabeledSentence> Respelt { get; private init; } = [];

    /// <summary>
    /// Words with the right start and end. Those that are fused in the text, as "de le" in "du", also need the right form.
    /// </summary>
    public Matches Words { get; }

    /// <summary>Sentences with the right start and end.</summary>
    public Matches Sentences { get; }

    /// <summary>Words that also have the right tag.</summary>
    public Matches Tags { get; }

    /// <summary>Spans with the right type, start and end, among the types that the corpus has; null if its tags mark no spans.</summary>
    public Matches? Spans { get; private init; }

    /// <summary>Words whose head is the right word too; null without a parser, or if a sentence has no tree.</summary>
    public Matches? UnlabeledAttachment { get; private init; }

    /// <summary>Those that also have the right relation, whatever its subtype.</summary>
    public Matches? LabeledAttachment { get; private init; }

    /// <summary>Tags the <c># text</c> lines of a corpus, joined by a space, or by an empty line where a paragraph starts.</summary>
    /// <remarks>
    /// No space follows a Chinese stop. Where a sentence's line is missing or is not its words, the words spell the text.
    /// </remarks>
    /// <exception cref="InputException">No sentence has a text.</exception>
    public static RawEvaluation Run(ITagger<int> tagger, Corpus corpus)
    {
        ArgumentNullException.ThrowIfNull(tagger);
        ArgumentNullException.ThrowIfNull(corpus);
        corpus = new Corpus(corpus.Where(sentence => sentence.Open is null));
        corpus.RequireTags();
        if (corpus.All(sentence => sentence.Surface is null))
        {
            throw corpus[0].Fault("Scoring from raw text needs CoNLL-U or columns with a '# text = ' line before each sentence.");
        }

        var gold = new GoldText([.. corpus.Select(GoldSentence.Of)]);
        var split = new Reproduction(tagger.Tokenizer, gold);
        var found = new List<(PlacedWord, string)>();
        foreach (TaggedToken<char, int> token in tagger.Tag(gold.Text))
        {
            found.Add((split.Found[found.Count], tagger.NameOf(token.Tag)));
        }

        (Matches Unlabeled, Matches Labeled)? attachment = AttachmentOf(tagger, gold, split.Found);
        return new RawEvaluation(split.Words, split.Sentences, Matches.Of([.. gold.Words], found))
        {
            Spans = SpansOf(tagger, gold, new SpanTags(corpus.TagSet())),
            UnlabeledAttachment = attachment?.Unlabeled,
            LabeledAttachment = attachment?.Labeled,
            Respelt = [.. gold.Sentences.Where(sentence => !sentence.IsGiven).Select(sentence => sentence.Sentence)],
        };
    }

    private static (Matches, Matches)? AttachmentOf(ITagger<int> tagger, GoldText gold, List<PlacedWord> words)
    {
        Tree?[] trees = [.. gold.Sentences.Select(sentence => sentence.Sentence.Tree)];
        if (tagger is not Tagger<int> compiled || !compiled.Engine.Layers.Gives(AnalysisParts.Tree) || trees.Contains(null))
        {
            return null;
        }

        IEnumerable<Tree> parsed = new NamedAnalyzer(compiled).AnalyzeToList(gold.Text, confidence: false).Select(sentence =>
            new Tree([.. sentence.Words.Select(word => word.Head)], [.. sentence.Words.Select(word => word.Relation)]));
        List<Arc> right = ArcsOf(trees.OfType<Tree>(), [.. gold.Words.Select(word => word.Word)]), found = ArcsOf(parsed, words);
        return (Matches.Of(right.ConvertAll(Unlabeled), found.ConvertAll(Unlabeled)), Matches.Of(right, found));

        static Arc Unlabeled(Arc arc) => arc with { Relation = "" };
    }

    // The trees cover the words in order.
    private static List<Arc> ArcsOf(IEnumerable<Tree> trees, List<PlacedWord> words)
    {
        var arcs = new List<Arc>();
        foreach (Tree tree in trees)
        {
            int first = arcs.Count;
            arcs.AddRange(tree.Heads.Select((head, word) =>
                (words[first + word], head < 0 ? null : (PlacedWord?)words[first + head], Tree.MainPartOf(tree.Relations[word]))));
        }

        return arcs;
    }

    private static Matches? SpansOf(ITagger<int> tagger, GoldText gold, SpanTags scheme)
    {
        if (!scheme.HasPrefixes)
        {
            return null;
        }

        (int Start, int End, string Type)[] marked = [.. gold.Sentences.Zip(gold.Offsets).SelectMany(
            pair => scheme.Spans(pair.First.Sentence.TagArray, strict: false),
            (pair, span) =>
                (pair.Second + pair.First.Words[span.Start].Start, pair.Second + pair.First.Words[span.End - 1].End, span.Type))];
        HashSet<string> types = [.. marked.Select(span => span.Type)];
        IEnumerable<FoundEntity> found = tagger.EntitiesToList(gold.Text).Where(entity => types.Contains(entity.Type));
        return Matches.Of(marked, [.. found.Select(entity => (entity.Start, entity.Start + entity.Length, entity.Type))]);
    }
}
