using System.Text;

namespace CompiledTagger.Tool;

internal sealed class ExplainCommand : ToolCommand
{
    private readonly Argument<string> _model;
    private readonly Argument<string[]> _text;
    private readonly Option<string> _token;
    private readonly Option<int?> _top;
    private readonly Option<InputFormat?> _input;

    public ExplainCommand(Terminal terminal)
        : base("explain", "Shows why each token got its tag and not the runner-up.", terminal)
    {
        _model = ModelOperand();
        _text = Operand<string[]>("TEXT", "The text, or a file that holds it. By default, standard input.", ArgumentArity.ZeroOrMore);
        _token = Value<string>("--token", "Explain only this word, or the token with this number in each sentence, from 1.");
        _top = Value<int?>("--top", "How many features to show for a token. By default 8.");
        _input = Choice<InputFormat>("--input", "The form of the input, as for 'tag'.");
    }

    protected override void Run(ParseResult parsed, CancellationToken cancellation)
    {
        TaggerModel model = OpenModel(parsed.GetRequiredValue(_model));
        var open = new OpenTagger(model, Terminal);
        CompilerServices.Tagger<int> tagger = open.Tagger;
        var explainer = new Explainer(model.Definition);
        using InputText text = parsed.GetValue(_text) switch
        {
            null or [] => new InputText(Terminal.Input, "standard input", EncodingOf(parsed)),
            [var path] when File.Exists(path) => InputText.Open(path, EncodingOf(parsed)),
            var words => new InputText(new MemoryStream(Encoding.UTF8.GetBytes(string.Join(' ', words))), "text", null),
        };
        string? wanted = parsed.GetValue(_token);
        foreach (LabeledSentence sentence in InputSentence.AllIn(text, parsed.GetValue(_input), open).Select(input => input.Input))
        {
            int[] path = new int[sentence.Length];
            float[] marginals = new float[sentence.Length * tagger.TagCount];
            tagger.Tag(sentence.ToSentence(), path);
            tagger.Marginals(sentence.ToSentence(), marginals);
            GateLead[] leads = explainer.LeadsOf(sentence);
            foreach (int position in Enumerable.Range(0, path.Length)
                .Where(position => wanted is null || wanted == sentence.Words[position] || wanted == $"{position + 1}"))
            {
                cancellation.ThrowIfCancellationRequested();
                float[] row = marginals[(position * tagger.TagCount)..((position + 1) * tagger.TagCount)];
                int tag = path[position], rival = Enumerable.Range(0, row.Length)
                    .Where(other => other != tag)
                    .DefaultIfEmpty(tag)
                    .MaxBy(other => row[other]);
                Terminal.Output.WriteLine(
                    $"{position + 1}. {sentence.Words[position]}: {model.Tags[tag]} ({Percent(row[tag])}%), "
                        + $"and not {model.Tags[rival]} ({Percent(row[rival])}%)");
                Terminal.Output.WriteLine(model.Definition.GateMargin is { } margin ? Describe(leads[position], margin, tag) : "");
                Compare(explainer.Of(sentence, path, position), model, tag, rival, Math.Max(0, parsed.GetValue(_top) ?? 8));
            }
        }
    }

    private static string Describe(GateLead lead, double margin, int tag)
    {
        if (!lead.Settles(margin))
        {
            return "The gate leaves it open.\n";
        }

        return lead.Tag == tag
            ? "The gate settles it, whatever the rest of the evidence says.\n"
            : "The gate would settle it otherwise, but the rules decide.\n";
    }

    private static string[] Row(string name, double chosen, double other)
    {
        bool arePossible = double.IsFinite(chosen) && double.IsFinite(other);
        return [name, Show(chosen), Show(other), arePossible ? $"{chosen - other:+0.00;-0.00;0.00}" : "decides"];

        static string Show(double score) => double.IsFinite(score) ? $"{score:F2}" : "ruled out";
    }

    // What rules a tag out has no score to add, so it stands apart from the total.
    private void Compare(List<Evidence> evidence, TaggerModel model, int tag, int rival, int top)
    {
        ILookup<bool, Evidence> byPossible = evidence.ToLookup(item => double.IsFinite(item.Scores[tag] + item.Scores[rival]));
        Evidence[] scored = [.. byPossible[true].OrderByDescending(item => Math.Abs(item.Scores[tag] - item.Scores[rival]))];
        int shown = Math.Min(top, scored.Count(item => item.Scores[tag] != item.Scores[rival]));
        List<string[]> rows = [.. byPossible[false].Concat(scored[..shown]).Select(item => Sum(item.Description, [item]))];
        if (shown < scored.Length)
        {
            rows.Add(Sum($"{scored.Length - shown} more", scored[shown..]));
        }

        rows.Add(Sum(byPossible[false].Any() ? "total of the scores" : "total", scored));
        Terminal.Table(["Evidence", model.Tags[tag], model.Tags[rival], "Difference"], rows);

        string[] Sum(string name, Evidence[] items) =>
            Row(name, items.Sum(item => item.Scores[tag]), items.Sum(item => item.Scores[rival]));
    }
}
