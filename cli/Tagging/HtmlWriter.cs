using System.Net;
using System.Text;

namespace CompiledTagger.Tool;

/// <summary>Writes one self-contained page: each entity, or else each token, in its label's colour.</summary>
internal sealed class HtmlWriter : SentenceWriter
{
    private readonly SpanTags _spans;
    private readonly List<string> _labels;

    public HtmlWriter(TaggerModel model)
    {
        _spans = new SpanTags(model.Tags);
        _labels = [.. _spans.HasPrefixes ? model.Tags.SelectMany(tag => _spans.Spans([tag], strict: false)).Select(span => span.Type).Distinct() : model.Tags];
        using var page = new StreamReader(typeof(HtmlWriter).Assembly.GetManifestResourceStream("page.html")!);
        Opening = page.ReadToEnd().Replace("{model}", WebUtility.HtmlEncode(Path.GetFileName(model.Name)), StringComparison.Ordinal);
    }

    public override string Opening { get; }

    public override string Closing => "</main>\n</body>\n</html>\n";

    protected override void Write(InputSentence sentence, TaggedPath path, int rank, StringBuilder output)
    {
        Dictionary<int, (int Start, int End, string Label)> marks =
            (_spans.HasPrefixes ? _spans.Spans(path.Tags, strict: false) : path.Tags.Select((tag, token) => (token, token + 1, tag))).ToDictionary(mark => mark.Item1);
        output.Append("<p dir=\"auto\">").Append(path.LogProbability is { } score ? $"<small>#{rank}, ln p = {score:F2}</small> " : "");
        for (int token = 0, end; token < path.Tags.Length; token = end)
        {
            bool isMarked = marks.TryGetValue(token, out (int Start, int End, string Label) mark);
            end = isMarked ? mark.End : token + 1;
            while (!isMarked && sentence.SharesNext(end - 1) && !marks.ContainsKey(end))
            {
                end++;
            }

            // A token whose words are marked apart is shown as those words.
            bool isPart = sentence.SharesNext(token - 1) || sentence.SharesNext(end - 1);
            string text = WebUtility.HtmlEncode(isPart ? string.Join(' ', sentence.Tokens.WordArray[token..end]) : sentence.TextOf(token, end));
            if (isMarked)
            {
                // Steps of the golden angle keep any number of hues apart.
                int hue = (205 + (_labels.IndexOf(mark.Label) * 137)) % 360;
                string confidence = path.Confidences is null ? "" : $" {100 * path.Confidences[token..end].Min():F0}%";
                text = $"<mark style=\"--hue:{hue}\">{text}<small>{WebUtility.HtmlEncode(mark.Label)}{confidence}</small></mark>";
            }

            output.Append(text).Append(sentence.IsSpacedAfter(end - 1) || sentence.SharesNext(end - 1) ? " " : "");
        }

        output.Append("</p>\n");
    }
}
