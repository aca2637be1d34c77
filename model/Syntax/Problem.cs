namespace CompiledTagger.Model;

/// <summary>The kinds of thing that can be wrong with a model. The number is the diagnostic's id, and never changes.</summary>
internal enum ProblemKind
{
    Syntax = 1,
    Header = 2,
    NewerVersion = 3,
    Section = 4,
    UnknownTag = 5,
    Duplicate = 6,
    Score = 7,
    Template = 8,
    Truncated = 9,
    Encoding = 10,
    Limit = 11,
    DeadEnd = 12,
}

/// <summary>Something wrong in a file. Lines and columns count from 1, and the offset in the file from 0.</summary>
internal sealed record Problem(ProblemKind Kind, string Message, int Line, int Column, int Length, int Offset = 0)
{
    public bool IsError => Kind != ProblemKind.DeadEnd;
}

/// <summary>Abandons one line of a file. The place is counted in chars from the start of the text being read.</summary>
internal sealed class FormatProblem(ProblemKind kind, string message, int start, int length) : Exception(message)
{
    public ProblemKind Kind => kind;

    public int Start => start;

    public int Length => length;
}
