namespace CompiledTagger.CompilerServices;

/// <summary>What a rule found: some tokens, and the first tag of their type.</summary>
internal readonly record struct RuleMatch(int First, int End, int Type, CharMatch Chars = default)
{
    /// <summary>The word at an offset: -1 is the one before it, 0 its first, and 1 the one after it.</summary>
    public int WordAt(int offset) => offset > 0 ? End - 1 + offset : First + offset;
}

/// <summary>The match of a pattern of chars, which may lie inside its tokens. The default is that of any other span.</summary>
/// <param name="Pattern">The pattern.</param>
/// <param name="Lead">The chars of its first token that come before it.</param>
/// <param name="Length">Its chars.</param>
internal readonly record struct CharMatch(CompiledPattern Pattern, int Lead, int Length)
{
    public bool Exists => Length > 0;

    /// <summary>Where it lies, given where its tokens do.</summary>
    public TokenRange Within(TokenRange first, TokenRange last) =>
        Exists ? new(first.Start + Lead, Length) : new(first.Start, last.End - first.Start);
}

/// <summary>A pattern of chars, which can read the parts of its matches. The default reads none.</summary>
/// <param name="Rules">The rules that it is one of.</param>
/// <param name="Number">Its place among their patterns of chars.</param>
internal readonly record struct CompiledPattern(SpanRules? Rules, int Number)
{
    public bool HasParts => PartsStart >= 0;

    /// <summary>Whether a match is an entity even inside a longer one.</summary>
    public bool HoldsInside => this[CharPatternField.HoldsInside] == 1;

    private int PartsStart => this[CharPatternField.PartsStart];

    private int this[CharPatternField name] =>
        Rules?.Table is { } table ? table.Record(table.List(TableField.CharPatterns)[Number])[(int)name] : -1;

    public EntityValue ValueOf(ReadOnlySpan<char> match, in ValueContext context) =>
        PartsStart is >= 0 and var node ? ValueReader.Read(new MatchParts(Rules!.Table, node, match), match, context) : default;

    /// <summary>Where the first part with a name lies in a match; nowhere if there is none.</summary>
    public Range PartOf(ReadOnlySpan<char> match, string name)
    {
        if (PartsStart is >= 0 and var node)
        {
            for (var parts = new MatchParts(Rules!.Table, node, match); parts.MoveNext();)
            {
                if (parts.IsCalled(name))
                {
                    return parts.Range;
                }
            }
        }

        return default;
    }
}
