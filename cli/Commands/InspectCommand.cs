using CompiledTagger.CompilerServices;
using CompiledTagger.Generator.Planning;

namespace CompiledTagger.Tool;

internal sealed class InspectCommand : ToolCommand
{
    private readonly Argument<string> _model;
    private readonly Argument<string[]> _words;
    private readonly Option<int?> _top;
    private readonly Option<bool> _plan;

    public InspectCommand(Terminal terminal)
        : base("inspect", "Shows a model's tags, templates, strongest weights and compiled size, or a word table's entries.", terminal)
    {
        _model = Operand<string>("MODEL", "A .tagger file; or a word table: a .words file, or english.");
        _words = Operand<string[]>("WORD", "Words to look up in a word table.", ArgumentArity.ZeroOrMore);
        _top = Value<int?>("--top", "How many of the strongest weights, or of a word's neighbours, to show. By default 20.");
        _plan = Value<bool>("--plan", "Show what the generator decides and why, and the tables that it makes.");
    }

    protected override void Run(ParseResult parsed, CancellationToken cancellation)
    {
        string path = parsed.GetRequiredValue(_model);
        string[] words = parsed.GetValue(_words) ?? [];
        if (words.Length > 0 || KnowledgeView.IsTable(path))
        {
            new KnowledgeView(LoadKnowledge(path, EncodingOf(parsed)), Terminal).Show(words, parsed.GetValue(_top) ?? 20);
            return;
        }

        var model = TaggerModel.Load(path, EncodingOf(parsed));
        ModelDefinition definition = model.Definition;
        ModelPlan plan = model.Plan();
        (string Name, string Value)[] facts =
        [
            ("kind", definition.Description),
            .. definition.Notes.Where(note => note.Name != GateLearner.Note),
            .. GateOf(definition, "gate"),
            ("tags", $"{model.Tags.Count}: {string.Join(' ', model.Tags.Select(Fields.Write))}"),
            ("known words", $"{model.KnownWords.Count()}"),
            .. definition.Knowledge is { } known
                ? [("knowledge", $"{known.WordCount} words in {known.Groups.Count} groups")]
                : Array.Empty<(string, string)>(),
            ("tokenizer", Keywords.Of(definition.Tokenizer.Kind)),
            ("line breaks", OptionNames.Of(Tokenizers.OptionsOf(definition.Tokenizer).LineBreaks)),
            .. definition.Rules is { IsEmpty: false } rules
                ? [("rules", $"{rules.Phrases.Count} phrases, {rules.PatternCount} patterns, {rules.Once.Count} types that occur once")]
                : Array.Empty<(string, string)>(),
            .. definition.Layers.Select(layer => ($"layer {layer.Kind.Name}", layer.Kind.Describe(layer.Model))),
            .. definition.Layers.SelectMany(layer => GateOf(layer.Model, $"gate of {layer.Kind.Name}")),
            ("decoder", $"{plan.Main.Decoder.Name}, on {plan.Main.Lanes.Description}"),
            ("compiled size", $"{plan.Layout.Size:N0} bytes of tables"),
        ];
        Array.ForEach(facts, fact => Terminal.Output.WriteLine($"{fact.Name}: {fact.Value}"));
        Terminal.Output.WriteLine();
        if (parsed.GetValue(_plan))
        {
            WritePlan(plan);
            return;
        }

        if (definition.Templates.Count > 0)
        {
            Terminal.Table(
                ["Function", "Value"], FunctionsOf(definition).Select(used => new[] { used.Name, used.Meaning }), textColumns: 2);
            Terminal.Table(
                ["Template", "Features", "Weights"],
                definition.Templates.Select(weights =>
                    new[] { NameOf(weights), $"{weights.Rows.Count}", $"{weights.Rows.Sum(row => row.Scores.Length)}" }));
        }

        Terminal.Table(
            ["Strongest", "Tag", definition.Kind == ModelKind.Crf ? "Weight" : "Score"],
            Rows(definition).SelectMany(row => row.Scores, (row, score) => (row.Name, score.Tag, score.Score))
                .OrderByDescending(weight => definition.Kind == ModelKind.Crf ? Math.Abs(weight.Score) : weight.Score)
                .Take(parsed.GetValue(_top) ?? 20)
                .Select(weight => new[] { weight.Name, model.Tags.ElementAtOrDefault(weight.Tag) ?? "</s>", $"{weight.Score:G4}" }),
            textColumns: 2);
    }

    private static string NameOf(TemplateWeights weights) => weights.IsInGate ? $"{weights.Template} (gate)" : $"{weights.Template}";

    private static IEnumerable<(string, string)> GateOf(ModelDefinition model, string name)
    {
        if (model.GateMargin is { } margin)
        {
            string extent = $"{model.Templates.Count(weights => weights.IsInGate)} of {model.Templates.Count} templates, margin {margin}";
            IEnumerable<string> measured = model.Notes.Where(note => note.Name == GateLearner.Note).Select(note => note.Value);
            yield return (name, string.Join("; it ", measured.Prepend(extent)));
        }
    }

    private void WritePlan(ModelPlan plan)
    {
        Terminal.Table(
            ["Decision", "Choice", "Reason"],
            plan.Decisions.Select(each => new[] { each.Topic, each.Choice, each.Reason }),
            textColumns: 3);
        Terminal.Table(
            ["Table", "Offset", "Bytes"],
            plan.Layout.Sections.Select(each => new[] { $"{each.Owner}.{each.Name}", $"{each.Offset}", $"{each.Length}" }));
    }

    private static IEnumerable<FeatureFunction> FunctionsOf(ModelDefinition model) => model.Templates
        .SelectMany(weights => weights.Template.Atoms)
        .SelectMany(atom => atom.Reading.Chain)
        .Select(reading => reading.Function)
        .Distinct();

    private static IEnumerable<(string Name, TagScore[] Scores)> Rows(ModelDefinition model)
    {
        var writer = new ModelWriter(model, TextWriter.Null);
        return
        [
            .. model.Transitions.Select(row => ($"after {writer.Describe(row.Key)}", row.Scores)),
            .. model.Emissions.Concat(model.Attributes ?? []).Select(row => (Fields.Write(row.Key), row.Scores)),
            .. model.Templates
                .Where(weights => !model.GivesUnits(weights))
                .SelectMany(
                    weights => weights.Rows,
                    (weights, row) => ($"{weights.Template} = {writer.Describe(weights.Template, row.Key)}", row.Scores)),
        ];
    }
}
