using System.Text.RegularExpressions;
using CompiledTagger.Redaction;

namespace CompiledTagger.Benchmarks;

/// <summary>Redaction of prose against the yardstick, and of log lines against expressions for the structured types alone.</summary>
internal static partial class Redacting
{
    private static readonly Regex[] s_patterns =
        [Email(), Url(), Phone(), IPv4(), IPv6(), Card(), Iban(), NationalNumber(), Date(), Age(), UserName(), Secret()];

    public static void Run(Report report)
    {
        var yardstick = new Yardstick();
        string[] paragraphs = Workspace.TestText().Split("\n\n"), lines = LogLines.Make(20_000);
        char[] output = new char[1 << 16];
        void RedactAll(string[] texts) => Array.ForEach(texts, text => PersonalData.Redact(text, output, out _));

        double[] prose = Workspace.WarmTurns(Workspace.Timed(() => yardstick.Run()), Workspace.Timed(() => RedactAll(paragraphs)));
        report.Table("Redacting prose, a paragraph a call", "Lookups a token", "Bytes a token");
        long bytes = Workspace.Allocated(() => RedactAll(paragraphs));
        report.Row("EWT's test split", $"{prose[1] / prose[0]:F2}", $"{bytes / yardstick.TokenCount}");

        double[] logs = Workspace.WarmTurns(
            Workspace.Timed(() => Array.ForEach(lines, line => CountMatches(line))), Workspace.Timed(() => RedactAll(lines)));
        double megabytes = lines.Sum(line => line.Length) / 1e6;
        report.Table("Log lines, a line a call", "Million chars/s", "Share of the expressions' rate");
        report.Row($"{s_patterns.Length} `[GeneratedRegex]` expressions, finding only", $"{megabytes / logs[0]:F1}", "1.00");
        report.Row("`PersonalData.Redact`", $"{megabytes / logs[1]:F1}", $"{logs[0] / logs[1]:F2}");
        report.Line($"\nCompiledTagger.Redaction.dll has {new FileInfo(typeof(PersonalData).Assembly.Location).Length / 1e6:F1} MB.");
    }

    private static int CountMatches(string line)
    {
        int count = 0;
        foreach (Regex pattern in s_patterns)
        {
            count += pattern.Count(line);
        }

        return count;
    }

    [GeneratedRegex(@"\b[\w.+-]+@[\w-]+(?:\.[\w-]+)+")]
    private static partial Regex Email();

    [GeneratedRegex("""\bhttps?://[^\s"<>]+""")]
    private static partial Regex Url();

    [GeneratedRegex(@"\+\d(?:[ .-]?\d){7,14}|\(?\b\d{3}\)?[ .-]\d{3}[ .-]\d{4}\b")]
    private static partial Regex Phone();

    [GeneratedRegex(@"\b\d{1,3}(?:\.\d{1,3}){3}\b")]
    private static partial Regex IPv4();

    [GeneratedRegex(@"\b(?:[0-9a-fA-F]{1,4}:){2,7}:?[0-9a-fA-F]{1,4}\b")]
    private static partial Regex IPv6();

    [GeneratedRegex(@"\b[2-6]\d{3}(?:[ -]?\d){9,15}\b")]
    private static partial Regex Card();

    [GeneratedRegex(@"\b[A-Z]{2}\d\d(?: ?[A-Z\d]){11,30}\b")]
    private static partial Regex Iban();

    [GeneratedRegex(@"\b\d{3}-\d\d-\d{4}\b|\b[A-Z]{1,2}\d{6,9}\b")]
    private static partial Regex NationalNumber();

    [GeneratedRegex(@"\b\d\d?[/.]\d\d?[/.]\d{4}\b")]
    private static partial Regex Date();

    [GeneratedRegex(@"\b\d\d?[ -]years?[ -]old\b|\baged?[ :=]+\d\d?\b", RegexOptions.IgnoreCase)]
    private static partial Regex Age();

    [GeneratedRegex(@"(?:\buser(?:name)?=|/home/)[\w.-]+", RegexOptions.IgnoreCase)]
    private static partial Regex UserName();

    [GeneratedRegex("""(?:password|secret|token|api_?key)"?[=:] ?"?[^\s;"]+|Bearer \S+""", RegexOptions.IgnoreCase)]
    private static partial Regex Secret();
}
