using System.Net;

namespace CompiledTagger.Benchmarks;

internal static class Chart
{
    private const int Left = 290, Width = 420, RowHeight = 24, Top = 40;

    /// <summary>Horizontal bars on a linear scale, as SVG.</summary>
    public static string Bars(string title, (string Name, double Value)[] rows)
    {
        double scale = Width / rows.Max(row => row.Value);
        IEnumerable<string> bars = rows.OrderBy(row => row.Value).Select((row, index) => $"""
            <g transform="translate({Left},{Top + (index * RowHeight)})">
              <text x="-8" y="14" text-anchor="end">{WebUtility.HtmlEncode(row.Name)}</text>
              <rect width="{row.Value * scale:F1}" height="18" fill="{(row.Name.StartsWith("Conventional", StringComparison.Ordinal) ? "#999" : "#2f6fb3")}"/>
              <text x="{(row.Value * scale) + 6:F1}" y="14">{row.Value:F1}</text>
            </g>
            """);
        return $"""
            <svg xmlns="http://www.w3.org/2000/svg" width="{Left + Width + 60}" height="{Top + (rows.Length * RowHeight) + 10}"
              font-family="sans-serif" font-size="13" fill="#222">
            <rect width="100%" height="100%" fill="#fff"/>
            <text x="{Left}" y="24" font-weight="bold">{title}</text>
            {string.Join('\n', bars)}
            </svg>

            """;
    }
}
