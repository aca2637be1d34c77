using CompiledTagger.CompilerServices;

namespace CompiledTagger.Tool;

/// <summary>A document's tokens and spans, with offsets in the UTF-16 chars of its own text.</summary>
internal sealed class TaggedDocument
{
    public TaggedDocument(Document document, Tagger<int> tagger, Tokenizer tokenizer, bool confidence)
    {
        Document = document;
        TaggerEngine engine = tagger.TextEngine;
        var place = new TextCursor<char>(new TextJob(tokenizer, engine, confidence ? ConfidenceOf.Tokens : ConfidenceOf.Nothing), document.Text);
        while (place.NextSentence())
        {
            int first = Tokens.Count;
            for (int index = 0; index < place.Count; index++)
            {
                Tokens.Add(new TaggedWord<int>(new TaggedToken<char, int>(place.Text, place.Offset, place.Buffer, index, confidence)));
            }

            ReadOnlySpan<int> tags = place.Buffer.Tags.AsSpan(0, place.Count);
            for (int start = 0; engine.Spans.NextSpan(tags, ref start, out int end); start = end)
            {
                TaggedWord<int> opening = Tokens[first + start], closing = Tokens[first + end - 1];
                string text = document.Text[opening.Start..(closing.Start + closing.Length)];
                Spans.Add(new DocumentSpan(text, engine.Spans.TypeOf(opening.Tag), opening.Start, first + start, end - start));
            }
        }
    }

    public Document Document { get; }

    public List<TaggedWord<int>> Tokens { get; } = [];

    public List<DocumentSpan> Spans { get; } = [];

    /// <summary>The probability of its most doubtful tag. That of them all would only say how long the text is.</summary>
    public float Confidence => Tokens.Select(token => token.Confidence).DefaultIfEmpty(1).Min();
}

internal sealed record DocumentSpan(string Text, string Type, int Start, int FirstToken, int TokenCount);
