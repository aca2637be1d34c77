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
    public static InputFormat FormatFor(string file, TaggerModel model) =>
        model.Definition.ColumnCount == 0 ? InputFormat.Attributes
        : file.EndsWith(".conllu", StringComparison.OrdinalIgnoreCase) ? InputFormat.Conllu
        : model.Definition.ColumnCount > 1 ? InputFormat.Columns
        : InputFormat.Text;

    public static IEnumerable<InputSentence> Read(InputText text, InputFormat? format, TaggerModel model, ITagger<int> tagger)
    {
        format ??= FormatFor(text.Name, model);
        int columnCount = model.Definition.ColumnCount;
        IEnumerable<InputSentence> sentences = format == InputFormat.Text
            ? Split(tagger.Tokenizer.ReadSentences(text), text.Name)
            : CorpusReader.Read(text, new CorpusOptions { Format = Enum.Parse<CorpusFormat>($"{format}"), Unlabeled = true }).Select(tokens => new InputSentence(tokens));
        foreach (InputSentence sentence in sentences)
        {
            sentence.Tokens.Require(columnCount);
            yield return sentence;
        }
    }

    /// <summary>What stands between a token and the next in the raw text; one space if there is none.</summary>
    public string GapAfter(int token) => Offsets is null || token + 1 == Offsets.Length ? " " : Text![(Offsets[token] + Tokens.Words[token].Length)..Offsets[token + 1]];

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

            yield return new InputSentence(new LabeledSentence(words, []) { File = file }, reader.Text.ToString(), reader.Start, offsets);
        }
    }
}
