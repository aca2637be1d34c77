namespace CompiledTagger.Tool;

/// <summary>Tags documents on several threads, and writes them in order: a line each, which may be the items of one array.</summary>
internal sealed class DocumentJob(OpenTagger tagger, OutputFormat format, bool showsConfidence, int threads, TextWriter warnings)
{
    private readonly bool _isArray = format == OutputFormat.LabelStudio;

    /// <exception cref="InputException">The model, the search or the format does not suit documents.</exception>
    public static DocumentJob For(OpenTagger tagger, Search search, OutputFormat format, int threads, TextWriter warnings)
    {
        if (search != new Search(search.Confidence) || format is not (OutputFormat.Jsonl or >= OutputFormat.Doccano))
        {
            throw new InputException("Documents get their best path, and are written as jsonl, doccano or label-studio.");
        }

        return tagger.Engine.ColumnCount == 1
            ? new DocumentJob(tagger, format, search.Confidence, threads, warnings)
            : throw new InputException("This model cannot tag raw text, which is all that a document has.");
    }

    /// <summary>Input of any other kind than documents makes one of each sentence.</summary>
    public void Run(InputText input, InputFormat kind, bool leastConfidentFirst, TextWriter output, CancellationToken cancellation)
    {
        IEnumerable<Document> documents = kind == InputFormat.Documents
            ? Document.Read(input, tagger.HasValues ? warnings : null)
            : InputSentence.AllIn(input, kind, tagger).Select(sentence => new Document(sentence.TextOf(0, sentence.Length), []));
        documents = new LanguageCheck(tagger, warnings).Watch(documents, document => document.Text);
        WriteAll(leastConfidentFirst ? ByConfidence([.. documents], cancellation) : documents, input, output, cancellation);
    }

    private IEnumerable<Document> ByConfidence(Document[] all, CancellationToken cancellation)
    {
        float[] confidences = new float[all.Length];
        var parallel = new ParallelOptions { MaxDegreeOfParallelism = threads, CancellationToken = cancellation };
        Parallel.For(
            0, all.Length, parallel, index => confidences[index] = new TaggedDocument(all[index], tagger, cancellation).Confidence());
        return Enumerable.Range(0, all.Length).OrderBy(index => confidences[index]).Select(index => all[index]);
    }

    private void WriteAll(IEnumerable<Document> documents, InputText input, TextWriter output, CancellationToken cancellation)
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
