using System.Globalization;

namespace CompiledTagger.Model;

/// <summary>
/// Reads a neural model's whole numbers: the rows of its templates, and <c>[window]</c>, <c>[gru]</c> and <c>[output]</c>.
/// </summary>
internal sealed class NetworkSections(ModelText text, Network network, TableReader tables, int tagCount)
{
    private Section? _output;

    public static int WidthOf(Field field, ModelText text)
    {
        if (text.Version < 2)
        {
            throw field.Problem(ProblemKind.Header, "A neural model starts with 'tagger: 2'.");
        }

        return CheckSize(WholeNumber(field, int.MaxValue), Limits.NetworkWidth, "The width", field);
    }

    /// <summary>A bias and then weights, from a field on.</summary>
    public static int[] UnitOf(List<Field> fields, int first) =>
        [.. fields.Skip(first).Select((field, index) => WholeNumber(field, index == 0 ? Limits.NetworkBias : Limits.NetworkWeight))];

    /// <summary>Reads rows that are a value for each of a template's atoms, and then a number for each unit.</summary>
    public void ReadTemplate(Section section, TemplateWeights weights, Func<List<Field>, Feature> readKey)
    {
        if (weights.Template.OnTagPairs)
        {
            throw section.Argument.Problem(
                ProblemKind.Template, $"A network cannot read '{Template.PreviousTag}'. Its steps are in [transitions].");
        }

        int keyLength = weights.Template.Atoms.Length;
        var lineOfKey = new Dictionary<Feature, int>(section.Rows.Count);
        text.ForEach(section.Rows, line =>
        {
            List<Field> fields = FieldsOf(line, keyLength + network.Width, $"{keyLength} value(s) and then {network.Width} numbers");
            Feature key = readKey(fields);
            if (lineOfKey.TryGetValue(key, out int earlier))
            {
                throw fields[0].Problem(ProblemKind.Duplicate, $"Line {earlier} already has a row for these values. Remove one.");
            }

            lineOfKey[key] = line.Number;
            var row = new TagScore[network.Width];
            for (int unit = 0; unit < row.Length; unit++)
            {
                row[unit] = new TagScore(unit, WholeNumber(fields[keyLength + unit], Limits.EmbeddingValue));
            }

            weights.Rows.Add(new Row<Feature>(key, row));
        });
    }

    public void Read(Section section)
    {
        switch (section.Name.Text)
        {
            case "window":
                ReadWindow(section);
                break;
            case "gru":
                ReadGru(section);
                break;
            default:
                // Its rows can be judged only once the size of the hidden layer is known.
                _output = section;
                break;
        }
    }

    public void Finish()
    {
        if (network.HiddenCount == 0 || _output is null)
        {
            string missing = _output is null ? "[output]" : "[window] or [gru]";
            text.Report(text.Last, ProblemKind.Truncated, $"The network ends here with no {missing}. The file may have been cut short.");
            return;
        }

        var rows = new int[]?[tagCount];
        text.ForEach(_output.Rows, line =>
        {
            List<Field> fields = FieldsOf(line, 2 + network.HiddenCount, $"a tag, a bias and {network.HiddenCount} weights");
            int tag = tables.Tag(fields[0]);
            rows[tag] = rows[tag] is null
                ? UnitOf(fields, 1)
                : throw fields[0].Problem(ProblemKind.Duplicate, "This tag already has a row. Remove one.");
        });

        network.Output.AddRange(rows.OfType<int[]>());
        if (network.Output.Count < tagCount && !text.HasErrors)
        {
            text.Report(
                _output.Heading,
                ProblemKind.Truncated,
                $"[output] has rows for {network.Output.Count} of the {tagCount} tags. Each needs one.");
        }
    }

    private static int CheckSize(int size, int most, string what, Field place) => size > 0 && size <= most && size % Limits.UnitStep == 0
        ? size
        : throw place.Problem(
            ProblemKind.Limit, $"{what} is {size}, and must be a multiple of {Limits.UnitStep} from {Limits.UnitStep} to {most}.");

    private static int WholeNumber(Field field, int largest)
    {
        bool isWhole = int.TryParse(field.Text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out int number);
        return isWhole && number >= -largest && number <= largest
            ? number
            : throw field.Problem(ProblemKind.Score, $"{Fields.Show(field.Text)} is not a whole number within ±{largest}.");
    }

    private void ReadWindow(Section section)
    {
        RequireFirst(section, isFirst: network.HiddenCount == 0);
        bool isNumber = int.TryParse(section.Argument.Text, NumberStyles.None, CultureInfo.InvariantCulture, out int radius);
        network.Radius = isNumber && radius <= Limits.WindowRadius
            ? radius
            : throw section.Name.Problem(
                ProblemKind.Limit, $"[window] is followed by the number of tokens on each side, from 0 to {Limits.WindowRadius}.");

        CheckSize(section.Rows.Count, Limits.HiddenUnits, "The number of rows", section.Name);
        ReadUnits(section, network.WindowInputs, network.Window);
    }

    private void ReadGru(Section section)
    {
        List<int[]> rows = Keywords.Choose(section.Argument, ProblemKind.Section, "forward", "backward") == 0
            ? network.Forward
            : network.Backward;
        RequireFirst(section, isFirst: network.Window.Count + rows.Count == 0);
        if (section.Rows.Count % Network.Gates != 0)
        {
            throw section.Name.Problem(
                ProblemKind.Syntax, $"A GRU has {Network.Gates} rows for each unit, and this one has {section.Rows.Count} in all.");
        }

        int units = CheckSize(section.Rows.Count / Network.Gates, Limits.HiddenUnits, "The number of units", section.Name);
        ReadUnits(section, network.Width + units, rows);
    }

    private static void RequireFirst(Section section, bool isFirst)
    {
        if (!isFirst)
        {
            throw section.Name.Problem(
                ProblemKind.Duplicate, "A network has one [window], or else one [gru] for each direction. Remove one.");
        }
    }

    private void ReadUnits(Section section, int inputs, List<int[]> rows) =>
        text.ForEach(section.Rows, line => rows.Add(UnitOf(FieldsOf(line, 1 + inputs, $"a bias and {inputs} weights"), 0)));

    private List<Field> FieldsOf(Line line, int count, string wanted)
    {
        List<Field> fields = text.FieldsOf(line);
        return fields.Count == count
            ? fields
            : throw fields[0].Problem(ProblemKind.Syntax, $"The row has {fields.Count} fields, and needs {wanted}.");
    }
}
