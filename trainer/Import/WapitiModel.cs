using System.Globalization;
using System.Text.RegularExpressions;

namespace CompiledTagger.Training;

/// <summary>Reads Wapiti's model.</summary>
internal static partial class WapitiModel
{
    public static ModelDefinition Read(ByteLines lines)
    {
        string[] header = Counts(lines, "#mdl#", '#');
        if (header is not ([_] or ["2", _]))
        {
            throw lines.Fault(
                $"This is a Wapiti model of type {header[0] switch { "0" => "maxent", "1" => "MEMM", _ => Fields.Show(header[0]) }}. "
                    + "Only type crf can be imported.");
        }

        int weightCount = lines.Number(header[^1], "the number of weights");
        string[] reader = Counts(lines, "#rdr#", '/');
        if (reader is ["0", ..] or [_, _, not "0", ..])
        {
            throw lines.Fault(
                "The model was trained without patterns, or on maxent input (--me). Only models with patterns can be imported.");
        }

        var features = new NamedFeatures(lines, Padding.Wapiti);
        foreach (string pattern in Netstrings(lines, reader[0]))
        {
            features.AddTemplate(pattern);
        }

        var model = new ModelBuilder([.. Netstrings(lines, Counts(lines, "#qrk#", '#')[0]).Select(ByteLines.Decode)], lines.Fault);
        List<(string Name, long Size)> observations = [.. Netstrings(lines, Counts(lines, "#qrk#", '#')[0])
            .Select(name => (name, features.SizeOf(name, model.TagCount)))];

        // Blocks are not stored: they follow one another in the order of the observations, as the weights do.
        (long Index, double Weight) next = NextWeight(-1);
        long first = 0;
        foreach ((string name, long size) in observations)
        {
            var weights = new List<(int, double)>();
            for (; next.Index < first + size; next = NextWeight(next.Index))
            {
                weights.Add(((int)(next.Index - first), next.Weight));
            }

            features.Add(model, name, weights);
            first += size;
        }

        return next.Index == long.MaxValue && lines.AtEnd
            ? model.WithTemplates(Padding.Wapiti)
            : throw lines.Fault("There are more weights than the header and the observations allow.");

        (long, double) NextWeight(long after) => weightCount-- == 0 ? (long.MaxValue, 0) : WeightOf(lines, after);
    }

    private static string[] Counts(ByteLines lines, string prefix, char separator) =>
        lines.Next($"'{prefix}'") is var line && line.StartsWith(prefix, StringComparison.Ordinal)
            ? line[prefix.Length..].Split(separator)
            : throw lines.Fault($"Expected '{prefix}'.");

    private static IEnumerable<string> Netstrings(ByteLines lines, string count) =>
        Enumerable.Range(0, lines.Number(count, "a count")).Select(_ =>
            lines.Next("a string").Split(':', 2) is [var length, [.., ','] text] && lines.Number(length, "a length") == text.Length - 1
                ? text[..^1]
                : throw lines.Fault("Expected 'length:text,' with the right length. The file may have been saved in another encoding."));

    private static (long Index, double Weight) WeightOf(ByteLines lines, long after)
    {
        if (lines.Next("a weight").Split('=', StringSplitOptions.TrimEntries) is [var place, var text]
            && long.TryParse(place, NumberStyles.None, CultureInfo.InvariantCulture, out long index)
            && index > after
            && index < long.MaxValue
            && Parse(text) is >= -Limits.Score and <= Limits.Score and var weight)
        {
            return (index, weight);
        }

        throw lines.Fault("Expected 'index=weight', with a rising index and a weight within ±1e9.");
    }

    // Wapiti writes hexadecimal, but reads whatever C's scanf takes for a number. Anything else is NaN.
    private static double Parse(string text)
    {
        if (Hexadecimal().Match(text) is not { Success: true } match)
        {
            return double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) ? number : double.NaN;
        }

        string fraction = match.Groups["fraction"].Value;
        var digits = UInt128.Parse(match.Groups["whole"].Value + fraction, NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture);
        int exponent = match.Groups["exponent"] is { Success: true } given ? int.Parse(given.ValueSpan, CultureInfo.InvariantCulture) : 0;
        double size = Math.ScaleB((double)digits, exponent - (4 * fraction.Length));
        return text[0] == '-' ? -size : size;
    }

    [GeneratedRegex(
        @"^[-+]?0x(?=\.?[0-9a-f])(?<whole>[0-9a-f]{0,12})(\.(?<fraction>[0-9a-f]{0,20}))?(p(?<exponent>[-+]?[0-9]{1,4}))?$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Hexadecimal();
}
