namespace CompiledTagger.Tests;

internal static class Shorthand
{
    /// <summary>Sentences written as word/TAG.</summary>
    public static Corpus CorpusOf(params string[] sentences) => new(sentences.Select(sentence => sentence.Split(' '))
        .Select(tokens => new LabeledSentence(
            tokens.Select(token => token[..token.LastIndexOf('/')]), tokens.Select(token => token[(token.LastIndexOf('/') + 1)..]))));

    /// <summary>The sentences as word/TAG, with ? for a tag that is left open, and " | " between them.</summary>
    public static string Show(this Corpus corpus) => string.Join(" | ", corpus.Select(sentence => string.Join(
        ' ', sentence.Words.Select((word, index) => $"{word}/{(sentence.Open?.Marks[index] == true ? "?" : sentence.Tags[index])}"))));

    /// <summary>Each span as its type and its words.</summary>
    public static IEnumerable<string> Spans(this Corpus corpus) => corpus.SelectMany(
        sentence => new SpanTags(sentence.Tags).Spans(sentence.Tags, strict: false),
        (sentence, span) => $"{span.Type} {string.Join(' ', sentence.WordArray[span.Start..span.End])}");

    /// <summary>Each entity as its type and its text, with | between them.</summary>
    public static string Found(this ITagger<int> tagger, string text) =>
        string.Join('|', tagger.EntitiesToList(text).Select(entity => $"{entity.Type} {entity.Text}"));

    public static int[] PathOf(this ITagger<int> tagger, LabeledSentence sentence)
    {
        int[] path = new int[sentence.Length];
        tagger.Tag(sentence.ToSentence(), path);
        return path;
    }

    public static string TagsOf<TTag>(this ITagger<TTag> tagger, string words)
        where TTag : unmanaged
    {
        var tags = new TTag[words.Split(' ').Length];
        tagger.Tag(words.Split(' '), tags);
        return tagger.Names(tags);
    }

    public static string Names<TTag>(this ITagger<TTag> tagger, IEnumerable<TTag> tags)
        where TTag : unmanaged => string.Join(' ', tags.Select(tagger.NameOf));

    public static TTag[] Parse<TTag>(this ITagger<TTag> tagger, string names)
        where TTag : unmanaged =>
        [.. names.Split(' ').Select(name => tagger.TryGetTag(name, out TTag tag) ? tag : throw new ArgumentException(name))];

    /// <summary>The tokens with a space between them, and " | " between sentences.</summary>
    public static string Show(this Tokenizer tokenizer, string text)
    {
        var shown = new StringBuilder();
        foreach (Token<char> token in tokenizer.Tokenize(text))
        {
            shown.Append(shown.Length == 0 ? "" : token.IsSentenceStart ? " | " : " ").Append(token.Text);
        }

        return shown.ToString();
    }

    public static void AssertClose(double expected, double actual, double tolerance) =>
        Assert.True(expected == actual || Math.Abs(expected - actual) <= tolerance, $"Expected {expected}, and got {actual}.");

    /// <summary>The ways in which people save the same text.</summary>
    public static IEnumerable<byte[]> SavedForms(string text) =>
    [
        [.. Encoding.UTF8.Preamble, .. Encoding.UTF8.GetBytes(text)],
        [.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes(text.ReplaceLineEndings("\r\n"))],
        [.. Encoding.BigEndianUnicode.Preamble, .. Encoding.BigEndianUnicode.GetBytes(text)],
        Encoding.Unicode.GetBytes(text),
        Encoding.UTF8.GetBytes(text.ReplaceLineEndings("\r")),
        Encoding.UTF8.GetBytes(text.TrimEnd()),
        Encoding.UTF8.GetBytes(text.ReplaceLineEndings("  \r\n")),
        Encoding.UTF8.GetBytes("\n\n" + text.Replace("\n\n", "\n\n \n\n", StringComparison.Ordinal) + "\n\n"),
    ];
}
