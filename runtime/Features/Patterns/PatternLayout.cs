namespace CompiledTagger.CompilerServices;

// A model's patterns are one table of 32-bit numbers. A record in it has its fields in the order of one of these enums.
// A list is its count and then its items, and is known by its place. Place 0 holds the empty list.
// Compiled libraries hold such tables, so a change to a released layout takes a new LayoutVersion.

/// <summary>The fields at the start of the table.</summary>
internal enum TableField
{
    EmptyList,

    /// <summary>A list with the class of each ASCII char, or 0 for a line feed.</summary>
    AsciiClasses,

    /// <summary>A list of the runs of chars that have one class: the first char in the high half, and the class in the low.</summary>
    ClassRuns,

    /// <summary>A list with the <see cref="CharKind"/> of each class.</summary>
    ClassKinds,

    /// <summary>A list with two numbers for each node: an argument above its <see cref="NodeKind"/>, and the node after it.</summary>
    Nodes,

    /// <summary>The searches for the regular expressions of token tests: anywhere in a token, and over all of joined ones.</summary>
    WithinSearch,
    WholeSearch,

    /// <summary>A list of the places of the patterns of tokens.</summary>
    TokenPatterns,

    /// <summary>The sieves for the first token of a match and for the second.</summary>
    FirstSieve,
    SecondSieve,

    /// <summary>A list with, for each regular expression, a list of the patterns of tokens that can start with it.</summary>
    PatternsByRegex,

    /// <summary>The search for the patterns of chars, and a list of their places.</summary>
    CharSearch,
    CharPatterns,

    /// <summary>The search for the leads, and a list with a search for the patterns of each. The first search leaves those out.</summary>
    LeadSearch,
    LedSearches,

    Count,
}

/// <summary>A search is a list of the places of groups, each of which looks for some of its expressions at once.</summary>
internal enum GroupField
{
    /// <summary>A char that every match has, or 0.</summary>
    NeededChar,

    /// <summary>A list that is a <see cref="StartSieve"/>, or empty.</summary>
    Sieve,

    /// <summary>A list of <see cref="DfaStep"/>s. If that is empty, the group walks through its nodes.</summary>
    Steps,

    /// <summary>
    /// A list of lists. Each has the expressions that end at a state: a number, and a bit for each kind of char that may follow.
    /// </summary>
    Endings,

    /// <summary>The first node, or else a first step for each kind of char before the start.</summary>
    Start,
}

internal enum NodeKind
{
    /// <summary>Takes a char. The argument is the place of a list with a bit for each class.</summary>
    Char,

    /// <summary>Goes on at the argument, or less gladly at the next node.</summary>
    Fork,

    /// <summary>Goes on only between some kinds of char. The argument has their <see cref="CharPlaces"/>.</summary>
    Assertion,

    /// <summary>The argument is the place of a record of <see cref="MarkField"/>s.</summary>
    Mark,

    /// <summary>The argument is the number of the expression that has matched.</summary>
    End,
}

/// <summary>What an assertion can tell of the char on one side.</summary>
internal enum CharKind
{
    None,
    LineFeed,
    Word,
    Other,

    /// <summary>A line feed that ends the text. Only the char after a place can be one.</summary>
    LastLineFeed,
}

internal enum MarkRole
{
    Opens,
    Closes,
    GivesConstant,
}

internal enum MarkField
{
    Role,

    /// <summary>The <see cref="ValuePart"/>.</summary>
    Part,

    /// <summary>A list with the chars of the part's name, or with the bits of its constant.</summary>
    Data,
}

internal enum CharPatternField
{
    Type,

    /// <summary>The first node of the walk that finds its parts, or -1 if it has none.</summary>
    PartsStart,

    /// <summary>A list with three numbers for each condition: its <see cref="ConditionKind"/>, 1 if it must fail, and a place.</summary>
    Conditions,

    /// <summary>1 if a match is an entity even inside a longer one.</summary>
    HoldsInside,
}

internal enum ConditionKind
{
    /// <summary>These two have the place of a search. That for the text before a match reads it backwards.</summary>
    Before,
    After,
    Luhn,
    Mod97,

    /// <summary>Has the place of a record of <see cref="VoteField"/>s.</summary>
    Vote,
}

internal enum VoteField
{
    Bias,

    /// <summary>A list with two numbers for each clue that is read: its <see cref="NeighbourClue"/> and its token's offset.</summary>
    Clues,

    /// <summary>A list of 64-bit keys in order, and one of their weights.</summary>
    Keys,
    Weights,
}

internal enum TokenPatternField
{
    Type,

    /// <summary>A bit for each step that can be skipped, and for each that can repeat.</summary>
    Optional,
    Repeating,

    /// <summary>A list of steps, each a list of the places of its tests.</summary>
    Steps,
}

internal enum TestField
{
    Kind,
    IsNegated,

    /// <summary>A list: of 64-bit hashes in order, of the ends of ranges, of traits, or of a regular expression's number.</summary>
    Values,
}

/// <summary>The patterns that may take a token, as 64 bits. Every 64th pattern has the same one.</summary>
internal enum SieveField
{
    /// <summary>Lists by the key and by the start of a token's sketch. Either may be empty.</summary>
    ByKey,
    ByStart,

    /// <summary>A list with the bits of the patterns that need no token there.</summary>
    Done,
}

/// <summary>A set of places in a text, as a bit for each pair of the kinds of char before and after.</summary>
internal static class CharPlaces
{
    public const int KindsBefore = 4, KindsAfter = 5, AnyAfter = (1 << KindsAfter) - 1;

    public static int Between(CharKind before, CharKind after) => 1 << (((int)before * KindsAfter) + (int)after);
}

/// <summary>A step of a deterministic automaton. The states' rows interleave, so each step names the class that it is for.</summary>
/// <remarks>A state is the place of its row. No char has class 0, and that cell has the number of the state's endings.</remarks>
internal static class DfaStep
{
    public const int ClassBits = 12, StateShift = ClassBits + 1;
    public const uint ClassMask = (1 << ClassBits) - 1, HasEndings = 1 << ClassBits;

    /// <summary>No char has this class either. Its cell may lead to a state whose steps stand for those that this one lacks.</summary>
    public const int FallbackClass = 1;

    public const int MostCells = 1 << (32 - StateShift);
}

internal static class NodeLayout
{
    public const int KindBits = 3, KindMask = (1 << KindBits) - 1;

    /// <summary>The class of a line feed that ends the text.</summary>
    public const int LastLineFeedClass = 2;
}
