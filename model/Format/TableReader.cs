namespace CompiledTagger.Model;

/// <summary>Reads sections whose rows are a key and then scores for tags: as pairs, or as a matrix under a header row.</summary>
internal sealed class TableReader(ModelText text, ModelDefinition model)
{
    private readonly Dictionary<string, int> _tags = model.Tags
        .Select((name, tag) => (name, tag))
        .ToDictionary(pair => pair.name, pair => pair.tag);

    // For each tag, the last row that named it.
    private readonly int[] _namedIn = new int[model.Tags.Count + 1];
    private int _rowCount;

    /// <summary>A tag's number, or that of the boundary if the field is the marker allowed here.</summary>
    public int Tag(Field field, string? boundary = null)
    {
        if (!field.IsMarker && _tags.TryGetValue(field.Text, out int tag))
        {
            return tag;
        }

        return boundary is not null && field.Is(boundary) ? model.Boundary : throw field.Problem(
            ProblemKind.UnknownTag,
            field.Is("<s>") || field.Is("</s>")
                ? $"{field.Text} cannot stand here: <s> comes only before a step, and </s> only after one."
                : $"{Fields.Show(field.Text)} is not in "
                    + $"[tags].{(Suggestion.For(field.Text, model.Tags) is { Length: > 0 } hint ? hint : " Add it there, or correct it here.")}");
    }

    /// <param name="section">The section.</param>
    /// <param name="keyLength">The number of fields in a key.</param>
    /// <param name="readKey">Reads a key from the first fields of a row.</param>
    /// <param name="rows">Receives the rows.</param>
    /// <param name="sameKey">Compares keys, where their own equality does not.</param>
    public void Read<TKey>(
        Section section, int keyLength, Func<List<Field>, TKey> readKey, List<Row<TKey>> rows, IEqualityComparer<TKey>? sameKey = null)
    {
        string? end = section.Name.Text == "transitions" ? "</s>" : null;
        var lineOfKey = new Dictionary<TKey, int>(section.Rows.Count, sameKey);
        bool mayBeMatrix = section.Name.Text is "transitions" or "emissions" && section.Rows.Count > 1 && !IsAllPairs(section, keyLength);
        if (mayBeMatrix && MatrixColumns(section, keyLength) is { } header)
        {
            if (end is null && !header.All(IsTag))
            {
                ReadTransposed(section, header, Add);
                return;
            }

            text.ForEach(
                section.Rows.Take(1), _ => Pairs([.. header.SelectMany(column => new[] { column, new Field("0", false, 0, 0) })], 0, end));
            text.ForEach(text.HasErrors ? [] : section.Rows.Skip(1), line =>
            {
                List<Field> fields = Cells(line, keyLength, header.Length);
                Add(line, [.. fields.Take(keyLength), .. header.Zip(fields.Skip(keyLength), AsPair).SelectMany(pair => pair)]);
            });
            return;
        }

        text.ForEach(section.Rows, line => Add(line, text.FieldsOf(line) is var fields && fields.Count > keyLength
            ? fields
            : throw fields[fields.Count - 1].Problem(
                ProblemKind.Syntax, $"The row stops short: it needs {keyLength} field(s), then pairs of tag and score.")));

        void Add(Line line, List<Field> fields)
        {
            TKey key = readKey(fields);
            if (lineOfKey.TryGetValue(key, out int earlier))
            {
                string shown = string.Join(" ", fields.Take(keyLength).Select(field => Fields.Show(field.Text)));
                throw fields[0].Problem(
                    ProblemKind.Duplicate,
                    $"Line {earlier} already has a row for {(keyLength == 0 ? "this template" : shown)}. Merge the two.");
            }

            lineOfKey[key] = line.Number;
            rows.Add(new Row<TKey>(key, Pairs(fields, keyLength, end)));
        }
    }

    // In a matrix, a dash leaves the cell unlisted.
    private static bool IsDash(Field cell) => cell.Text is "-" or "–" or "—";

    private static Field[] AsPair(Field tag, Field cell) => IsDash(cell) ? [] : [tag, cell];

    private static bool IsCell(Field field) => IsDash(field) || Scores.TryParse(field.Text.Replace(',', '.'), out _);

    private bool IsTag(Field field) => field.Is("</s>") || _tags.ContainsKey(field.Text);

    private TagScore[] Pairs(List<Field> fields, int first, string? end)
    {
        _rowCount++;
        var scores = new TagScore[(fields.Count - first) / 2];
        for (int index = first; index < fields.Count; index += 2)
        {
            int tag = Tag(fields[index], end);
            if (index + 1 == fields.Count)
            {
                throw fields[index].Problem(ProblemKind.Syntax, $"The tag {Fields.Show(fields[index].Text)} has no score after it.");
            }

            if (_namedIn[tag] == _rowCount)
            {
                throw fields[index].Problem(
                    ProblemKind.Duplicate, $"The row already has a score for {Fields.Show(fields[index].Text)}. Remove one.");
            }

            _namedIn[tag] = _rowCount;
            scores[(index - first) / 2] = new TagScore(tag, Scores.Read(fields[index + 1], model));
        }

        return scores;
    }

    // Numbers can be tags, so a header row can look like a row of pairs. The rows after it then settle the matter.
    private bool IsAllPairs(Section section, int keyLength) => section.Rows.Take(8).All(line =>
        TryFields(line) is { } fields && fields.Count > keyLength && (fields.Count - keyLength) % 2 == 0
        && fields.Skip(keyLength).Select((field, index) => index % 2 == 0 ? IsTag(field) : IsCell(field)).All(fits => fits));

    // The first row is a header if the second is all numbers, and the first has a name over each, perhaps after a corner.
    private Field[]? MatrixColumns(Section section, int keyLength)
    {
        if (TryFields(section.Rows[0]) is not { } header
            || TryFields(section.Rows[1]) is not { } row
            || row.Count <= keyLength
            || !row.Skip(keyLength).All(IsCell))
        {
            return null;
        }

        int corner = header.Count - (row.Count - keyLength);
        bool fits = corner >= 0 && corner <= keyLength;
        return fits && (header.Skip(corner).All(IsTag) || !header.All(IsCell)) ? [.. header.Skip(corner)]
            : header.All(IsTag) ? [.. header] : null;
    }

    // Emissions as textbooks print them: words across, and tags down.
    private void ReadTransposed(Section section, Field[] words, Action<Line, List<Field>> add)
    {
        List<Field>[] rows = [.. words.Select(word => new List<Field> { word })];
        var seen = new HashSet<int>();
        text.ForEach(section.Rows.Skip(1), line =>
        {
            List<Field> fields = Cells(line, 1, words.Length);
            if (!seen.Add(Tag(fields[0])))
            {
                throw fields[0].Problem(
                    ProblemKind.Duplicate, $"The matrix already has a row for {Fields.Show(fields[0].Text)}. Remove one.");
            }

            for (int column = 0; column < words.Length; column++)
            {
                _ = IsDash(fields[column + 1]) ? 0 : Scores.Read(fields[column + 1], model);
                rows[column].AddRange(AsPair(fields[0], fields[column + 1]));
            }
        });

        foreach (List<Field> row in text.HasErrors ? [] : rows)
        {
            text.ForEach(section.Rows.Take(1), line => add(line, row));
        }
    }

    private List<Field> Cells(Line line, int keyLength, int columns)
    {
        List<Field> fields = text.FieldsOf(line);
        return fields.Count == keyLength + columns ? fields : throw fields[0].Problem(
            ProblemKind.Syntax,
            $"The header row has {columns} column(s), and this row has {Math.Max(0, fields.Count - keyLength)}. "
                + "Write '-' in an empty cell.");
    }

    private List<Field>? TryFields(Line line)
    {
        try
        {
            return [.. text.FieldsOf(line)];
        }
        catch (FormatProblem)
        {
            // It is reported when the row itself is read.
            return null;
        }
    }
}
