namespace CompiledTagger.Tool;

/// <summary>Tags documents on several threads, and writes them in order: a line each, which may be the items of one array.</summary>
internal sealed class DocumentJob(OpenTagger tagger, OutputFormat format, bool showsConfidence, int threads)
{
    private readonly DocumentWriter _writer = new(format, tagger, showsConfidence);
    private readonly bool _isArray = format == OutputFormat.LabelStudio;

    public void Run(IEnumerable<Document> documents, bool leastConfidentFirst, InputText input, TextWriter output, CancellationToken cancellation)
    {
        if (leastConfidentFirst)
        {
            Write(Sorted([.. documents], cancellation), line => line, input, output, cancellation);
            return;
        }

        bool weighs = showsConfidence || format != OutputFormat.Jsonl;
        Write(documents, document => _writer.Write(new TaggedDocument(document, tagger, weighs)), input, output, cancellation);
    }

    private IEnumerable<string> Sorted(Document[] all, CancellationToken cancellation)
    {
        var tagged = new (float Confidence, string Line)[all.Length];
        Parallel.For(0, all.Length, new ParallelOptions { MaxDegreeOfParallelism = threads, CancellationToken = cancellation }, index =>
        {
            var document = new TaggedDocument(all[index], tagger, confidence: true);
            tagged[index] = (document.Confidence, _writer.Write(document));
        });

        return tagged.OrderBy(each => each.Confidence).Select(each => each.Line);
    }

    private void Write<T>(IEnumerable<T> items, Func<T, string> lineOf, InputText input, TextWriter output, CancellationToken cancellation)
    {
        var pipeline = new OrderedPipeline<(int Index, T Item)>(
            output, threads, (each, lines) => lines.Append(_isArray && each.Index > 0 ? "," : "").Append(lineOf(each.Item)).Append('\n'));
        input.BeforeWaiting = pipeline.Submit;

        output.Write(_isArray ? "[\n" : "");
        pipeline.Run(items.Index(), cancellation);
        output.Write(_isArray ? "]\n" : "");
    }
}
