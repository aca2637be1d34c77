using System.Text.Json.Serialization;

namespace CompiledTagger.Training;

/// <summary>How a compiled tagger does on a corpus's own tokens.</summary>
public sealed class Evaluation
{
    /// <summary>Scores tags that came from anywhere.</summary>
    internal Evaluation(Corpus corpus, string[][] predicted, IEnumerable<string> modelTags, Func<string, int?> tagsOfWord)
    {
        (string Word, string Gold, string Predicted)[] tokens = [.. corpus
            .Zip(predicted)
            .SelectMany(pair => pair.First.WordArray.Zip(pair.First.TagArray, pair.Second))];
        Tokens = Among(_ => true);
        KnownWords = Among(word => tagsOfWord(word) > 0);
        UnknownWords = Among(word => tagsOfWord(word) == 0);
        AmbiguousWords = Among(word => tagsOfWord(word) > 1);
        (string[] Gold, string[] Predicted)[] sentences = [.. corpus.Select(sentence => sentence.TagArray).Zip(predicted)];
        Sentences = new Accuracy([.. sentences.Select(pair => pair.Gold.SequenceEqual(pair.Predicted))]);

        ILookup<string, string> given = tokens.ToLookup(
            token => token.Gold, token => token.Predicted), taken = tokens.ToLookup(token => token.Predicted, token => token.Gold);
        ByTag = new SortedDictionary<string, Matches>(
            given.Concat(taken)
                .Select(tag => tag.Key)
                .Distinct()
                .ToDictionary(
                    tag => tag, tag => new Matches(given[tag].Count(other => other == tag), given[tag].Count(), taken[tag].Count())),
            StringComparer.Ordinal);
        Confusions = [.. tokens.Where(token => token.Gold != token.Predicted).GroupBy(token => (token.Gold, token.Predicted))
            .Select(same => (same.Key.Gold, same.Key.Predicted, Count: same.Count())).OrderByDescending(confusion => confusion.Count)];
        if (new SpanTags(modelTags.Concat(ByTag.Keys)) is { Scheme: not null } scheme)
        {
            bool isIob1 = AreIob1(corpus, predicted, scheme);
            Spans = new SpanScores(scheme, sentences, strict: false, isIob1);
            StrictSpans = new SpanScores(scheme, sentences, strict: true, isIob1);
            SchemeName = isIob1 ? "IOB1" : $"{scheme.Scheme}".ToUpperInvariant();
        }

        Accuracy Among(Func<string, bool> counts) =>
            new([.. tokens.Where(token => counts(token.Word)).Select(token => token.Gold == token.Predicted)]);
    }

    /// <summary>On all tokens.</summary>
    public Accuracy Tokens { get; }

    /// <summary>On the words in an HMM's emissions or a CRF's lexicon. A model with neither has no known or unknown words.</summary>
    public Accuracy KnownWords { get; }

    /// <summary>On the other words.</summary>
    public Accuracy UnknownWords { get; }

    /// <summary>On the known words that are listed with more than one tag.</summary>
    public Accuracy AmbiguousWords { get; }

    /// <summary>On whole sentences.</summary>
    public Accuracy Sentences { get; }

    /// <summary>Precision and recall for each tag.</summary>
    public IReadOnlyDictionary<string, Matches> ByTag { get; }

    /// <summary>Each kind of mistake, commonest first.</summary>
    public IReadOnlyList<(string Gold, string Predicted, int Count)> Confusions { get; }

    /// <summary>
    /// Spans read leniently, so that a stray <c>I-X</c> starts one, as conlleval reads IO and BIO; null if the tags mark no spans.
    /// </summary>
    public SpanScores? Spans { get; }

    /// <summary>Only the spans that are opened and closed as the scheme demands; null if the tags mark no spans.</summary>
    public SpanScores? StrictSpans { get; }

    /// <summary>An HMM's perplexity per word, which is infinite if some sentence is impossible; null for a CRF.</summary>
    [JsonNumberHandling(JsonNumberHandling.AllowNamedFloatingPointLiterals)]
    public double? Perplexity { get; private init; }

    /// <summary>For a model with layers and CoNLL-U that was read for all its columns; otherwise null.</summary>
    public LayerScores? Layers { get; private init; }

    /// <summary>The scheme that spans were scored in; null if the tags mark no spans.</summary>
    internal string? SchemeName { get; }

    /// <summary>Compiles a model and scores it. Spans in another scheme than the model's are converted first.</summary>
    /// <param name="model">The model.</param>
    /// <param name="corpus">The sentences and their right tags.</param>
    /// <param name="compiled">The model, if it is already compiled.</param>
    /// <exception cref="InputException">The corpus lacks tags, or the input that the model reads.</exception>
    public static Evaluation Run(TaggerModel model, Corpus corpus, ITagger<int>? compiled = null)
    {
        ArgumentNullException.ThrowIfNull(model);
        ArgumentNullException.ThrowIfNull(corpus);
        corpus = corpus.For(model.Definition.Padding).Judged();
        corpus.RequireTags();
        ITagger<int> tagger = compiled ?? model.Compile();
        if (IsForEntityLayers(tagger, corpus))
        {
            return OfEntityLayers(tagger, corpus);
        }

        string[][] predicted = Predict(model, tagger, corpus);
        corpus = AreIob1(corpus, predicted, new SpanTags(model.Tags.Concat(corpus.TagSet()))) ? corpus : corpus.InSchemeOf(model.Tags);
        Dictionary<string, int> known = model.KnownWords
            .DistinctBy(entry => Words.Normalize(entry.Word))
            .ToDictionary(entry => Words.Normalize(entry.Word), entry => Math.Max(1, entry.Labels.Length));
        return new Evaluation(
            corpus, predicted, model.Tags, word => known.Count == 0 ? null : known.GetValueOrDefault(Words.Normalize(word)))
        {
            Perplexity = model.Definition.Kind == ModelKind.Hmm
                ? Math.Exp(-corpus.Sum(sentence => tagger.LogLikelihood(sentence.ToSentence())) / corpus.TokenCount)
                : null,
            Layers = model.Definition.Layers.Count > 0 && corpus.All(sentence => sentence.HasLayers)
                ? new(corpus, LayersOf(tagger, corpus))
                : null,
        };
    }

    /// <summary>Whether a corpus is one of spans, which the model finds in its layers.</summary>
    internal static bool IsForEntityLayers(ITagger<int> tagger, Corpus corpus) =>
        tagger is CompilerServices.Tagger<int> { Engine.Layers.HasEntities: true } && new SpanTags(corpus.TagSet()).HasPrefixes;

    internal static string[][] Predict(TaggerModel model, ITagger<int> tagger, Corpus corpus)
    {
        int columnCount = model.Definition.ColumnCount;
        return [.. corpus.For(model.Definition.Padding).Select(sentence =>
        {
            sentence.Require(columnCount);
            int[] tags = new int[sentence.Length];
            tagger.Tag(sentence.ToSentence(), tags);
            return sentence.Excuse(Array.ConvertAll(tags, tagger.NameOf));
        })];
    }

    // A corpus says nothing of the types that it does not mark, so spans of those are left out.
    private static Evaluation OfEntityLayers(ITagger<int> tagger, Corpus corpus)
    {
        corpus = corpus.ConvertSpans(TagScheme.Bio);
        HashSet<string> tags = [.. corpus.TagSet()];
        string[][] predicted = [.. corpus.Zip(LayersOf(tagger, corpus), (sentence, found) =>
            sentence.Excuse(SpanTags.Of(found[LayerOutput.Entities]!.Where(span => tags.Contains("B-" + span.Type)), sentence.Length)))];
        return new Evaluation(corpus, predicted, tags, _ => null);
    }

    private static LayerResults[] LayersOf(ITagger<int> tagger, Corpus corpus) => [.. corpus.Select(sentence =>
    {
        int[] tags = new int[sentence.Length];
        tagger.Tag(sentence.ToSentence(), tags);
        return LayerResults.Of(tagger, sentence.ToSentence(), tags, confidence: false, parses: sentence.Tree is not null)!;
    })];

    private static bool AreIob1(Corpus corpus, string[][] predicted, SpanTags scheme) =>
        scheme.AreIob1(corpus.Select(sentence => sentence.TagArray)) && scheme.AreIob1(predicted);
}
