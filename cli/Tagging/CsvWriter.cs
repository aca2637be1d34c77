using System.Text;
using CompiledTagger.CompilerServices;

namespace CompiledTagger.Tool;

/// <summary>Writes a token a row for a spreadsheet, in which no text can become a formula. It reads back as a corpus.</summary>
internal sealed class CsvWriter(OpenTagger tagger, Search search) : SentenceWriter
{
    private readonly string[] _valueNames = tagger.HasValues ? ValueFields.Names : [];

    // Without a byte order mark, Excel takes the file for a legacy code page.
    public override string Opening =>
        $"\uFEFFsentence,word,{string.Concat(LayerOutput.GivenBy(tagger.Engine.Layers).Select(each => each.Column + ","))}"
        + string.Concat(_valueNames.Select(name => name + ","))
        + $"{(search.Confidence ? "confidence," : "")}tag\r\n";

    protected override void Write(InputSentence sentence, TaggedPath path, int rank, StringBuilder output)
    {
        string id = search.Paths is null ? $"{sentence.Number}" : $"{sentence.Number} rank {rank}";
        string[][] columns = [sentence.Tokens.WordArray, .. path.Layers?.Columns(sentence.Length) ?? []];
        TokenSpan[] entities = _valueNames.Length > 0 ? tagger.SpansOf(sentence, path) : [];
        for (int token = 0; token < path.Tags.Length; token++)
        {
            output.Append(id).Append(',').AppendJoin(',', columns.Select(column => Quoted(column[token]))).Append(',');
            if (_valueNames.Length > 0)
            {
                // A value stands at its entity's first token. It is the tool's own text, so a minus needs no guard.
                string[] value = sentence.ValueOf(Array.Find(entities, span => span.First == token), tagger.Context).Cells;
                output.AppendJoin("", value.Select(cell => $"\"{cell}\","));
            }

            output.Append(path.Confidences is null ? "" : $"{path.Confidences[token]:F6},");
            output.Append(Quoted(tagger.Tags[path.Tags[token]])).Append("\r\n");
        }
    }

    // Every cell is quoted, so that none is cut in two where the spreadsheet expects semicolons.
    private static string Quoted(string text) => $"\"{SpreadsheetText.Guard(text).Replace("\"", "\"\"", StringComparison.Ordinal)}\"";
}
