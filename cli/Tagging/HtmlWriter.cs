using System.Net;
using System.Text;
using System.Text.RegularExpressions;
using CompiledTagger.CompilerServices;

namespace CompiledTagger.Tool;

/// <summary>Writes one self-contained page: the text with its own line breaks, each word over its tag, and each entity in a box.</summary>
/// <remarks>With a parser, each sentence is followed by its tree.</remarks>
internal sealed partial class HtmlWriter : SentenceWriter
{
    private const string Paragraph = "<p dir=\"auto\">";

    private readonly OpenTagger _tagger;
    private readonly bool _showsAll;
    private readonly List<string> _labels;

    /// <param name="tagger">The model.</param>
    /// <param name="showsAll">Whether every label has its probability, and not only a doubtful one.</param>
    public HtmlWriter(OpenTagger tagger, bool showsAll)
    {
        (_tagger, _showsAll) = (tagger, showsAll);
        string[] wordTags = tagger.MarksSpans ? [] : tagger.Tags;
        _labels = [.. tagger.EntityTypes, .. wordTags];

        IEnumerable<string> legend =
        [
            .. tagger.EntityTypes.Select(type => $"<li><mark {Colour(type)}><small>{Encode(type)}</small></mark></li>"),
            .. wordTags.Select(tag => $"<li {Colour(tag)}><small>{Encode(tag)}</small></li>"),
            tagger.Engine.Layers.Gives(AnalysisParts.NounPhrases) ? "<li class=\"phrase\">noun phrase</li>" : "",
            $"<li class=\"doubt\">less than {100 * Doubtful:F0}% sure</li>",
            tagger.HasParser ? "<li><label><input id=\"trees\" type=\"checkbox\" checked> trees</label></li>" : "",
        ];

        // One pass, so that nothing in a name is taken for a hole.
        Opening = Hole().Replace(Resource("page.html"), hole => hole.Value switch
        {
            "{model}" => Encode(Path.GetFileName(tagger.Model.Name)),
            "{style}" => Resource("view.css"),
            _ => string.Join('\n', legend),
        }) + Paragraph;
    }

    public override string Opening { get; }

    public override string Closing => "</p>\n</main>\n</body>\n</html>\n";

    public override bool ShowsTrees => true;

    protected override void Write(InputSentence sentence, TaggedPath path, int rank, StringBuilder output)
    {
        int lines = path.LogProbability is null ? sentence.LinesBefore : 2;
        output.Append((sentence.Number, rank) == (1, 1) ? "" : lines switch { 0 => "", 1 => "\n", _ => "</p>\n" + Paragraph });
        output.Append(path.LogProbability is { } score ? $"<small>#{rank}, ln p = {score:F2}</small> " : "");

        Dictionary<int, TokenSpan> entities = (_tagger.EntitiesOf(sentence, path) ?? [])
            .DistinctBy(span => span.First)
            .ToDictionary(span => span.First);
        for (int token = 0, end; token < sentence.Length; token = end)
        {
            bool isEntity = entities.TryGetValue(token, out TokenSpan entity);
            end = isEntity ? entity.End : token + 1;
            while (!isEntity && sentence.SharesNext(end - 1) && !entities.ContainsKey(end))
            {
                end++;
            }

            string words = WordsOf(sentence, path, token, end);
            output.Append(
                isEntity
                    ? $"<mark{Classes(Doubt(entity.Confidence))} "
                        + $"{Colour(entity.Type)}>{words}{Label(entity.Type, entity.Confidence)}{Value(sentence, entity)}</mark>"
                    : words);
            output.Append(GapAfter(sentence, end - 1));
        }

        if (path.Layers?.Tree is { Heads.Length: > 1 } tree)
        {
            WriteTree(sentence, path, tree, output);
        }
    }

    private static string Encode(string text) => WebUtility.HtmlEncode(text);

    private static string GapAfter(InputSentence sentence, int token) =>
        sentence.SharesNext(token) ? " " : Encode(sentence.GapAfter(token).ReplaceLineEndings("\n"));

    private static string? Doubt(float confidence) => confidence < Doubtful ? "doubt" : null;

    private static string Classes(params string?[] names) =>
        names.OfType<string>().Any() ? $" class=\"{string.Join(' ', names.OfType<string>())}\"" : "";

    private static string Resource(string name)
    {
        using var reader = new StreamReader(typeof(HtmlWriter).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }

    [GeneratedRegex(@"\{(model|style|legend)\}")]
    private static partial Regex Hole();

    // The style sheet says how the grid is laid out.
    private void WriteTree(InputSentence sentence, TaggedPath path, Tree tree, StringBuilder output)
    {
        int[] levels = ArcLevels.Of(tree.Heads);
        int row = levels.Max() + 2;
        output.Append("<span class=\"tree\" tabindex=\"0\"><span>");
        for (int word = 0; word < levels.Length; word++)
        {
            (int head, string tag) = (tree.Heads[word], _tagger.Tags[path.Tags[word]]);
            (string kind, int top, int first, int last) = head < 0 ? ("root", 1, word, word)
                : head > word ? ("back", row - levels[word], word, head)
                : ("ahead", row - levels[word], head, word);
            output.Append($"<span class=\"arc {kind}\" style=\"grid-area:{top}/{(3 * first) + 2}/{row}/{(3 * last) + 2}\">");
            output.Append($"<small>{Encode(tree.Relations[word])}</small></span>");
            output.Append($"<span style=\"grid-area:{row}/{(3 * word) + 1}/span 1/span 2\"><span class=\"word\" {Colour(tag)}>");
            output.Append($"<span>{Encode(sentence.WordAt(word).ToString())}</span><small>{Encode(tag)}</small></span></span>");
        }

        output.Append("</span></span>");
    }

    private string WordsOf(InputSentence sentence, TaggedPath path, int start, int end)
    {
        // A token whose words are marked apart is shown as those words.
        bool isWhole = !sentence.SharesNext(start - 1) && !sentence.SharesNext(end - 1);
        if (_tagger.MarksSpans && isWhole)
        {
            return Encode(sentence.TextOf(start, end).ReplaceLineEndings("\n"));
        }

        return string.Concat(
            Enumerable.Range(start, end - start)
                .Select(token => Word(sentence, path, token) + (token + 1 < end ? GapAfter(sentence, token) : "")));
    }

    private string Word(InputSentence sentence, TaggedPath path, int token)
    {
        string text = Encode(sentence.WordAt(token).ToString()), tag = _tagger.Tags[path.Tags[token]];
        if (_tagger.MarksSpans)
        {
            return text;
        }

        TokenSpan phrase = Array.Find(path.Layers?[LayerOutput.NounPhrases] ?? [], span => span.First <= token && token < span.End);
        bool isInPhrase = phrase.End > 0;
        float confidence = path.Confidences![token];
        string classes = Classes(
            "word",
            Doubt(confidence),
            isInPhrase ? "phrase" : null,
            isInPhrase && token == phrase.First ? "first" : null,
            token + 1 == phrase.End ? "last" : null);
        string title = path.Layers?[LayerOutput.Lemmas] is { } lemmas && path.Layers[LayerOutput.Features] is { } features
            ? $" title=\"{Encode($"{lemmas[token]} {features[token].Trim('_')}".TrimEnd())}\""
            : "";
        return $"<span{classes} {Colour(tag)}{title}><span>{text}</span>{Label(tag, confidence)}</span>";
    }

    private string Value(InputSentence sentence, in TokenSpan entity) =>
        $"{sentence.ValueOf(entity, _tagger.Context)}" is { Length: > 0 } text ? $"<small class=\"value\">{text}</small>" : "";

    private string Label(string name, float confidence) =>
        $"<small>{Encode(name)}{(_showsAll || confidence < Doubtful ? $" {100 * confidence:F0}%" : "")}</small>";

    // Steps of the golden angle keep any number of hues apart.
    private string Colour(string label) =>
        $"data-label=\"{Encode(label)}\" style=\"--own-hue:{(255 + (_labels.IndexOf(label) * 137)) % 360}\"";
}
