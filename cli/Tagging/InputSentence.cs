namespace CompiledTagger.Tool;

internal enum InputFormat
{
    Text,
    Lines,
    Conllu,
    Columns,
    Attributes,
    Csv,
    Jsonl,
}

/// <summary>A sentence to tag.</summary>
/// <param name="Tokens">Its tokens.</param>
/// <param name="Text">The raw text that they came from, if they did.</param>
/// <param name="Start">How many chars of the input come before that text.</param>
/// <param name="Offsets">Where each token starts in that text.</param>
internal sealed record InputSentence(LabeledSentence Tokens, string? Text = null, long Start = 0, int[]? Offsets = null)
{
    /// <summary>Its place in the input, from 1.</summary>
    public long Number { get; private init; }

    /// <summary>Whether the next sentence follows in the raw text with no white space between.</summary>
    public bool TouchesNext { get; private init; }

    public static InputFormat FormatFor(string file, TaggerModel model) =>
        model.Definition.ColumnCount == 0 ? InputFormat.Attributes
        : Path.GetExtension(file).ToLowerInvariant() is ".conllu" or ".conllup" ? InputFormat.Conllu
        : model.Definition.ColumnCount > 1 ? InputFormat.Columns
        : InputFormat.Text;

    public static IEnumerable<InputSentence> Read(InputText text, InputFormat? format, TaggerModel model, ITagger<int> tagger)
    {
        format ??= FormatFor(text.Name, model);
        int columnCount = model.Definition.ColumnCount;
        IEnumerable<InputSentence> sentences = format == InputFormat.Text
            ? Split(tagger.Tokenizer.ReadSentences(text), text.Name)
            : CorpusReader.Read(text, new CorpusOptions { Format = Enum.Parse<CorpusFormat>($"{format}"), Unlabeled = true })
                .Select(tokens => new InputSentence(tokens.For(model.Definition.Padding)));
        long number = 0;
        foreach (InputSentence sentence in sentences)
        {
            sentence.Tokens.Require(columnCount);
            yield return sentence with { Number = ++number };
        }
    }

    /// <summary>What stands between a token and the next in the raw text; one space where that is not known.</summary>
    public string GapAfter(int token)
    {
        if (Offsets is null || token + 1 == Offsets.Length)
        {
            return TouchesNext ? "" : " ";
        }

        return Text![(Offsets[token] + Tokens.Words[token].Length)..Offsets[token + 1]];
    }

    /// <summary>The text of some tokens.</summary>
    public string TextOf(int start, int end) => string.Concat(Enumerable.Range(start, end - start).Select(token => Tokens.Words[token] + (token + 1 < end ? GapAfter(token) : "")));

    private static IEnumerable<InputSentence> Split(SentenceReader reader, string file)
    {
        while (reader.Read())
        {
            string[] words = new string[reader.Count];
            int[] offsets = new int[reader.Count];
            for (int index = 0; index < words.Length; index++)
            {
                (words[index], offsets[index]) = (reader[index].Text.ToString(), reader[index].Start);
            }

            var tokens = new LabeledSentence(words, []) { File = file };
            yield return new InputSentence(tokens, reader.Text.ToString(), reader.Start, offsets) { TouchesNext = reader.TouchesNext };
        }
    }
}
