namespace CompiledTagger.Tool;

internal sealed class LearnCommand : ToolCommand
{
    private readonly Argument<string[]> _texts;
    private readonly Option<string> _output, _credit;
    private readonly Option<string[]> _lists;
    private readonly Option<TokenizerKind?> _tokenizer;
    private readonly Option<int?> _threads;

    public LearnCommand(Terminal terminal)
        : base("learn", "Makes a word table from unlabelled text, for 'train --knowledge'.", terminal)
    {
        _texts = Operand<string[]>(
            "TEXT", "Plain or gzipped text in any language. A million words help, and more help more.", ArgumentArity.OneOrMore);
        _output = Value<string>("--output", "The .words file to write. An existing one is replaced whole or not at all.", "-o");
        _lists = Value<string[]>("--list", "A list, as NAME=FILE, with a word or phrase a line, and perhaps a tab and a value.");
        _tokenizer = Choice<TokenizerKind>("--tokenizer", "How the text is split. By default, whichever suits it.");
        _credit = Value<string>("--credit", "Whom to credit for the text and the lists, in every model that uses the table.");
        _threads = Value<int?>("--threads", "The most threads. It does not change the table.");
    }

    protected override void Run(ParseResult parsed, CancellationToken cancellation)
    {
        string[] paths = parsed.GetRequiredValue(_texts);
        var options = new KnowledgeOptions
        {
            Lists = [.. (parsed.GetValue(_lists) ?? []).Select(NamedFile)],
            Tokenizer = parsed.GetValue(_tokenizer),
            Encoding = EncodingOf(parsed),
            Credit = parsed.GetValue(_credit),
            Threads = parsed.GetValue(_threads) ?? Environment.ProcessorCount,
        };
        string output = parsed.GetValue(_output) is [_, ..] named
            ? named
            : throw new InputException("Name the table to write, as in '-o my.words'.");
        CheckOutput(output, [.. paths, .. options.Lists.Select(list => list.Value)]);

        // A log gets a line for each step, and for each tenth of the work.
        (string, int) last = default;
        Knowledge table = Terminal.WithProgress(hasBar: Terminal.IsInteractive, show =>
            Knowledge.Learn(
                paths,
                options with { Progress = new Reporter<(string Step, double Done)>(now => Report(show, now.Step, now.Done)) },
                cancellation));
        table.Save(output);
        Terminal.Error.WriteLine(
            $"Wrote {output}: {table.Entries.Count:N0} words and {table.Lists.Sum(list => list.Phrases.Count):N0} longer names.");

        void Report(Action<string, double> show, string step, double done)
        {
            if (Terminal.IsInteractive || last != (step, (int)(10 * done)))
            {
                last = (step, (int)(10 * done));
                show($"{100 * done,3:F0}%  {step}", done);
            }
        }
    }
}
