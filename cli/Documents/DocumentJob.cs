namespace CompiledTagger.Tool;

/// <summary>Tags documents on several threads, and writes them in order: a line each, which may be the items of one array.</summary>
internal sealed class DocumentJob(OpenTagger tagger, OutputFormat format, bool showsConfidence, int threads)
{
    private readonly bool _isArray = format == OutputFormat.LabelStudio;

    /// <summary>The documents in the order of <see cref="TaggedDocument.Confidence"/>.</summary>
    public IEnumerable<Document> LeastConfidentFirst(Document[] all, CancellationToken cancellation)
    {
        float[] confidences = new float[all.Length];
        var parallel = new ParallelOptions { MaxDegreeOfParallelism = threads, CancellationToken = cancellation };
        Parallel.For(
            0, all.Length, parallel, index => confidences[index] = new TaggedDocument(all[index], tagger, cancellation).Confidence());
        return Enumerable.Range(0, all.Length).OrderBy(index => confidences[index]).Select(index => all[index]);
    }

    public void Run(IEnumerable<Document> documents, InputText input, TextWriter output, CancellationToken cancellation)
    {
        var pipeline = new OrderedPipeline<(int Index, Document Item)>(
            output, threads, (each, lines) => Write(each, new StringWriter(lines)));
        input.BeforeWaiting += pipeline.Submit;

        output.Write(_isArray ? "[\n" : "");
        pipeline.Run(WritingLargeOnes(), cancellation);
        output.Write(_isArray ? "]\n" : "");

        // A large document's results go out as they are found.
        IEnumerable<(int, Document)> WritingLargeOnes()
        {
            foreach ((int Index, Document Item) each in documents.Index())
            {
                if (!each.Item.IsLarge)
                {
                    yield return each;
                    continue;
                }

                pipeline.Finish();
                Write(each, output);
                output.Flush();
            }
        }

        void Write((int Index, Document Item) each, TextWriter line)
        {
            line.Write(_isArray && each.Index > 0 ? "," : "");
            new DocumentWriter(new TaggedDocument(each.Item, tagger, cancellation), tagger, line).Write(format, showsConfidence);
            line.Write('\n');
        }
    }
}
