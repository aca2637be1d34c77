namespace CompiledTagger.Training;

/// <summary>Cuts lines into cells. Only space and tab separate them: any other white space can be a token.</summary>
internal static class Cells
{
    private static readonly char[] s_separators = [' ', '\t'];

    public static string Trim(string text) => text.Trim(s_separators);

    public static string[] AtSpaces(string line) => line.Split(s_separators, StringSplitOptions.RemoveEmptyEntries);

    /// <summary>Every cell between tabs, the empty ones too.</summary>
    public static string[] AtTabs(string line) => Array.ConvertAll(line.Split('\t'), Trim);

    public static string[] FilledAtTabs(string line) => Array.FindAll(AtTabs(line), cell => cell.Length > 0);

    public static bool HasInnerTab(string line) => Trim(line).Contains('\t', StringComparison.Ordinal);
}
