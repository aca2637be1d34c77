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
    Documents,
}

/// <summary>A sentence to tag.</summary>
/// <param name="Tokens">Its tokens.</param>
/// <param name="Text">The raw text that they came from, if they did.</param>
/// <param name="Start">How many chars of the input come before that text.</param>
/// <param name="Ranges">Where each token lies in that text.</param>
internal sealed record InputSentence(LabeledSentence Tokens, string? Text = null, long Start = 0, TokenRange[]? Ranges = null)
{
    /// <summary>The tokens as the tagger reads them, with any look-alike characters made plain.</summary>
    public LabeledSentence Input { get; private init; } = Tokens;

    /// <summary>Its place in the input, from 1.</summary>
    public long Number { get; private init; }

    /// <summary>Whether the next sentence follows in the raw text with no white space between.</summary>
    public bool TouchesNext { get; private init; }

    public static InputFormat FormatFor(string file, TaggerModel model) =>
        model.Definition.ColumnCount == 0 ? InputFormat.Attributes
        : Path.GetExtension(file).ToLowerInvariant() is ".conllu" or ".conllup" ? InputFormat.Conllu
        : model.Definition.ColumnCount > 1 ? InputFormat.Columns
        : InputFormat.Text;

    public static IEnumerable<InputSentence> Read(InputText text, InputFormat? format, TaggerModel model, Tokenizer tokenizer)
    {
        format ??= FormatFor(text.Name, model);
        if (format == InputFormat.Documents)
        {
            throw new InputException("Only 'tag' reads documents.");
        }

        int columnCount = model.Definition.ColumnCount;
        IEnumerable<InputSentence> sentences = format == InputFormat.Text
            ? Split(tokenizer.ReadSentences(text), text.Name)
            : CorpusReader.Read(text, new CorpusSource(text.Name, new CorpusOptions { Format = Enum.Parse<CorpusFormat>($"{format}"), Unlabeled = true }))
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
        if (Ranges is null || token + 1 == Ranges.Length)
        {
            return TouchesNext ? "" : " ";
        }

        return SharesNext(token) ? "" : Text![Ranges[token].End..Ranges[token + 1].Start];
    }

    public bool IsSpacedAfter(int token) => !Gaps.IsClosed(GapAfter(token));

    /// <summary>Whether a word and the next are those of one token that does not spell them, as "de" and "o" are of "do".</summary>
    public bool SharesNext(int token) => Ranges is not null && token >= 0 && token + 1 < Ranges.Length && Ranges[token].Start == Ranges[token + 1].Start;

    /// <summary>The text of some tokens.</summary>
    public string TextOf(int start, int end) => Ranges is null ? string.Join(' ', Tokens.WordArray[start..end]) : Text![Ranges[start].Start..Ranges[end - 1].End];

    private static IEnumerable<InputSentence> Split(SentenceReader reader, string file)
    {
        while (reader.Read())
        {
            yield return Of(reader, file);
        }
    }

    private static InputSentence Of(SentenceReader reader, string file)
    {
        Sentence read = reader.Sentence;
        string[] forms = new string[reader.Count], words = forms;
        for (int index = 0; index < forms.Length; index++)
        {
            forms[index] = reader[index].Form.ToString();
        }

        for (int index = 0; index < forms.Length; index++)
        {
            if (!read.KeyText(index).SequenceEqual(forms[index]))
            {
                words = words == forms ? [.. forms] : words;
                words[index] = read.KeyText(index).ToString();
            }
        }

        var tokens = new LabeledSentence(forms, []) { File = file };
        return new InputSentence(tokens, reader.Text.ToString(), reader.Start, reader.Buffer.Words.Ranges[..reader.Count])
        {
            Input = words == forms ? tokens : tokens with { WordArray = words },
            TouchesNext = reader.TouchesNext,
        };
    }
}
