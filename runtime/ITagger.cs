namespace CompiledTagger;

/// <summary>A compiled tagger, for dependency injection and generic code. Every generated class has one as <c>Instance</c>.</summary>
/// <remarks>
/// Every member is thread-safe. Only the ones that return lists or read streams allocate once warm. An output span may be
/// longer than needed; one that is too short, a tag outside the enum, or input of another kind than the model reads
/// throws an <see cref="ArgumentException"/>. Logarithms are natural.
/// </remarks>
/// <typeparam name="TTag">The tagger's enum, or <see cref="int"/> for tag numbers.</typeparam>
public interface ITagger<TTag>
    where TTag : unmanaged
{
    /// <summary>The number of tags.</summary>
    int TagCount { get; }

    /// <summary>The tokenizer that the model asks for.</summary>
    Tokenizer Tokenizer { get; }

    /// <summary>A tag as the model spells it.</summary>
    string NameOf(TTag tag);

    /// <summary>Finds the tag that the model spells exactly so.</summary>
    bool TryGetTag(ReadOnlySpan<char> name, out TTag tag);

    /// <summary>
    /// For a model of attributes: looks a name up once, for <see cref="ItemSequence.AddFound"/>.
    /// A name that the model lacks is ignored there.
    /// </summary>
    /// <exception cref="NotSupportedException">The model does not read attributes.</exception>
    AttributeKey FindAttribute(ReadOnlySpan<char> name) =>
        throw new NotSupportedException("This tagger cannot find attributes in advance.");

    /// <summary>The same tagger with tag numbers, so that taggers of different models can share a type.</summary>
    ITagger<int> WithTagNumbers();

    /// <summary>
    /// About what share of a text's letters are in words that the model knows, from 0 to 1. It is low for another language.
    /// </summary>
    /// <returns>NaN if the model lists no words, or was compiled before version 0.3.0.</returns>
    double Familiarity(ReadOnlySpan<char> text) => double.NaN;

    /// <summary>Splits text into sentences and tokens, and tags them as the loop reaches them.</summary>
    /// <param name="text">The text.</param>
    /// <param name="confidence">Whether to compute each token's confidence, which takes a few times longer.</param>
    TaggedTokens<char, TTag> Tag(ReadOnlySpan<char> text, bool confidence = false);

    /// <summary>Tags UTF-8 text, with offsets in bytes. Invalid bytes are tagged as U+FFFD would be.</summary>
    /// <param name="text">The text.</param>
    /// <param name="confidence">Whether to compute each token's confidence, which takes a few times longer.</param>
    TaggedTokens<byte, TTag> Tag(ReadOnlySpan<byte> text, bool confidence = false);

    /// <summary>Tags text of any size in bounded memory. The reader is left open.</summary>
    /// <param name="text">The text.</param>
    /// <param name="confidence">Whether to compute each token's confidence, which takes a few times longer.</param>
    StreamTokens<TTag> Tag(TextReader text, bool confidence = false);

    /// <summary>
    /// Tags a stream of any size in bounded memory, as UTF-8 unless a byte order mark says otherwise. Offsets count the
    /// decoded chars. The stream is left open.
    /// </summary>
    /// <param name="text">The text.</param>
    /// <param name="confidence">Whether to compute each token's confidence, which takes a few times longer.</param>
    StreamTokens<TTag> Tag(Stream text, bool confidence = false);

    /// <summary>Tags text into a new list, for async methods and LINQ.</summary>
    /// <param name="text">The text.</param>
    /// <param name="confidence">Whether to compute each token's confidence, which takes a few times longer.</param>
    IReadOnlyList<TaggedWord<TTag>> TagToList(string text, bool confidence = false);

    /// <summary>Finds the spans that IO, BIO or BIOES tags mark in text; for other tags, the runs of one tag.</summary>
    /// <param name="text">The text.</param>
    /// <param name="confidence">Whether to compute each span's confidence, which is much slower.</param>
    Entities<char> Entities(ReadOnlySpan<char> text, bool confidence = false);

    /// <summary>Finds the spans in UTF-8 text, with offsets in bytes.</summary>
    /// <param name="text">The text.</param>
    /// <param name="confidence">Whether to compute each span's confidence, which is much slower.</param>
    Entities<byte> Entities(ReadOnlySpan<byte> text, bool confidence = false);

    /// <summary>Finds the spans in text and returns a new list, for async methods and LINQ.</summary>
    /// <param name="text">The text.</param>
    /// <param name="confidence">Whether to compute each span's confidence, which is much slower.</param>
    IReadOnlyList<FoundEntity> EntitiesToList(string text, bool confidence = false);

    /// <summary>Tags text of any size in bounded memory, and never blocks on it. The reader is left open.</summary>
    /// <param name="text">The text.</param>
    /// <param name="confidence">Whether to compute confidences, which takes longer.</param>
    /// <param name="cancellation">Stops the loop, also while it waits for text.</param>
    IAsyncEnumerable<StoredToken<TTag>> TagAsync(TextReader text, bool confidence = false, CancellationToken cancellation = default) =>
        throw NotCompiled();

    /// <summary>Tags a stream likewise, as UTF-8 unless a byte order mark says otherwise. Offsets count the decoded chars.</summary>
    /// <param name="text">The text.</param>
    /// <param name="confidence">Whether to compute confidences, which takes longer.</param>
    /// <param name="cancellation">Stops the loop, also while it waits for text.</param>
    IAsyncEnumerable<StoredToken<TTag>> TagAsync(Stream text, bool confidence = false, CancellationToken cancellation = default) =>
        TagAsync(ReaderCursor.Decode(text), confidence, cancellation);

    /// <summary>Finds the spans in text of any size in bounded memory, and never blocks on it. The reader is left open.</summary>
    /// <param name="text">The text.</param>
    /// <param name="confidence">Whether to compute confidences, which takes longer.</param>
    /// <param name="cancellation">Stops the loop, also while it waits for text.</param>
    IAsyncEnumerable<StoredSpan> EntitiesAsync(TextReader text, bool confidence = false, CancellationToken cancellation = default) =>
        throw NotCompiled();

    /// <summary>
    /// Finds the spans in a stream likewise, as UTF-8 unless a byte order mark says otherwise. Offsets count the decoded chars.
    /// </summary>
    /// <param name="text">The text.</param>
    /// <param name="confidence">Whether to compute confidences, which takes longer.</param>
    /// <param name="cancellation">Stops the loop, also while it waits for text.</param>
    IAsyncEnumerable<StoredSpan> EntitiesAsync(Stream text, bool confidence = false, CancellationToken cancellation = default) =>
        EntitiesAsync(ReaderCursor.Decode(text), confidence, cancellation);

    /// <summary>Writes the best path. Where none is possible, it writes one with the fewest impossible steps.</summary>
    void Tag(Sentence sentence, Span<TTag> tags);

    /// <summary>Writes the best path and the marginal probability of each of its tags.</summary>
    /// <returns>The probability of the whole path, given the sentence.</returns>
    double TagWithConfidence(Sentence sentence, Span<TTag> tags, Span<float> confidences);

    /// <summary>Writes each token's most probable tag. Together they need not form a possible path.</summary>
    void TagPosterior(Sentence sentence, Span<TTag> tags);

    /// <summary>Writes the best path that a beam search finds. Width 1 is greedy left-to-right tagging.</summary>
    /// <param name="sentence">The sentence.</param>
    /// <param name="tags">Receives the path.</param>
    /// <param name="width">The most states to keep after each token.</param>
    /// <param name="threshold">How far a state's log score may fall below the best and still be kept.</param>
    void TagBeam(Sentence sentence, Span<TTag> tags, int width = int.MaxValue, double threshold = double.PositiveInfinity);

    /// <summary>The same as <see cref="TagBeam"/>, from right to left.</summary>
    void TagBeamBackward(Sentence sentence, Span<TTag> tags, int width = int.MaxValue, double threshold = double.PositiveInfinity) =>
        throw NotCompiled();

    /// <summary>Writes the best path that obeys the constraints.</summary>
    /// <returns>False, leaving the tags as they were, if no possible path obeys them.</returns>
    bool TryTag(Sentence sentence, ReadOnlySpan<TagConstraint<TTag>> constraints, Span<TTag> tags);

    /// <summary>Writes the best paths in order.</summary>
    /// <param name="sentence">The sentence.</param>
    /// <param name="paths">Receives the paths one after another, each as long as the sentence.</param>
    /// <param name="logProbabilities">
    /// Receives what <see cref="LogProbability"/> gives for each. Its length, at most 10,000, is the number asked for.
    /// </param>
    /// <returns>The number written, which is smaller where fewer paths are possible.</returns>
    int NBest(Sentence sentence, Span<TTag> paths, Span<double> logProbabilities);

    /// <summary>
    /// Writes the probability of each tag at each token, a row of <see cref="TagCount"/> a token; all 0 if no path is possible.
    /// </summary>
    void Marginals(Sentence sentence, Span<float> probabilities);

    /// <summary>ln P(words, tags) for an HMM, and ln P(tags | words) for a CRF.</summary>
    double LogProbability(Sentence sentence, ReadOnlySpan<TTag> tags);

    /// <summary>ln P(words).</summary>
    /// <exception cref="NotSupportedException">The model is a CRF, which says nothing of how likely words are.</exception>
    double LogLikelihood(Sentence sentence);

    // A member that was added after 0.1.0 has a default, so that an implementation written for that release still compiles.
    private NotSupportedException NotCompiled() => new($"{GetType().Name} does not implement this member.");
}
