using System.Globalization;
using static CompiledTagger.Training.CorpusFiles;

namespace CompiledTagger.Training;

/// <summary>Reads brat's pair of a <c>.txt</c> and an <c>.ann</c> file. Relations, events, attributes and notes are no spans.</summary>
internal static class BratReader
{
    public static bool IsPair(string path) =>
        HasExtension(path, ".ann") || (HasExtension(path, ".txt") && File.Exists(Path.ChangeExtension(path, ".ann")));

    public static SpanDocument Read(string path, CorpusOptions options)
    {
        string labels = HasExtension(path, ".ann") ? path : Path.ChangeExtension(path, ".ann");
        string text = SpanDocument.TextOf(HasExtension(path, ".txt") ? path : Path.ChangeExtension(path, ".txt"), options);
        var spans = new List<LabeledSpan>();
        foreach (InputLine line in InputText.ReadLines(labels, options.Encoding).Where(line => !line.IsBlank))
        {
            string[] fields = line.Text.Trim().Split('\t');
            if (fields[0][0] is 'R' or 'E' or 'A' or 'M' or 'N' or '#' or '*' && fields.Length > 1)
            {
                continue;
            }

            string[] head = fields.ElementAtOrDefault(1)?.Split([' ', ';'], StringSplitOptions.RemoveEmptyEntries) ?? [];
            int[] offsets = [.. head
                .Skip(1)
                .Select(offset => int.TryParse(offset, NumberStyles.None, CultureInfo.InvariantCulture, out int number) ? number : -1)];
            if (fields[0][0] != 'T' || offsets.Length is 0 || offsets.Length % 2 == 1 || offsets.Contains(-1))
            {
                throw new InputException(
                    labels, line.Number, "A span is an id such as T1, a tab, its type, start and end, a tab, and its text.");
            }

            string? quote = fields.Length > 2 && offsets.Length == 2 ? string.Join('\t', fields[2..]) : null;
            spans.AddRange(
                offsets.Chunk(2).Select((piece, index) => new LabeledSpan(piece[0], piece[1], head[0], quote) { GoesOn = index > 0 }));
        }

        // brat needs an empty file of labels for each text that is still to be read.
        return new SpanDocument(text, [.. spans], OffsetUnit.CodePoints, labels, 0).OpenIfEmpty();
    }
}
