using System.Globalization;

namespace CompiledTagger.Training;

/// <summary>Reads brat's pair of a <c>.txt</c> and an <c>.ann</c> file. Relations, events, attributes and notes are no spans.</summary>
internal static class BratReader
{
    public static bool IsPair(string path) =>
        HasExtension(path, ".ann") || (HasExtension(path, ".txt") && File.Exists(Path.ChangeExtension(path, ".ann")));

    public static bool HasExtension(string path, string extension) => Path.GetExtension(path).Equals(extension, StringComparison.OrdinalIgnoreCase);

    public static SpanDocument Read(string path, CorpusOptions options, ReadingNotes notes)
    {
        string labels = HasExtension(path, ".ann") ? path : Path.ChangeExtension(path, ".ann");
        using var file = InputText.Open(HasExtension(path, ".txt") ? path : Path.ChangeExtension(path, ".txt"), options.Encoding);
        string text = file.ReadAll(LiteralScanner.LongestRecord)
            ?? throw new InputException(file.Name, 0, $"A document can hold at most {LiteralScanner.LongestRecord} characters. Cut it into parts.");
        var spans = new List<LabeledSpan>();
        foreach (InputLine line in InputText.ReadLines(labels, options.Encoding).Where(line => !line.IsBlank))
        {
            string[] fields = line.Text.Trim().Split('\t');
            if (fields[0][0] is 'R' or 'E' or 'A' or 'M' or 'N' or '#' or '*' && fields.Length > 1)
            {
                continue;
            }

            string[] head = fields.ElementAtOrDefault(1)?.Split([' ', ';'], StringSplitOptions.RemoveEmptyEntries) ?? [];
            int[] offsets = [.. head.Skip(1).Select(offset => int.TryParse(offset, NumberStyles.None, CultureInfo.InvariantCulture, out int number) ? number : -1)];
            if (fields[0][0] != 'T' || offsets.Length is 0 || offsets.Length % 2 == 1 || offsets.Contains(-1))
            {
                throw new InputException(labels, line.Number, "A span is an id such as T1, a tab, its type, start and end, a tab, and its text.");
            }

            // brat writes a span that runs over a line break in pieces too.
            string? quote = fields.Length > 2 ? string.Join('\t', fields[2..]) : null;
            if (Enumerable.Range(1, (offsets.Length / 2) - 1).All(piece => offsets[2 * piece] - offsets[(2 * piece) - 1] is >= 0 and <= 2))
            {
                spans.Add(new LabeledSpan(offsets[0], offsets[^1], head[0], offsets.Length == 2 ? quote : null));
                continue;
            }

            notes.Add(labels, line.Number, "span(s) are in pieces, each of which became a span", quote ?? head[0]);
            spans.AddRange(offsets.Chunk(2).Select(piece => new LabeledSpan(piece[0], piece[1], head[0], null)));
        }

        return new SpanDocument(text, [.. spans], OffsetUnit.CodePoints, labels, 0);
    }
}
