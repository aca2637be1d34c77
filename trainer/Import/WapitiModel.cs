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
            throw lines.Fault($"This is a Wapiti model of type {header[0] switch { "0" => "maxent", "1" => "MEMM", _ => Fields.Show(header[0]) }}. Only type crf can be imported.");
        }

        int weightCount = lines.Number(header[^1], "the number of weights");
        string[] reader = Counts(lines, "#rdr#", '/');
        if (reader is ["0", ..] or [_, _, not "0", ..])
        {
            throw lines.Fault("The model was trained without patterns, or on maxent input (--me). Only models with patterns can be imported.");
        }

        var features = new NamedFeatures(lines, Padding.Wapiti);
        foreach (string pattern in Netstrings(lines, reader[0]))
        {
            features.AddTemplate(pattern);
        }

        var model = new ModelBuilder([.. Netstrings(lines, Counts(lines, "#qrk#", '#')[0]).Select(ByteLines.Decode)], lines.Fault);
        List<(string Name, long Size)> observations = [.. Netstrings(lines, Counts(lines, "#qrk#", '#')[0]).Select(name => (name, features.SizeOf(name, model.TagCount)))];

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

        return next.Index == long.MaxValue && lines.AtEnd ? model.WithTemplates(Padding.Wapiti) : throw lines.Fault("There are more weights than the header and the observations allow.");

        (long, double) NextWeight(long after) => weightCount-- == 0 ? (long.MaxValue, 0) : WeightOf(lines, after);
    }

    private static string[] Counts(ByteLines lines, string prefix, char separator) =>
        lines.Next($"'{prefix}'") is var line && line.StartsWith(prefix, StringComparison.Ordinal) ? line[prefix.Length..].Split(separator) : throw lines.Fault($"Expected '{prefix}'.");

    private static IEnumerable<string> Netstrings(ByteLines lines, string count) => Enumerable.Range(0, lines.Number(count, "a count")).Select(_ =>
        lines.Next("a string").Split(':', 2) is [var length, [.., ','] text] && lines.Number(length, "a length") == text.Length - 1
            ? text[..^1]
            : throw lines.Fault("Expected 'length:text,' with the right length. The file may have been saved in another encoding."));

    private static (long Index, double Weight) WeightOf(ByteLines lines, long after)
    {
        Match match = HexWeight().Match(lines.Next("a weight"));
        if (match.Success && long.Parse(match.Groups["index"].ValueSpan, CultureInfo.InvariantCulture) is var index && index > after)
        {
            string fraction = match.Groups["fraction"].Value;
            double weight = Math.ScaleB(
                ulong.Parse(match.Groups["whole"].Value + fraction, NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture),
                int.Parse(match.Groups["exponent"].ValueSpan, CultureInfo.InvariantCulture) - (4 * fraction.Length));
            if (weight <= Limits.Score)
            {
                return (index, match.Groups["minus"].Success ? -weight : weight);
            }
        }

        throw lines.Fault("Expected 'index=weight', with a rising index and a hexadecimal weight within ±1e9.");
    }

    [GeneratedRegex(@"^(?<index>[0-9]{1,18})=(?<minus>-)?0x(?<whole>[0-9a-f])(\.(?<fraction>[0-9a-f]{1,15}))?p(?<exponent>[-+]?[0-9]{1,4})\s*$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex HexWeight();
}
