namespace CompiledTagger.Training;

/// <summary>Keeps a spreadsheet from taking text for a formula, by an apostrophe before it.</summary>
internal static class SpreadsheetText
{
    public static string Guard(string text) => NeedsGuard(text) ? "'" + text : text;

    /// <summary>The inverse of <see cref="Guard"/>.</summary>
    public static string Unguard(string cell) => cell.StartsWith('\'') && NeedsGuard(cell) ? cell[1..] : cell;

    // Text that already looks guarded is guarded again, or reading it back would take an apostrophe of its own.
    private static bool NeedsGuard(string text) =>
        text.AsSpan().TrimStart('\'').TrimStart() is ['=' or '+' or '-' or '@' or '＝' or '＋' or '－' or '＠', ..];
}
