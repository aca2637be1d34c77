using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;

namespace CompiledTagger.Training;

/// <summary>The rows of CSV, as RFC 4180 has them: a quoted cell keeps its spaces and its line breaks.</summary>
internal static class CsvRows
{
    public static IEnumerable<TableRow> Read(IEnumerable<InputLine> lines, char delimiter, CorpusSource source, bool trims = true)
    {
        var configuration = new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            Delimiter = $"{delimiter}",
            TrimOptions = trims ? TrimOptions.Trim : TrimOptions.None,
            IgnoreBlankLines = false,

            // A quote inside a bare cell, as in 5", is text.
            BadDataFound = null,
        };
        using var feed = new LineFeed(lines, source);
        using var parser = new CsvParser(feed, configuration);
        for (; parser.Read(); feed.StartRecord())
        {
            InputLine first = feed.First;
            string[] cells = parser.Record!;

            // A quote that was meant as a token opens a cell that swallows the rows up to the next quote.
            if (feed.RanOut || cells.Any(cell => cell.StartsWith(delimiter) && cell.Contains('\n', StringComparison.Ordinal)))
            {
                throw source.Fault(first, "A quote opens a cell here that is not closed. A cell that is just a quote is written \"\"\"\".");
            }

            if (first.EndsInReturn)
            {
                cells = Array.ConvertAll(cells, cell => cell.Replace("\n", "\r\n", StringComparison.Ordinal));
            }

            yield return new TableRow(first, cells.All(cell => cell.Length == 0) ? [] : cells, WithoutEmptyEnd(cells));
        }
    }

    private static IEnumerable<string[]> WithoutEmptyEnd(string[] cells)
    {
        while (cells is [_, .., ""])
        {
            yield return cells = cells[..^1];
        }
    }

    /// <summary>Gives the parser a line at a time, so that it is known where each record starts.</summary>
    private sealed class LineFeed(IEnumerable<InputLine> lines, CorpusSource source) : TextReader
    {
        private readonly IEnumerator<InputLine> _lines = lines.GetEnumerator();
        private ReadOnlyMemory<char> _unread;
        private int _recordLength;
        private int _quotes;

        /// <summary>The first line of the record.</summary>
        public InputLine First { get; private set; }

        /// <summary>Whether the file ended inside the record.</summary>
        public bool RanOut { get; private set; }

        public void StartRecord() => _recordLength = 0;

        public override int Read(char[] buffer, int index, int count)
        {
            if (_unread.IsEmpty && !NextLine())
            {
                RanOut = true;
                return 0;
            }

            count = Math.Min(count, _unread.Length);
            _unread[..count].CopyTo(buffer.AsMemory(index));
            _unread = _unread[count..];
            return count;
        }

        protected override void Dispose(bool disposing)
        {
            _lines.Dispose();
            base.Dispose(disposing);
        }

        private static string WithoutSpaceAfterQuote(string line) => line.TrimEnd(' ') is [.., '"'] trimmed ? trimmed : line;

        private bool NextLine()
        {
            do
            {
                if (!_lines.MoveNext())
                {
                    return false;
                }
            }
            while (_recordLength == 0 && Comments.IsSure(_lines.Current.Text));

            First = _recordLength == 0 ? _lines.Current : First;
            string text = _lines.Current.Text;
            _quotes = (_recordLength == 0 ? 0 : _quotes) + text.AsSpan().Count('"');
            _unread = ((_quotes % 2 == 0 ? WithoutSpaceAfterQuote(text) : text) + "\n").AsMemory();
            _recordLength += _unread.Length;
            if (_recordLength > Limits.LineChars + 1)
            {
                throw source.Fault(
                    First, $"A row can hold at most {Limits.LineChars} characters. A quote on this line may never be closed.");
            }

            return true;
        }
    }
}
