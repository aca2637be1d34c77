using System.Text;

namespace CompiledTagger.Tool;

/// <summary>Writes a token a row for a spreadsheet, in which no text can become a formula. It reads back as a corpus.</summary>
internal sealed class CsvWriter(OpenTagger tagger, Search search) : SentenceWriter
{
    // Without a byte order mark, Excel takes the file for a legacy code page.
    public override string Opening =>
        $"\uFEFFsentence,word,{string.Concat(LayerOutput.GivenBy(tagger.Engine.Layers).Select(each => each.Column + ","))}"
        + $"{(search.Confidence ? "confidence," : "")}tag\r\n";

    protected override void Write(InputSentence sentence, TaggedPath path, int rank, StringBuilder output)
    {
        string id = search.Paths is null ? $"{sentence.Number}" : $"{sentence.Number} rank {rank}";
        string[][] columns = [sentence.Tokens.WordArray, .. path.Layers?.Columns(sentence.Length) ?? []];
        for (int token = 0; token < path.Tags.Length; token++)
        {
            output.Append(id).Append(',').AppendJoin(',', columns.Select(column => Quoted(column[token]))).Append(',');
            output.Append(path.Confidences is null ? "" : $"{path.Confidences[token]:F6},");
            output.Append(Quoted(tagger.Tags[path.Tags[token]])).Append("\r\n");
        }
    }

    // Every cell is quoted, so that none is cut in two where the spreadsheet expects semicolons.
    private static string Quoted(string text) => $"\"{SpreadsheetText.Guard(text).Replace("\"", "\"\"", StringComparison.Ordinal)}\"";
}
