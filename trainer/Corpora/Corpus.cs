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

    /// <summary>What <see cref="Read"/> had to change or leave out, such as a span that overlaps another, with counts and examples.</summary>
    public IReadOnlyList<string> Warnings { get; private init; } = [];

    /// <summary>Reads a file, or the files in a folder.</summary>
    /// <exception cref="InputException">The file is missing, empty or malformed.</exception>
    public static Corpus Read(string path, CorpusOptions? options = null)
    {
        var notes = new ReadingNotes();
        var strings = new HashSet<string>();
        List<LabeledSentence> sentences = CorpusFiles.Read(path, options ?? new CorpusOptions(), notes);
        var corpus = new Corpus(sentences.Select(sentence => Share(sentence, strings))) { Warnings = [.. notes.Warnings] };
        return corpus.Count > 0 ? corpus : throw new InputException(path, 0, string.Join('\n', corpus.Warnings.Prepend("The corpus has no sentences.")));
    }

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
            : tag is [_, '-' or '_', _, ..] && char.IsAsciiLetterUpper(tag[0]) && map.TryGetValue(tag[2..], out string? type) ? (type == "O" ? type : tag[..2] + type)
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

    internal Corpus Retag(Func<string[], string[]> retag) => new(this.Select(sentence => sentence.Retag(retag)));

    /// <inheritdoc cref="LabeledSentence.For"/>
    internal Corpus For(Padding padding) => new(this.Select(sentence => sentence.For(padding)));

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
        foreach (string[] column in sentence.ColumnArrays.Append(sentence.WordArray).Append(sentence.TagArray))
        {
            foreach (ref string text in column.AsSpan())
            {
                text = strings.Share(text);
            }
        }

        return sentence.ByPosition is null ? sentence : sentence with { ByPosition = Share(sentence.ByPosition, strings) };
    }
}
