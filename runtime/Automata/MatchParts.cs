namespace CompiledTagger.CompilerServices;

/// <summary>The named parts and the constants of a match, each as it ends. It is valid until this thread's next search.</summary>
internal ref struct MatchParts
{
    private readonly PatternTable _table;
    private readonly NumberStack _marks;
    private ReadOnlySpan<int> _mark;
    private int _next;

    /// <param name="table">The table.</param>
    /// <param name="node">The first node of the pattern's walk.</param>
    /// <param name="match">All the text that it matched.</param>
    public MatchParts(PatternTable table, int node, ReadOnlySpan<char> match)
    {
        (_table, _marks) = (table, NodeWalk.OfThread.MarksOf(table, node, match));
        _next = _marks.Count;
    }

    public readonly ValuePart Part => (ValuePart)_mark[(int)MarkField.Part];

    /// <summary>Null for a part that is some of the text.</summary>
    public readonly decimal? Constant => RoleOf(_mark) == MarkRole.GivesConstant ? new decimal(Data) : null;

    /// <summary>Where such a part lies in the match.</summary>
    public readonly Range Range
    {
        get
        {
            int opening = _next;
            for (int depth = 1; depth > 0;)
            {
                depth += RoleOf(_table.Record(_marks[++opening].High)) switch { MarkRole.Opens => -1, MarkRole.Closes => 1, _ => 0 };
            }

            return _marks[opening].Low.._marks[_next].Low;
        }
    }

    private readonly ReadOnlySpan<int> Data => _table.List(_mark[(int)MarkField.Data]);

    public bool MoveNext()
    {
        while (_next > 0)
        {
            _mark = _table.Record(_marks[--_next].High);
            if (RoleOf(_mark) != MarkRole.Opens)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Whether it is some of the text, and has this name.</summary>
    public readonly bool IsCalled(ReadOnlySpan<char> name)
    {
        ReadOnlySpan<int> own = Data;
        bool isSame = RoleOf(_mark) == MarkRole.Closes && own.Length == name.Length;
        for (int index = 0; isSame && index < name.Length; index++)
        {
            isSame = own[index] == name[index];
        }

        return isSame;
    }

    private static MarkRole RoleOf(ReadOnlySpan<int> mark) => (MarkRole)mark[(int)MarkField.Role];
}
