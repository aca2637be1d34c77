using System.ComponentModel;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace CompiledTagger.CompilerServices;

/// <summary>Checks the arguments of every public call and passes them to an engine. For generated code.</summary>
/// <remarks>Spans of tags are read as spans of <see cref="int"/>; the constructor checks that the two are the same size.</remarks>
/// <typeparam name="TTag">The tagger's enum, or <see cref="int"/>.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class Tagger<TTag> : ITagger<TTag>
    where TTag : unmanaged
{
    private const int MostPaths = 10_000;

    private readonly TaggerEngine _engine;
    private ITagger<int>? _withTagNumbers;

    /// <summary>Wraps an engine.</summary>
    public Tagger(TaggerEngine engine)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(Unsafe.SizeOf<TTag>(), sizeof(int), nameof(TTag));
        _engine = engine.Layout is >= LayoutVersion.First and <= LayoutVersion.Current ? engine : new UnreadableEngine(engine);
    }

    /// <inheritdoc/>
    public int TagCount => _engine.TagNames.Length;

    /// <inheritdoc/>
    public Tokenizer Tokenizer => _engine.Tokenizer;

    internal TaggerEngine Engine => _engine;

    internal TaggerEngine TextEngine => _engine.ColumnCount == 1
        ? _engine
        : throw new NotSupportedException($"This model cannot tag raw text: it reads {InputOf(_engine.ColumnCount)}.");

    /// <inheritdoc/>
    public string NameOf(TTag tag) => _engine.TagNames[Checked(Unsafe.BitCast<TTag, int>(tag), nameof(tag))];

    /// <inheritdoc/>
    public bool TryGetTag(ReadOnlySpan<char> name, out TTag tag)
    {
        int index = TagCount - 1;
        while (index >= 0 && !name.SequenceEqual(_engine.TagNames[index]))
        {
            index--;
        }

        tag = Unsafe.BitCast<int, TTag>(Math.Max(index, 0));
        return index >= 0;
    }

    /// <inheritdoc/>
    public AttributeKey FindAttribute(ReadOnlySpan<char> name) => _engine.FindAttribute(name);

    /// <inheritdoc/>
    public double Familiarity(ReadOnlySpan<char> text) => CompilerServices.Familiarity.Of(_engine, text);

    /// <inheritdoc/>
    public ITagger<int> WithTagNumbers() => _withTagNumbers ??= new Tagger<int>(_engine);

    /// <inheritdoc/>
    public TaggedTokens<char, TTag> Tag(ReadOnlySpan<char> text, bool confidence = false) => new(TextEngine, text, confidence);

    /// <inheritdoc/>
    public TaggedTokens<byte, TTag> Tag(ReadOnlySpan<byte> text, bool confidence = false) => new(TextEngine, text, confidence);

    /// <inheritdoc/>
    public StreamTokens<TTag> Tag(TextReader text, bool confidence = false) => new(JobOf(TextWork.Tags, confidence), text);

    /// <inheritdoc/>
    public StreamTokens<TTag> Tag(Stream text, bool confidence = false) => Tag(ReaderCursor.Decode(text), confidence);

    /// <inheritdoc/>
    public IReadOnlyList<TaggedWord<TTag>> TagToList(string text, bool confidence = false)
    {
        ArgumentNullException.ThrowIfNull(text);
        var words = new List<TaggedWord<TTag>>();
        foreach (TaggedToken<char, TTag> token in Tag(text.AsSpan(), confidence))
        {
            words.Add(new TaggedWord<TTag>(token));
        }

        return words;
    }

    /// <inheritdoc/>
    public Entities<char> Entities(ReadOnlySpan<char> text, bool confidence = false) => new(TextEngine, text, confidence);

    /// <inheritdoc/>
    public Entities<byte> Entities(ReadOnlySpan<byte> text, bool confidence = false) => new(TextEngine, text, confidence);

    /// <inheritdoc/>
    public IReadOnlyList<FoundEntity> EntitiesToList(string text, bool confidence = false)
    {
        ArgumentNullException.ThrowIfNull(text);
        var entities = new List<FoundEntity>();
        foreach (Entity<char> entity in Entities(text.AsSpan(), confidence))
        {
            entities.Add(new FoundEntity(entity));
        }

        return entities;
    }

    /// <inheritdoc/>
    public IAsyncEnumerable<StoredToken<TTag>> TagAsync(
        TextReader text, bool confidence = false, CancellationToken cancellation = default) =>
        ReaderCursor.ReadAsync<StoredToken<TTag>>(JobOf(TextWork.Tags, confidence), text, StoreTokens, cancellation);

    /// <inheritdoc/>
    public IAsyncEnumerable<StoredSpan> EntitiesAsync(TextReader text, bool confidence = false, CancellationToken cancellation = default) =>
        ReaderCursor.ReadAsync<StoredSpan>(JobOf(TextWork.Spans, confidence), text, StoreSpans, cancellation);

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Tag(Sentence sentence, Span<TTag> tags) => _engine.Tag(sentence, Path(sentence, tags));

    /// <inheritdoc/>
    public double TagWithConfidence(Sentence sentence, Span<TTag> tags, Span<float> confidences)
    {
        Span<int> path = Path(sentence, tags);
        RequireRoom(confidences.Length, sentence.Length, nameof(confidences));
        _engine.Tag(sentence, path);
        return Inference.Confidences(_engine, sentence, path, confidences);
    }

    /// <inheritdoc/>
    public void TagPosterior(Sentence sentence, Span<TTag> tags) => Inference.Posterior(_engine, sentence, Path(sentence, tags));

    /// <inheritdoc/>
    public void TagBeam(Sentence sentence, Span<TTag> tags, int width = int.MaxValue, double threshold = double.PositiveInfinity) =>
        Inference.Beam(_engine, sentence, Path(sentence, tags), BeamOf(width, threshold, isBackward: false));

    /// <inheritdoc/>
    public void TagBeamBackward(Sentence sentence, Span<TTag> tags, int width = int.MaxValue, double threshold = double.PositiveInfinity) =>
        Inference.Beam(_engine, sentence, Path(sentence, tags), BeamOf(width, threshold, isBackward: true));

    /// <inheritdoc/>
    public bool TryTag(Sentence sentence, ReadOnlySpan<TagConstraint<TTag>> constraints, Span<TTag> tags)
    {
        ReadOnlySpan<TagConstraint<int>> numbered = MemoryMarshal.Cast<TagConstraint<TTag>, TagConstraint<int>>(constraints);
        foreach (TagConstraint<int> constraint in numbered)
        {
            ArgumentOutOfRangeException.ThrowIfNegative(constraint.Position, nameof(constraints));
            ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(constraint.Position, sentence.Length, nameof(constraints));
            Checked(constraint.Tag, nameof(constraints));
        }

        return Inference.Constrained(_engine, sentence, numbered, Path(sentence, tags));
    }

    /// <inheritdoc/>
    public int NBest(Sentence sentence, Span<TTag> paths, Span<double> logProbabilities)
    {
        RequireInput(sentence);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(logProbabilities.Length, MostPaths, nameof(logProbabilities));
        RequireRoom(paths.Length, (long)sentence.Length * logProbabilities.Length, nameof(paths));
        return Inference.NBest(_engine, sentence, MemoryMarshal.Cast<TTag, int>(paths), logProbabilities);
    }

    /// <inheritdoc/>
    public void Marginals(Sentence sentence, Span<float> probabilities)
    {
        RequireInput(sentence);
        RequireRoom(probabilities.Length, (long)sentence.Length * TagCount, nameof(probabilities));
        Inference.Marginals(_engine, sentence, probabilities);
    }

    /// <inheritdoc/>
    public double LogProbability(Sentence sentence, ReadOnlySpan<TTag> tags)
    {
        RequireInput(sentence);
        RequireRoom(tags.Length, sentence.Length, nameof(tags));
        ReadOnlySpan<int> path = MemoryMarshal.Cast<TTag, int>(tags[..sentence.Length]);
        foreach (int tag in path)
        {
            Checked(tag, nameof(tags));
        }

        return Inference.LogProbability(_engine, sentence, path);
    }

    /// <inheritdoc/>
    public double LogLikelihood(Sentence sentence)
    {
        RequireInput(sentence);
        return _engine.IsHmm
            ? Inference.LogLikelihood(_engine, sentence)
            : throw new NotSupportedException("A CRF gives the probability of tags given words, not of the words.");
    }

    internal ModelJob JobOf(TextWork work, bool confidence) => new(TextEngine, work, confidence);

    private static void StoreTokens(ReaderCursor cursor, List<StoredToken<TTag>> tokens)
    {
        SentenceReader reader = cursor.Sentences;
        for (int index = 0; index < reader.Count; index++)
        {
            tokens.Add(new(new TaggedToken<char, TTag>(reader.Text, 0, cursor.Buffer, index), reader.Start));
        }
    }

    private static void StoreSpans(ReaderCursor cursor, List<StoredSpan> spans) =>
        spans.AddRange(StoredSpan.AllOf(new(SentenceView.Of(cursor), cursor.Buffer.Entities)));

    private static Beam BeamOf(int width, double threshold, bool isBackward)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(width, 1);
        return threshold >= 0
            ? new Beam(width, threshold, isBackward)
            : throw new ArgumentOutOfRangeException(nameof(threshold), threshold, "The threshold must be 0 or more.");
    }

    private static string InputOf(int columnCount) => columnCount switch
    {
        0 => "an ItemSequence",
        1 => "words",
        _ => $"words and {columnCount - 1} more column(s)",
    };

    private static void RequireRoom(int length, long needed, string name)
    {
        if (length < needed)
        {
            Throw(length, needed, name);
        }

        static void Throw(int length, long needed, string name) =>
            throw new ArgumentException($"The span holds {length} values, and this sentence needs {needed}.", name);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void RequireInput(in Sentence sentence)
    {
        int needed = _engine.ColumnCount, given = sentence.ColumnCount;
        if (given != needed && (given < needed || needed == 0))
        {
            Throw(needed, given, nameof(sentence));
        }

        static void Throw(int needed, int given, string name) =>
            throw new ArgumentException($"This model reads {InputOf(needed)}, and was given {InputOf(given)}.", name);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<int> Path(scoped in Sentence sentence, Span<TTag> tags)
    {
        RequireInput(sentence);
        RequireRoom(tags.Length, sentence.Length, nameof(tags));
        return MemoryMarshal.Cast<TTag, int>(tags[..sentence.Length]);
    }

    private int Checked(int tag, string name) =>
        (uint)tag < (uint)TagCount
            ? tag
            : throw new ArgumentOutOfRangeException(name, tag, $"The model's tags are numbered from 0 to {TagCount - 1}.");
}
