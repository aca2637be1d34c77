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

    /// <summary>Reads a file.</summary>
    /// <exception cref="InputException">The file is missing, empty or malformed.</exception>
    public static Corpus Read(string path, CorpusOptions? options = null)
    {
        using var text = InputText.Open(path, options?.Encoding);
        var corpus = new Corpus(CorpusReader.Read(text, options ?? new CorpusOptions()));
        return corpus.Count > 0 ? corpus : throw new InputException(path, 0, "The corpus has no sentences.");
    }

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
}
