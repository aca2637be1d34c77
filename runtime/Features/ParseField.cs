namespace CompiledTagger.CompilerServices;

/// <summary>What a parser can do next. Of equally good moves, the first is taken.</summary>
internal enum Move
{
    /// <summary>The buffer's first word goes on the stack.</summary>
    Shift,

    /// <summary>The top word leaves the stack, and depends on the buffer's first.</summary>
    Left,

    /// <summary>The top word leaves the stack, and depends on the word below it.</summary>
    Right,
}

/// <summary>The numbers that a parser keeps of each word. Each is -1 where there is no such word or value.</summary>
internal enum ParseField
{
    Head,
    Relation,
    Below,
    Next,
    Previous,
    Left,
    Left2,
    Right,
    Right2,
    Distance,
    Lefts,
    Rights,
    Lemma,
    Analysis,
}

/// <summary>The numbers of the model format on which the trainer, the generator and the running parser agree.</summary>
internal static class Parsing
{
    public const int Moves = 3;

    /// <summary>Distances and counts of dependents from here on are not told apart.</summary>
    public const int LongestDistance = 12, MostDependents = 4;

    /// <summary>How far from its own word a crossing arc looks for its head.</summary>
    public const int CrossingReach = 32;
}
