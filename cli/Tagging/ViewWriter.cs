using System.Text;
using CompiledTagger.CompilerServices;
using Spectre.Console;
using Spectre.Console.Rendering;

namespace CompiledTagger.Tool;

/// <summary>For a person at a terminal: a word a line in aligned columns, with a bracket beside each span and any arcs in front.</summary>
/// <param name="tagger">The model.</param>
/// <param name="terminal">The screen.</param>
/// <param name="showsAll">Whether every label has its probability, and not only a doubtful one.</param>
internal sealed class ViewWriter(OpenTagger tagger, Terminal terminal, bool showsAll) : SentenceWriter
{
    private const int NarrowestScreen = 60;

    // The sixteen basic colours follow the terminal's own theme, light or dark.
    private static readonly Color[] s_colours = [Color.Blue, Color.Purple, Color.Olive, Color.Teal, Color.Green, Color.Red];
    private static readonly string[][] s_labels =
    [
        ["NOUN", "ORG"], ["PROPN", "PER"], ["NUM", "LOC"], ["PRON", "ADV", "DATE", "TIME"], ["ADJ", "MONEY", "PERCENT"],
        ["VERB", "AUX", "EMAIL", "URL"],
    ];

    private static readonly Style s_faint = new(decoration: Decoration.Dim);

    public override bool ShowsTrees => true;

    protected override void Write(InputSentence sentence, TaggedPath path, int rank, StringBuilder output)
    {
        (string Heading, Func<int, IRenderable> Cell)[] columns = [.. ColumnsOf(sentence, path)];
        var grid = new Grid();
        Array.ForEach(columns, column => grid.AddColumn(new GridColumn { NoWrap = column.Heading != "features" }));
        grid.AddRow([.. columns.Select(column => new Text(column.Heading, new Style(decoration: Decoration.Dim | Decoration.Underline)))]);
        for (int token = 0; token < sentence.Length; token++)
        {
            grid.AddRow([.. columns.Select(column => column.Cell(token))]);
        }

        using var text = new StringWriter();
        IAnsiConsole console = AnsiConsole.Create(new AnsiConsoleSettings
        {
            Out = new AnsiConsoleOutput(text),
            Ansi = terminal.HasColours ? AnsiSupport.Yes : AnsiSupport.No,
            ColorSystem = terminal.HasColours ? ColorSystemSupport.Standard : ColorSystemSupport.NoColors,
            Enrichment = new ProfileEnrichment { UseDefaultEnrichers = false },
        });
        console.Profile.Width = terminal.ScreenWidth is > 0 and var width ? Math.Max(NarrowestScreen, width) : 1 << 12;
        console.Write(grid);

        output.Append(path.LogProbability is { } score ? $"#{rank}, ln p = {score:F2}\n" : "");
        output.AppendJoin('\n', text.ToString().Split('\n').Select(line => line.TrimEnd())).Append('\n');
    }

    // A control character in the text could otherwise move the cursor or change the colours.
    private static Text Plain(ReadOnlySpan<char> text, Style? style = null) =>
        new(string.Concat(text.ToString().Select(unit => char.IsControl(unit) ? '\uFFFD' : unit)), style);

    private static string Bracket(TokenSpan span, int token) =>
        span.End - span.First == 1 ? "─" : token == span.First ? "┐" : token == span.End - 1 ? "┘" : "│";

    private IEnumerable<(string, Func<int, IRenderable>)> ColumnsOf(InputSentence sentence, TaggedPath path)
    {
        Training.Tree? tree = path.Layers?.Tree;
        if (tree is not null)
        {
            string[] arcs = ArcLines.Of(tree.Heads);
            yield return ("tree", token => new Text(arcs[token], s_faint));
        }

        yield return ("word", token => Plain(sentence.WordAt(token), new Style(decoration: Decoration.Bold)));
        if (path.Layers?[LayerOutput.Lemmas] is { } lemmas)
        {
            yield return ("lemma", token => Plain(lemmas[token]));
        }

        if (!tagger.MarksSpans)
        {
            yield return ("tag", token => Label("", tagger.Tags[path.Tags[token]], path.Confidences![token]));
        }

        if (tree is not null)
        {
            yield return ("relation", token => Plain(tree.Relations[token]));
        }

        if (path.Layers?[LayerOutput.NounPhrases] is { } phrases)
        {
            yield return ("phrase", token => SpanCell(phrases, token));
        }

        if (tagger.EntitiesOf(sentence, path) is { } entities)
        {
            yield return ("entity", token => SpanCell(entities, token));
        }

        if (path.Layers?[LayerOutput.Features] is { } features)
        {
            yield return ("features", token => Plain(features[token].Trim('_').Replace('|', ' '), s_faint));
        }
    }

    private Text SpanCell(TokenSpan[] spans, int token)
    {
        TokenSpan span = Array.Find(spans, each => each.First <= token && token < each.End);
        if (span.End == 0)
        {
            return new Text("");
        }

        return token == span.First
            ? Label(Bracket(span, token) + " ", span.Type, span.Confidence)
            : new Text(Bracket(span, token), StyleOf(span.Type));
    }

    private Text Label(string before, string name, float confidence) =>
        Plain($"{before}{name}{(showsAll || confidence < Doubtful ? $" {100 * confidence:F0}%" : "")}", StyleOf(name));

    // The other universal tags are of small words, and stay plain. A model's own labels take the colours in turn.
    private Style StyleOf(string label)
    {
        int known = Array.FindIndex(s_labels, labels => labels.Contains(label));
        bool staysPlain = known < 0 && (label == NounPhraseTags.Type || UniversalTags.Contains(label));
        int own = tagger.EntityTypes.Concat(tagger.Tags).TakeWhile(other => other != label).Count();
        return staysPlain ? Style.Plain : new Style(s_colours[known >= 0 ? known : own % s_colours.Length]);
    }
}
