using System.Text.RegularExpressions;

namespace CompiledTagger.CompilerServices;

public sealed partial class SpanRules
{
    /// <summary>Compiles patterns that release 0.2.0 left as text.</summary>
    /// <param name="data">The model's packed tables.</param>
    /// <param name="phrases">The table in them that has the phrases.</param>
    /// <param name="patterns">Each pattern's type, and its steps with spaces between them.</param>
    /// <param name="once">The types that a sentence has at most once.</param>
    public SpanRules(string data, NumberTable phrases, (int Type, string Steps)[] patterns, int[] once)
        : this(data, phrases, patterns: 0, once)
    {
        var table = new TableBuilder();
        string[] regexes = new TokenPatternWriter(table)
            .Write(patterns.Select(pattern => (pattern.Type, Array.ConvertAll(pattern.Steps.Split(' '), PatternStep.Parse))));
        (Table, Regexes) = (new PatternTable(table.ToData(), 0), new LibraryRegexTests(regexes));
    }
}

/// <summary>Runs regular expressions with .NET's own engine, each built when it is first needed.</summary>
internal sealed class LibraryRegexTests(string[] sources) : IRegexTests
{
    // Without backtracking, no text can make a match slow.
    private const RegexOptions Options = RegexOptions.NonBacktracking | RegexOptions.CultureInvariant;

    private (Regex Within, Regex Whole)[] Built =>
        field ??= Array.ConvertAll(sources, source => (new Regex(source, Options), new Regex($"^(?:{source})$", Options)));

    public bool Holds(int regex, ReadOnlySpan<char> token, bool isJoined) =>
        (isJoined ? Built[regex].Whole : Built[regex].Within).IsMatch(token);

    public void FindAll(ReadOnlySpan<char> token, bool isJoined, NumberStack found)
    {
        for (int regex = 0; regex < sources.Length; regex++)
        {
            if (Holds(regex, token, isJoined))
            {
                found.Push(token.Length, regex);
            }
        }
    }
}
