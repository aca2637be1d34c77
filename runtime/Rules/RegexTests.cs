namespace CompiledTagger.CompilerServices;

/// <summary>The regular expressions that a model's patterns test tokens with, by their numbers.</summary>
/// <remarks>One token passes if it holds a match. Several that were joined pass if all of their text is one.</remarks>
internal interface IRegexTests
{
    bool Holds(int regex, ReadOnlySpan<char> token, bool isJoined);

    /// <summary>Pushes a pair whose low number is the expression's, once or more, for each that holds.</summary>
    void FindAll(ReadOnlySpan<char> token, bool isJoined, NumberStack found);
}

/// <summary>Those that the generator compiled.</summary>
internal sealed class CompiledRegexTests(PatternTable table) : IRegexTests
{
    public bool Holds(int regex, ReadOnlySpan<char> token, bool isJoined) =>
        new Automaton(table, token).Matches(SearchOf(isJoined), 0, token.Length, regex);

    public void FindAll(ReadOnlySpan<char> token, bool isJoined, NumberStack found) =>
        new Automaton(table, token).Find(SearchOf(isJoined), 0, token.Length, found);

    private int SearchOf(bool isJoined) => table[isJoined ? TableField.WholeSearch : TableField.WithinSearch];
}
