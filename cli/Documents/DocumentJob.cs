namespace CompiledTagger.Tool;

/// <summary>Tags documents on several threads, and writes them in order: a line each, which may be the items of one array.</summary>
internal sealed class DocumentJob(Func<Document, TaggedDocument> tag, DocumentWriter writer, bool isArray)
{
    public IEnumerable<Document> LeastConfidentFirst(IEnumerable<Document> documents, int threads, CancellationToken cancellation)
    {
        Document[] all = [.. documents];
        float[] confidences = new float[all.Length];
        var options = new ParallelOptions { MaxDegreeOfParallelism = threads, CancellationToken = cancellation };
        Parallel.For(0, all.Length, options, index => confidences[index] = tag(all[index]).Confidence);
        return Enumerable.Range(0, all.Length).OrderBy(index => confidences[index]).Select(index => all[index]);
    }

    public void Run(IEnumerable<Document> documents, InputText input, TextWriter output, int threads, CancellationToken cancellation)
    {
        var pipeline = new OrderedPipeline<(Document Document, int Index)>(
            output, threads, (item, lines) => lines.Append(isArray && item.Index > 0 ? "," : "").Append(writer.Write(tag(item.Document))).Append('\n'));
        input.BeforeWaiting = pipeline.Submit;
        output.Write(isArray ? "[\n" : "");
        pipeline.Run(documents.Select((document, index) => (document, index)), cancellation);
        output.Write(isArray ? "]\n" : "");
    }
}
