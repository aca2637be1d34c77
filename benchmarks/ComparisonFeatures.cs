namespace CompiledTagger.Benchmarks;

/// <summary>The comparison features as strings, which is how other tools take them.</summary>
internal static class ComparisonFeatures
{
    private static readonly Template[] s_templates = [.. FeatureTemplates.Comparison.Templates];
    private static readonly TokenReading[] s_readings = [.. s_templates
        .SelectMany(template => template.Atoms)
        .Select(atom => atom.Reading)
        .Distinct()];
    private static readonly int[][] s_readingOf = Array.ConvertAll(
        s_templates, template => Array.ConvertAll(template.Atoms, atom => Array.IndexOf(s_readings, atom.Reading)));
    private static readonly string[] s_prefixes = [.. s_templates.Select((_, index) => $"{index}=")];
    private static readonly ReadingValues s_values = new(new ModelDefinition());

    public static string NameOf(int template, string?[] values) => s_prefixes[template] + string.Join(' ', values);

    /// <summary>The 25 attributes of each word. Each function is computed once a word.</summary>
    public static string[][] Of(string[] words)
    {
        string[] cells = Array.ConvertAll(words, s_values.Cell);
        string[][] readings = Array.ConvertAll(s_readings, reading => s_values.Along(reading, cells));
        string[][] items = new string[words.Length][];
        for (int position = 0; position < words.Length; position++)
        {
            items[position] = new string[s_templates.Length];
            for (int template = 0; template < s_templates.Length; template++)
            {
                items[position][template] = s_readingOf[template].Length switch
                {
                    0 => s_prefixes[template],
                    1 => s_prefixes[template] + Value(template, 0, position),
                    _ => string.Concat(s_prefixes[template], Value(template, 0, position), " ", Value(template, 1, position)),
                };
            }
        }

        return items;

        string? Value(int template, int atom, int position) =>
            position + s_templates[template].Atoms[atom].Offset is >= 0 and var index && index < words.Length
                ? readings[s_readingOf[template][atom]][index]
                : null;
    }
}
