using System.Collections.ObjectModel;

namespace CompiledTagger.Training;

/// <summary>Sentences to train or evaluate on. It is immutable.</summary>
public sealed class Corpus : ReadOnlyCollection<LabeledSentence>
{
    /// <summary>Collects sentences, perhaps those of several corpora.</summary>
    public Corpus(IEnumerable<LabeledSentence> sentences)
        : base([.. sentences])
    {
    }

    /// <summary>The number of words or items.</summary>
    public int TokenCount => this.Sum(sentence => sentence.Length);

    /// <summary>
    /// What <see cref="Read"/> had to change or leave out, such as a span that overlaps another, with counts and examples.
    /// </summary>
    public IReadOnlyList<string> Warnings { get; private init; } = [];

    /// <summary>Reads a file, or the files in a folder.</summary>
    /// <exception cref="InputException">The file is missing, empty or malformed.</exception>
    public static Corpus Read(string path, CorpusOptions? options = null) => ReadAll([path], options ?? new CorpusOptions())[0].Corpus;

    /// <summary>Says how much each sentence counts when a CRF is trained. By default that is 1.</summary>
    /// <remarks>Sentences that weigh less than 1, such as model-labelled ones, give the lexicon no labels, unless all are light.</remarks>
    /// <exception cref="InputException">The weight is not from 0.001 to 1000.</exception>
    public Corpus WithWeight(double weight) => weight is >= 0.001 and <= 1000
        ? new(this.Select(sentence => sentence.Weigh(weight)))
        : throw new InputException("The weight of a corpus must be from 0.001 to 1000.");

    /// <summary>Renames tags. A key is a whole tag or a span type, and a type that is mapped to <c>O</c> is dropped.</summary>
    public Corpus MapTags(IReadOnlyDictionary<string, string> map)
    {
        ArgumentNullException.ThrowIfNull(map);
        return Retag(tags => Array.ConvertAll(tags, tag =>
            map.TryGetValue(tag, out string? whole) ? whole
            : tag is [_, '-' or '_', _, ..] && char.IsAsciiLetterUpper(tag[0]) && map.TryGetValue(tag[2..], out string? type)
                ? (type == "O" ? type : tag[..2] + type)
            : tag));
    }

    /// <summary>Marks the same spans in another scheme. Where the tags have no prefixes, each run of one tag is a span.</summary>
    public Corpus ConvertSpans(TagScheme scheme)
    {
        Func<string[], string[]> convert = new SpanTags(TagSet()).ConverterTo(scheme);
        Func<string[], string[]> convertByPosition = new SpanTags(For(Padding.Crfpp).TagSet()).ConverterTo(scheme);
        return new Corpus(this.Select(sentence =>
            sentence with { TagArray = convert(sentence.TagArray), ByPosition = sentence.ByPosition?.Retag(convertByPosition) }));
    }

    /// <summary>Reads files or folders. Those that are parts of one export give one corpus. The first has the warnings of all.</summary>
    internal static List<(string Path, Corpus Corpus)> ReadAll(IEnumerable<string> paths, CorpusOptions options)
    {
        var notes = new ReadingNotes(options.SkipBad);
        var strings = new HashSet<string>();
        var corpora = new List<(string Path, Corpus Corpus)>();
        foreach (Export export in Export.Joined(paths.Select(path => CorpusFiles.Read(path, options, notes))))
        {
            var corpus = new Corpus(export.Finish().Select(sentence => Share(sentence, strings)));
            if (corpus.Count == 0)
            {
                throw new InputException(export.Path, 0, string.Join('\n', notes.Warnings.Prepend("The corpus has no sentences.")));
            }

            corpora.Add((export.Path, options.Map.Count == 0 ? corpus : corpus.MapTags(options.Map)));
        }

        if (StrayTags.Judge(new Corpus(corpora.SelectMany(read => read.Corpus)), options, notes) is { } outside)
        {
            corpora = corpora.ConvertAll(read => (read.Path, read.Corpus.MapTags(outside)));
        }

        corpora[0] = (corpora[0].Path, new Corpus(corpora[0].Corpus) { Warnings = [.. notes.Warnings] });
        return corpora;
    }

    internal Corpus Retag(Func<string[], string[]> retag) => new(this.Select(sentence => sentence.Retag(retag)));

    /// <inheritdoc cref="LabeledSentence.For"/>
    internal Corpus For(Padding padding) => new(this.Select(sentence => sentence.For(padding)));

    /// <summary>Without the sentences that are all open, which have nothing to teach or to score.</summary>
    internal Corpus Judged() => new(this.Where(sentence => sentence.Open?.IsPartial != false));

    /// <summary>One of so many consecutive parts, and the rest.</summary>
    internal (Corpus Taught, Corpus HeldOut) Fold(int fold, int folds)
    {
        bool IsHeldOut(int index) => (long)index * folds / Count == fold;
        return (new(this.Where((_, index) => !IsHeldOut(index))), new(this.Where((_, index) => IsHeldOut(index))));
    }

    /// <summary>The first sentences, up to the one that reaches so many tokens.</summary>
    internal Corpus Head(int tokens)
    {
        int count = 0;
        for (; count < Count && tokens > 0; count++)
        {
            tokens -= this[count].Length;
        }

        return new(this.Take(count));
    }

    /// <summary>The corpus with its spans marked as a model's tags mark them.</summary>
    internal Corpus InSchemeOf(IEnumerable<string> modelTags)
    {
        RequireTags();
        SpanTags own = new(TagSet()), model = new(modelTags);

        // A model of IO tags cannot part neighbouring spans, and converting the corpus to IO would hide those mistakes.
        return own.Scheme is not null
            && model.Scheme is { } scheme and not TagScheme.Io
            && (own.Scheme != scheme || !this.All(sentence => own.IsLegal(sentence.TagArray)))
            ? Retag(own.ConverterTo(scheme))
            : this;
    }

    internal List<string> TagSet() => [.. this.SelectMany(sentence => sentence.TagArray).Distinct().Order(StringComparer.Ordinal)];

    internal void RequireTags()
    {
        if (this.FirstOrDefault(sentence => sentence.TagArray.Length == 0) is { } unlabeled)
        {
            throw unlabeled.Fault("The sentence has no tags.");
        }

        if (Count == 0)
        {
            throw new InputException("The corpus has no sentences.");
        }
    }

    // Equal words and tags become one string, which makes a large corpus several times smaller.
    private static LabeledSentence Share(LabeledSentence sentence, HashSet<string> strings)
    {
        string[][] columns = [.. sentence.ColumnArrays, sentence.WordArray, sentence.TagArray, sentence.Tree?.Relations ?? []];
        foreach (string[] column in columns)
        {
            foreach (ref string text in column.AsSpan())
            {
                text = strings.Share(text);
            }
        }

        return sentence.ByPosition is null ? sentence : sentence with { ByPosition = Share(sentence.ByPosition, strings) };
    }
}
