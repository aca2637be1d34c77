using CompiledTagger.CompilerServices;

namespace CompiledTagger.Tool;

internal sealed class TagCommand : ToolCommand
{
    private readonly Argument<string> _model, _file;
    private readonly Option<InputFormat?> _input;
    private readonly Option<OutputFormat?> _output;
    private readonly Option<LineBreaks?> _lineBreaks;
    private readonly Option<bool> _confidence, _posterior, _skipBad, _leastConfident;
    private readonly Option<int?> _paths, _beam, _threads;
    private readonly Option<double?> _threshold;

    public TagCommand(Terminal terminal)
        : base("tag", "Tags a file or standard input as it streams in, on all cores and in order.", terminal)
    {
        _model = ModelOperand();
        _file = Operand<string>("FILE", "The input. By default, standard input.", ArgumentArity.ZeroOrOne);
        _input = Choice<InputFormat>("--input", "The form of the input; 'lines' is a split sentence a line, and 'documents' a JSON object with a text. By default text, where the model can read that.");
        _output = Choice<OutputFormat>("--output", "The form of the output; csv is for spreadsheets, and the last two are for labelling. By default columns, or conllu for such input.");
        _lineBreaks = LineBreaksOption("what the model says");
        _confidence = Value<bool>("--confidence", "Give the probability of each tag, and of each sentence's path.");
        _paths = Value<int?>("--nbest", "Give this many of the best paths, with their log probabilities.", "--n-best");
        _beam = Value<int?>("--beam", "Search with a beam of this width. 1 is greedy.");
        _threshold = Value<double?>("--beam-threshold", "Search with a beam that keeps what is within this log score of the best.");
        _posterior = Value<bool>("--posterior", "Give each token its most probable tag, in place of the best path.");
        _skipBad = Value<bool>("--skip-bad", "Report each document that cannot be read, and go on without it.");
        _leastConfident = Value<bool>("--least-confident-first", "Put the documents that most need labelling first. That holds the input in memory.");
        _threads = Value<int?>("--threads", "The most threads. By default, one for each core.");
    }

    protected override void Run(ParseResult parsed, CancellationToken cancellation)
    {
        var search = new Search(parsed.GetValue(_confidence), parsed.GetValue(_posterior), parsed.GetValue(_paths), parsed.GetValue(_beam), parsed.GetValue(_threshold));
        search.Check();
        var model = TaggerModel.Load(parsed.GetRequiredValue(_model));
        using InputText text = parsed.GetValue(_file) is { } path and not "-" ? InputText.Open(path, EncodingOf(parsed)) : new InputText(Terminal.Input, "standard input", EncodingOf(parsed));
        ITagger<int> tagger = model.Compile(Terminal.CacheFolder);
        InputFormat input = parsed.GetValue(_input) ?? InputSentence.FormatFor(text.Name, model);
        OutputFormat output = parsed.GetValue(_output)
            ?? input switch { InputFormat.Conllu => OutputFormat.Conllu, InputFormat.Documents => OutputFormat.Jsonl, _ => OutputFormat.Columns };
        Tokenizer tokenizer = tagger.Tokenizer.With(parsed.GetValue(_lineBreaks) ?? tagger.Tokenizer.LineBreaks);
        int threads = Math.Clamp(parsed.GetValue(_threads) ?? Environment.ProcessorCount, 1, 256);
        bool sorts = parsed.GetValue(_leastConfident);
        if (input == InputFormat.Documents || output >= OutputFormat.Doccano)
        {
            if (search with { Confidence = false } != new Search(false, false, null, null, null) || output is not (OutputFormat.Jsonl or >= OutputFormat.Doccano))
            {
                throw new InputException("Documents get their best path, and are written as jsonl, doccano or label-studio.");
            }

            IEnumerable<Document> documents = input == InputFormat.Documents
                ? Document.Read(text, parsed.GetValue(_skipBad) ? Terminal.Error.WriteLine : null)
                : InputSentence.Read(text, input, model, tokenizer).Select(sentence => new Document(sentence.TextOf(0, sentence.Tokens.Length)));
            bool weighs = search.Confidence || sorts || output != OutputFormat.Jsonl;
            var job = new DocumentJob(document => new(document, (Tagger<int>)tagger, tokenizer, weighs), new DocumentWriter(output, model, search.Confidence), output == OutputFormat.LabelStudio);
            job.Run(sorts ? job.LeastConfidentFirst(documents, threads, cancellation) : documents, text, Terminal.Output, threads, cancellation);
            return;
        }

        if (sorts || parsed.GetValue(_skipBad))
        {
            throw new InputException("--skip-bad needs --input documents, and --least-confident-first needs that or --output doccano or label-studio.");
        }

        var writer = SentenceWriter.For(output, model, search);
        Terminal.Output.Write(writer.Opening);
        var pipeline = new OrderedPipeline<InputSentence>(Terminal.Output, threads, (sentence, lines) => writer.Write(sentence, search.Run(tagger, sentence.Input), lines));
        text.BeforeWaiting = pipeline.Submit;
        pipeline.Run(InputSentence.Read(text, input, model, tokenizer), cancellation);
        Terminal.Output.Write(writer.Closing);
    }
}
