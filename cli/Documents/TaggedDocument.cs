using CompiledTagger.CompilerServices;

namespace CompiledTagger.Tool;

internal sealed record DocumentSpan(string Text, string Type, int Start, int FirstToken, int TokenCount)
{
    public EntityValue? Value { get; init; }

    public EntityValue? To { get; init; }

    public string? Currency { get; init; }
}

/// <summary>A document's results, a list at a time, with offsets in the UTF-16 chars of its own text.</summary>
/// <remarks>
/// The results are many times the size of the text. So a large document is read again for each list.
/// </remarks>
internal sealed class TaggedDocument(Document document, OpenTagger tagger, CancellationToken cancellation)
{
    private List<DocumentSentence>? _kept;

    public Document Document => document;

    private IEnumerable<DocumentSentence> Sentences => document.IsLarge ? Split() : _kept ??= [.. Split()];

    public IEnumerable<string> Forms() => Sentences.SelectMany(sentence => sentence.Input.Tokens.WordArray);

    public IEnumerable<long> Starts() =>
        Sentences.SelectMany(sentence => sentence.Input.Ranges!, (sentence, range) => sentence.Input.Start + range.Start);

    public IEnumerable<string> Tags() => Sentences.SelectMany(sentence => sentence.Path.Tags).Select(tag => tagger.Tags[tag]);

    public IEnumerable<string> Of(WordOutput output) => Sentences.SelectMany(sentence => sentence.Path.Layers![output]!);

    /// <summary>Each head as an index among all the document's tokens, or -1 for the root of a sentence.</summary>
    public IEnumerable<int> Heads()
    {
        int first = 0;
        foreach (Tree tree in Sentences.Select(sentence => sentence.Tree))
        {
            foreach (int head in tree.Heads)
            {
                yield return head < 0 ? head : first + head;
            }

            first += tree.Heads.Length;
        }
    }

    public IEnumerable<string> Relations() => Sentences.SelectMany(sentence => sentence.Tree.Relations);

    public IEnumerable<float> Confidences() => Sentences.SelectMany(sentence => sentence.Confidences());

    public IEnumerable<DocumentSpan> Of(SpanOutput output) => SpansOf(sentence => sentence.Path.Layers![output]!);

    public IEnumerable<DocumentSpan> Entities() => SpansOf(sentence => tagger.SpansOf(sentence.Input, sentence.Path));

    /// <summary>
    /// The probability of the most doubtful of the tags that give its entities. That of them all would only say how long it is.
    /// </summary>
    public float Confidence() => Sentences.SelectMany(sentence => sentence.EntityConfidences()).DefaultIfEmpty(1).Min();

    private IEnumerable<DocumentSentence> Split()
    {
        foreach (InputSentence sentence in InputSentence.AllIn(document.Text, tagger))
        {
            cancellation.ThrowIfCancellationRequested();
            yield return new DocumentSentence(sentence, tagger);
        }
    }

    private IEnumerable<DocumentSpan> SpansOf(Func<DocumentSentence, TokenSpan[]> spansOf)
    {
        ValueContext context = document.HasToday ? tagger.Context with { Today = document.Today } : tagger.Context;
        int first = 0;
        foreach (DocumentSentence sentence in Sentences)
        {
            InputSentence input = sentence.Input;
            foreach (TokenSpan span in spansOf(sentence))
            {
                int start = (int)input.Start + span.In(input.Ranges).Start;
                ValueFields value = input.ValueOf(span, context);
                yield return new DocumentSpan(input.TextOf(span), span.Type, start, first + span.First, span.End - span.First)
                {
                    Value = value.Value,
                    To = value.To,
                    Currency = value.Currency,
                };
            }

            first += input.Length;
        }
    }

    /// <summary>A sentence that is tagged when its tags are first needed.</summary>
    private sealed class DocumentSentence(InputSentence input, OpenTagger tagger)
    {
        public InputSentence Input => input;

        public TaggedPath Path => field ??= new Search().Run(tagger.Tagger, input.ToSentence())[0];

        public Tree Tree => field ??= LayerResults.TreeOf(tagger.Engine, input.ToSentence());

        public float[] Confidences()
        {
            float[] confidences = new float[input.Length];
            tagger.Tagger.TagWithConfidence(input.ToSentence(), new int[input.Length], confidences);
            return confidences;
        }

        public float[] EntityConfidences() =>
            tagger.Engine.Layers.HasEntities ? LayerResults.EntityConfidences(tagger.Engine, input.ToSentence()) : Confidences();
    }
}
