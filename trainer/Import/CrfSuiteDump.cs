namespace CompiledTagger.Training;

/// <summary>Reads the output of <c>crfsuite dump</c>.</summary>
internal static class CrfSuiteDump
{
    private const string Arrow = " --> ";

    public static ModelDefinition Read(ByteLines lines)
    {
        _ = Section(lines, "FILEHEADER").Count();
        string[] labels = [.. Section(lines, "LABELS").Select(line =>
            line.Split(": ", 2) is [_, var label] ? label : throw lines.Fault("Expected 'number: label'."))];
        var model = new ModelBuilder(Array.ConvertAll(labels, ByteLines.Decode), lines.Fault);
        _ = Section(lines, "ATTRIBUTES").Count();
        foreach ((string source, int label, double weight) in Section(lines, "TRANSITIONS").Select(line => Feature(line, labels, lines)))
        {
            model.AddTransition(
                Array.IndexOf(labels, source) is >= 0 and var previous
                    ? previous
                    : throw lines.Fault($"{Fields.Show(source)} is not a label."),
                label,
                weight);
        }

        foreach ((string source, int label, double weight) in Section(lines, "STATE_FEATURES").Select(line => Feature(line, labels, lines)))
        {
            model.AddAttribute(ByteLines.Decode(source), label, weight);
        }

        return model.WithAttributes();
    }

    private static IEnumerable<string> Section(ByteLines lines, string name)
    {
        string line;
        while (string.IsNullOrWhiteSpace(line = lines.Next(name)))
        {
        }

        if (line.TrimEnd() != name + " = {")
        {
            throw lines.Fault($"Expected '{name} = {{'.");
        }

        while ((line = lines.Next($"the rest of {name}")).TrimEnd() != "}")
        {
            if (line.Length > 0)
            {
                yield return line;
            }
        }
    }

    // "(type) source --> label: weight". Names are not escaped, so the line is read from its end.
    private static (string Source, int Label, double Weight) Feature(string line, string[] labels, ByteLines lines)
    {
        int start = line.IndexOf(") ", StringComparison.Ordinal) + 2, colon = line.LastIndexOf(": ", StringComparison.Ordinal);
        string names = start >= 2 && colon > start ? line[start..colon] : "";
        int[] fitting = [.. Enumerable.Range(0, labels.Length)
            .Where(label => names.EndsWith(Arrow + labels[label], StringComparison.Ordinal))];
        return fitting is [var label]
            ? (names[..^(Arrow.Length + labels[label].Length)], label, lines.Weight(line[(colon + 2)..]))
            : throw lines.Fault("Expected '(type) source --> label: weight', with one of the model's labels.");
    }
}
