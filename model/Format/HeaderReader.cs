using System.Globalization;

namespace CompiledTagger.Model;

/// <summary>Reads the <c>name: value</c> lines that open a model file.</summary>
internal static class HeaderReader
{
    public const int Version = 3;

    private static readonly string[] s_settings =
        [
            "tagger", "ends-with", "kind", "scores", "order", "tokenizer", "hyphens", "line-breaks", "ideographs", "normalize", "spans",
            "padding", "width", "gate-margin", "lemmas",
        ];

    private static readonly string[] s_layerSettings = ["kind", "scores", "order", "spans", "width", "gate-margin", "lemmas"];
    private static readonly string[] s_notes =
        ["description", "data", "credit", "licence", "license", "training", "cross-validation", "gate", "source"];

    public static void Read(ModelText text, ModelDefinition model)
    {
        var seen = new Dictionary<string, Line>();
        text.ForEach(text.Header, line =>
        {
            (Field name, Field value) = text.Divide(line, ':')
                ?? throw new FormatProblem(
                    ProblemKind.Header,
                    "Expected 'name: value', a [section], or a comment that starts with '#'.",
                    line.Start,
                    line.End - line.Start);
            string key = name.Text.ToLowerInvariant();
            if (s_notes.Contains(key))
            {
                model.Notes.Add((key, value.Text));
                return;
            }

            if (seen.TryGetValue(key, out Line earlier))
            {
                throw name.Problem(ProblemKind.Duplicate, $"'{key}' is already set on line {earlier.Number}. Remove one.");
            }

            if (text.Heading is not null && s_settings.Except(s_layerSettings).Contains(key))
            {
                throw name.Problem(ProblemKind.Header, $"'{key}' holds for the whole model, so a layer cannot set it.");
            }

            seen[key] = line;
            Set(name with { Text = key }, value, text, model);
        });

        // A newer format may have anything in its header, so the version is then the only thing worth saying.
        if (text.Problems.Any(problem => problem.Kind == ProblemKind.NewerVersion))
        {
            text.Problems.RemoveAll(problem => problem.Kind != ProblemKind.NewerVersion);
        }
        else if (!text.HasErrors && text.Heading is null && !(seen.ContainsKey("tagger") && seen.ContainsKey("kind")))
        {
            text.Report(new Line(1, 0, 0, 0), ProblemKind.Header, "A model starts with 'tagger: 1' and then 'kind: hmm' or 'kind: crf'.");
        }
        else if (model.Kind == ModelKind.Crf && model.Order > 1)
        {
            text.Report(seen["order"], ProblemKind.Header, "A CRF has order 1. Only an HMM can have a higher order.");
        }
        else if (!text.HasErrors && model.Parser is not null && (model.Network is null || text.Version < 3))
        {
            text.Report(
                text.Heading!.Heading,
                ProblemKind.Header,
                "A parser has 'kind: neural' and 'width:', and its model starts with 'tagger: 3'.");
        }
        else if (!text.HasErrors && model.GateMargin is not null && GateFault(text, model) is { } fault)
        {
            text.Report(seen["gate-margin"], ProblemKind.Header, fault);
        }
        else if (!text.HasErrors && model.Network is not null != seen.ContainsKey("width"))
        {
            text.Report(seen[model.Network is null ? "width" : "kind"], ProblemKind.Header, "'kind: neural' and 'width:' go together.");
        }
        else if (!text.HasErrors && model.Network is { } network)
        {
            text.ForEach([seen["width"]], line => network.Width = NetworkSections.WidthOf(text.Divide(line, ':')!.Value.After, text));
        }
    }

    private static string? GateFault(ModelText text, ModelDefinition model)
    {
        if (text.Version < 3)
        {
            return "A model with a gate starts with 'tagger: 3'.";
        }

        if (model is not { Kind: ModelKind.Crf, Morphology: null })
        {
            return "Only a CRF of templates or a network can have a gate.";
        }

        bool hasSections = text.Sections.TakeWhile(section => section.Name.Text != "layer").Any(section => section.Name.Text == "gate");
        return hasSections ? null : "'gate-margin:' needs at least one [gate] section.";
    }

    private static void Set(Field name, Field value, ModelText text, ModelDefinition model)
    {
        const ProblemKind Header = ProblemKind.Header;
        switch (name.Text)
        {
            case "tagger":
                text.Version = WholeNumber(value);
                if (text.Version > Version)
                {
                    throw value.Problem(
                        ProblemKind.NewerVersion,
                        $"The model is in format {value.Text}, and this CompiledTagger reads up to format {Version}. Update the package.");
                }

                break;
            case "ends-with":
                if (text.Sections.Count == 0 || text.Sections[text.Sections.Count - 1] is not { Name.Text: "end", Rows.Count: 0 })
                {
                    text.Report(
                        text.Last,
                        ProblemKind.Truncated,
                        "The header says that the last line is [end], but the file stops here. "
                            + "Copy it again, or move [end] back to the end.");
                }

                break;
            case "kind":
                int kind = Keywords.Choose(value, Header, "hmm", "crf", "neural");
                model.Kind = kind == 0 ? ModelKind.Hmm : ModelKind.Crf;
                model.Network = kind == 2 ? new Network() : null;
                break;
            case "width":
                break;
            case "gate-margin":
                model.GateMargin = Scores.TryParse(value.Text, out double margin) && margin is >= 0 and <= Limits.Score
                    ? margin
                    : throw value.Problem(Header, $"{Fields.Show(value.Text)} is not a number from 0 to 1e9.");
                break;
            case "lemmas":
                Morphology morphology = model.Morphology is { } own && text.Version >= 3
                    ? own
                    : throw name.Problem(Header, "'lemmas:' is for the layer of analyses, in a model that starts with 'tagger: 3'.");
                morphology.PrefersKnown = Keywords.Choose(value, Header, "any", "known") == 1;
                break;
            case "scores":
                model.Scale = Keywords.Parse<ScoreScale>(value, Header);
                break;
            case "order":
                model.Order = WholeNumber(value) is <= Limits.Order and var order
                    ? (int)order
                    : throw value.Problem(ProblemKind.Limit, $"The order can be at most {Limits.Order}.");
                break;
            case "tokenizer":
                model.Tokenizer.Kind = Keywords.Parse<TokenizerName>(value, Header);
                break;
            case "hyphens":
                model.Tokenizer.KeepHyphens = Keywords.Choose(value, Header, "split", "keep") == 1;
                break;
            case "line-breaks":
                model.Tokenizer.LineBreaks = Keywords.Parse<LineBreakName>(value, Header);
                break;
            case "ideographs":
                model.Tokenizer.SplitIdeographs = Keywords.Choose(value, Header, "keep", "split") == 1;
                break;
            case "normalize":
                model.Normalizes = Keywords.Choose(value, Header, "no", "yes") == 1;
                break;
            case "spans":
                model.StrictSpans = Keywords.Choose(value, Header, "free", "strict") == 1;
                break;
            case "padding":
                model.Padding = Keywords.Parse<Padding>(value, Header);
                break;
            default:
                throw name.Problem(
                    Header,
                    $"There is no header line {Fields.Show(name.Text)}.{Suggestion.For(name.Text, s_settings.Concat(s_notes))} A remark "
                        + "starts with '#' or 'description:'.");
        }
    }

    private static long WholeNumber(Field field) =>
        long.TryParse(field.Text, NumberStyles.None, CultureInfo.InvariantCulture, out long number) && number > 0
            ? number
            : throw field.Problem(ProblemKind.Header, $"{Fields.Show(field.Text)} is not a whole number from 1 up.");
}
