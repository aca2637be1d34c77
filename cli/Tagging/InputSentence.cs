using CompiledTagger.CompilerServices;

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

/// <summary>A sentence to tag. One from raw text has no string for each word, unless a writer asks for them.</summary>
internal sealed class InputSentence
{
    // The words as they are written, and as the tagger reads them, where those are not just the text's ranges.
    private LabeledSentence? _tokens, _input;

    private InputSentence(LabeledSentence tokens, long number) =>
        (_tokens, _input, Number, Length) = (tokens, tokens, number, tokens.Length);

    private InputSentence(SentenceWords words, ReadOnlySpan<char> text, Tokenizer tokenizer, long number)
    {
        (Text, Number, Length, Ranges) = (text[..words.End].ToString(), number, words.Count, words.Ranges[..words.Count]);

        Sentence read = words.ToSentence(tokenizer, text);
        if (read.Written is null)
        {
            return;
        }

        string[] forms = new string[Length], keys = new string[Length];
        for (int index = 0; index < Length; index++)
        {
            (forms[index], keys[index]) = (words.FormAt(index).Of(Ranges[index].In(text)).ToString(), read.KeyText(index).ToString());
        }

        (_tokens, _input) = (new LabeledSentence(forms, []), new LabeledSentence(keys, []));
    }

    public int Length { get; }

    /// <summary>Its place in the input, from 1.</summary>
    public long Number { get; }

    /// <summary>The raw text that the tokens came from, if they did.</summary>
    public string? Text { get; }

    /// <summary>How many chars of the input come before that text.</summary>
    public long Start { get; private init; }

    /// <summary>Where each token lies in that text.</summary>
    public TokenRange[]? Ranges { get; }

    /// <summary>The line breaks that come before it, up to 2. Sentences that are already split count as paragraphs.</summary>
    public int LinesBefore { get; private init; } = 2;

    /// <summary>Whether the next sentence follows in the raw text with no white space between.</summary>
    public bool TouchesNext { get; private init; }

    /// <summary>What a corpus reader made of it; null for raw text.</summary>
    public LabeledSentence? Read => Text is null ? _tokens : null;

    public LabeledSentence Tokens => _tokens ??= new LabeledSentence(Ranges!.Select(range => range.In(Text).ToString()), []);

    /// <summary>The tokens as the tagger reads them, with any look-alike characters made plain.</summary>
    public LabeledSentence Input => _input ?? Tokens;

    public static InputFormat FormatFor(string file, TaggerEngine engine) => engine.ColumnCount switch
    {
        0 => InputFormat.Attributes,
        _ when Path.GetExtension(file).ToLowerInvariant() is ".conllu" or ".conllup" => InputFormat.Conllu,
        1 => InputFormat.Text,
        _ => InputFormat.Columns,
    };

    public static IEnumerable<InputSentence> AllIn(InputText text, InputFormat? format, OpenTagger tagger)
    {
        format ??= FormatFor(text.Name, tagger.Engine);
        if (format == InputFormat.Documents)
        {
            throw new InputException("Only 'tag' reads documents.");
        }

        long number = 0;
        if (format == InputFormat.Text)
        {
            for (SentenceReader reader = tagger.Tokenizer.ReadSentences(text); reader.Read();)
            {
                var sentence = new InputSentence(reader.Buffer.Words, reader.Text, tagger.Tokenizer, ++number)
                {
                    Start = reader.Start,
                    LinesBefore = reader.LinesBefore,
                    TouchesNext = reader.TouchesNext,
                };
                yield return tagger.Engine.ColumnCount == 1 ? sentence : Checked(sentence.Tokens with { File = text.Name });
            }

            yield break;
        }

        var options = new CorpusOptions { Format = Enum.Parse<CorpusFormat>($"{format}"), Unlabeled = true };
        foreach (LabeledSentence tokens in CorpusReader.Read(text, new CorpusSource(text.Name, options)))
        {
            number++;
            yield return Checked(tokens.ByPosition is null ? tokens : tokens.For(tagger.Model.Definition.Padding));
        }

        InputSentence Checked(LabeledSentence tokens)
        {
            tokens.Require(tagger.Engine.ColumnCount);
            return new InputSentence(tokens, number);
        }
    }

    /// <summary>The sentences of a text that is in memory.</summary>
    public static IEnumerable<InputSentence> AllIn(string text, OpenTagger tagger)
    {
        Lead lead = default;
        for ((int start, long number) = (lead.Skip(text, 0), 1); start < text.Length; number++)
        {
            SentenceBuffer buffer = SentenceBuffer.Rent();
            buffer.Fill(new SplitJob(tagger.Tokenizer), text, start, lead);
            var sentence = new InputSentence(buffer.Words, text.AsSpan(start), tagger.Tokenizer, number) { Start = start };
            lead = new Lead(buffer.Words.Block);
            buffer.Return();
            start = lead.Skip(text, start + sentence.Text!.Length);
            yield return sentence;
        }
    }

    public Sentence ToSentence()
    {
        if (_input is null)
        {
            return new Sentence(Text, Ranges);
        }

        return _input.ToSentence() with { Written = Text is null ? null : new WrittenText().Hold(Text, Ranges!) };
    }

    public ReadOnlySpan<char> WordAt(int token) => _tokens is null ? Ranges![token].In(Text) : _tokens.WordArray[token];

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
    public bool SharesNext(int token) =>
        Ranges is not null && token >= 0 && token + 1 < Ranges.Length && Ranges[token].Start == Ranges[token + 1].Start;

    /// <summary>The text of a span, which may lie inside its tokens.</summary>
    public string TextOf(in TokenSpan span) => Ranges is not null ? span.In(Ranges).In(Text).ToString()
        : span.Chars.Exists ? TextOf(span.First, span.End).Substring(span.Chars.Lead, span.Chars.Length)
        : TextOf(span.First, span.End);

    public ValueFields ValueOf(in TokenSpan span, in ValueContext context) =>
        span.Chars.Exists ? ValueFields.Of(span.Chars.Pattern.ValueOf(TextOf(span), context)) : default;

    /// <summary>The text of some tokens.</summary>
    public string TextOf(int start, int end) =>
        Ranges is null ? string.Join(' ', Tokens.WordArray[start..end]) : Text![Ranges[start].Start..Ranges[end - 1].End];
}
