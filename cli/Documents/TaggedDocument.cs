using CompiledTagger.CompilerServices;

namespace CompiledTagger.Tool;

/// <summary>A document's tokens and spans, with offsets in the UTF-16 chars of its own text.</summary>
internal sealed class TaggedDocument
{
    public TaggedDocument(Document document, OpenTagger tagger, bool confidence)
    {
        Document = document;
        TaggerEngine engine = tagger.Tagger.TextEngine;
        var place = new TextCursor<char>(new TextJob(tagger.Tokenizer, engine, confidence), document.Text);
        while (place.NextSentence())
        {
            int first = Tokens.Count;
            for (int index = 0; index < place.Count; index++)
            {
                Tokens.Add(new TaggedWord<int>(new TaggedToken<char, int>(place.Text, place.Offset, place.Buffer, index, confidence)));
            }

            ReadOnlySpan<int> tags = place.Buffer.Tags.AsSpan(0, place.Count);
            LayerResults? layers = LayerResults.Of(tagger.Tagger, place.Buffer.Words.ToSentence(tagger.Tokenizer, place.Text[place.Offset..]), tags, confidence: false);
            Lemmas.AddRange(layers?.Lemmas ?? []);
            Features.AddRange(layers?.Features ?? []);
            NounPhrases.AddRange((layers?.NounPhrases ?? []).Select(span => SpanOf(span, first)));
            Spans.AddRange((layers?.Entities ?? []).Select(span => SpanOf(span, first)));
            for (int start = 0; layers?.Entities is null && engine.Spans.NextSpan(tags, ref start, out int end); start = end)
            {
                Spans.Add(SpanOf(new TokenSpan(start, end, engine.Spans.TypeOf(tags[start]), float.NaN), first));
            }
        }
    }

    public Document Document { get; }

    public List<TaggedWord<int>> Tokens { get; } = [];

    public List<DocumentSpan> Spans { get; } = [];

    /// <summary>Empty, like the next two, unless the model has the layer.</summary>
    public List<string> Lemmas { get; } = [];

    public List<string> Features { get; } = [];

    public List<DocumentSpan> NounPhrases { get; } = [];

    /// <summary>The probability of its most doubtful tag. That of them all would only say how long the text is.</summary>
    public float Confidence => Tokens.Select(token => token.Confidence).DefaultIfEmpty(1).Min();

    private DocumentSpan SpanOf(TokenSpan span, int firstOfSentence)
    {
        TaggedWord<int> opening = Tokens[firstOfSentence + span.First], closing = Tokens[firstOfSentence + span.End - 1];
        string text = Document.Text[opening.Start..(closing.Start + closing.Length)];
        return new DocumentSpan(text, span.Type, opening.Start, firstOfSentence + span.First, span.End - span.First);
    }
}

internal sealed record DocumentSpan(string Text, string Type, int Start, int FirstToken, int TokenCount);
