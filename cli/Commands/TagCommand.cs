namespace CompiledTagger.Tool;

internal sealed class TagCommand : ToolCommand
{
    private readonly Argument<string> _model, _file;
    private readonly Option<InputFormat?> _input;
    private readonly Option<OutputFormat?> _output;
    private readonly Option<LineBreaks?> _lineBreaks;
    private readonly Option<bool> _confidence, _posterior, _backward, _skipBad, _leastConfident, _noParser;
    private readonly Option<int?> _paths, _beam, _threads;
    private readonly Option<double?> _threshold;
    private readonly ValueArguments _values;

    public TagCommand(Terminal terminal)
        : base("tag", "Tags a file or standard input as it streams in, on all cores and in order.", terminal)
    {
        _model = ModelOperand();
        _file = InputOperand();
        _input = Choice<InputFormat>(
            "--input",
            "The form of the input; 'lines' is a split sentence a line, and 'documents' a JSON object with a text. "
                + "By default text, where the model can read that.");
        _output = Choice<OutputFormat>(
            "--output",
            "The form of the output; csv is for spreadsheets, view for a terminal, and the last two for labelling. "
                + "By default columns; conllu for such input; view for a model with layers on a terminal.");
        _lineBreaks = LineBreaksOption("what the model says");
        _confidence = Value<bool>("--confidence", "Give the probability of each tag, and of each sentence's path.");
        _paths = Value<int?>("--nbest", "Give this many of the best paths, with their log probabilities.", "--n-best");
        _beam = Value<int?>("--beam", "Search with a beam of this width. 1 is greedy.");
        _threshold = Value<double?>("--beam-threshold", "Search with a beam that keeps what is within this log score of the best.");
        _backward = Value<bool>("--right-to-left", "Run the beam from the end of each sentence.");
        _posterior = Value<bool>("--posterior", "Give each token its most probable tag, in place of the best path.");
        _skipBad = Value<bool>("--skip-bad", "Report each document that cannot be read, and go on without it.");
        _leastConfident = Value<bool>(
            "--least-confident-first", "Put the documents that most need labelling first. That holds the input in memory.");
        _noParser = Value<bool>("--no-parser", "Give no trees. CoNLL-U input then keeps its own.");
        _threads = ThreadsOption();
        _values = new ValueArguments(this);
    }

    protected override void Run(ParseResult parsed, CancellationToken cancellation)
    {
        var search = new Search(
            parsed.GetValue(_confidence),
            parsed.GetValue(_posterior),
            parsed.GetValue(_paths),
            parsed.GetValue(_beam),
            parsed.GetValue(_threshold),
            parsed.GetValue(_backward));
        search.Check();
        ValueContext context = _values.Read(parsed);

        TaggerModel model = OpenModel(parsed.GetRequiredValue(_model));
        using InputText text = OpenInput(parsed, _file);
        var tagger = new OpenTagger(model, Terminal, parsed.GetValue(_lineBreaks))
        {
            Context = context,
            HasParser = !parsed.GetValue(_noParser),
        };
        InputFormat input = parsed.GetValue(_input) ?? InputSentence.FormatFor(text.Name, tagger.Engine);
        OutputFormat output = parsed.GetValue(_output) ?? OutputFor(input, tagger);
        bool showsValues = output is OutputFormat.Jsonl or OutputFormat.Csv or OutputFormat.Html;
        if (_values.FirstGiven(parsed) is { } idle && !(showsValues && tagger.HasValues))
        {
            string cause = showsValues ? "this model gives no values" : "only --output jsonl, csv and html have values";
            Terminal.Error.WriteLine($"warning: {idle.Name} changes nothing, since {cause}.");
        }

        int threads = ThreadsOf(parsed, _threads);
        bool skipsBad = parsed.GetValue(_skipBad), sorts = parsed.GetValue(_leastConfident);
        bool hasDocuments = input == InputFormat.Documents || output >= OutputFormat.Doccano;
        if ((skipsBad || sorts) && !hasDocuments)
        {
            throw new InputException(
                "--skip-bad needs --input documents, and --least-confident-first needs that or --output doccano or label-studio.");
        }

        // Waiting for input that is all white space must not outlast Ctrl+C.
        text.BeforeWaiting = cancellation.ThrowIfCancellationRequested;
        var faults = new InputFaults(text, areSkippable: input == InputFormat.Documents, skipsBad ? Terminal.Error : null);
        if (hasDocuments)
        {
            var job = DocumentJob.For(tagger, search, output, threads, Terminal.Error);
            faults.After(() => job.Run(text, input, sorts, Terminal.Output, cancellation));
            return;
        }

        if (output == OutputFormat.View && Terminal.IsTyping && parsed.GetValue(_file) is null)
        {
            Terminal.Error.WriteLine("Type or paste some text, and then an empty line. Ctrl+C ends.");
        }

        // A view shows doubt without being asked to.
        var writer = SentenceWriter.For(output, tagger, search, Terminal);
        search = output is OutputFormat.Html or OutputFormat.View ? search with { Confidence = true } : search;
        search = search with { Parses = writer.ShowsTrees && tagger.HasParser };
        var pipeline = new OrderedPipeline<InputSentence>(
            Terminal.Output, threads, (sentence, lines) => writer.Write(sentence, search.Run(tagger.Tagger, sentence.ToSentence()), lines));
        text.BeforeWaiting += pipeline.Submit;

        faults.After(() =>
        {
            Terminal.Output.Write(writer.Opening);
            IEnumerable<InputSentence> sentences = InputSentence.AllIn(text, input, tagger);
            pipeline.Run(new LanguageCheck(tagger, Terminal.Error).Watch(sentences, each => each.TextOf(0, each.Length)), cancellation);
            Terminal.Output.Write(writer.Closing);
        });
    }

    private OutputFormat OutputFor(InputFormat input, OpenTagger tagger) => input switch
    {
        InputFormat.Conllu => OutputFormat.Conllu,
        InputFormat.Documents => OutputFormat.Jsonl,
        _ => Terminal.ScreenWidth is not null && !tagger.Engine.Layers.IsEmpty ? OutputFormat.View : OutputFormat.Columns,
    };
}
