using System.Text.RegularExpressions;
using CompiledTagger.CompilerServices;

namespace CompiledTagger.Model;

/// <summary>A regular expression, or a piece of one.</summary>
/// <param name="ownSize">The nodes that it needs beside those of its pieces.</param>
/// <param name="pieces">Its pieces.</param>
/// <param name="copies">How often they are written out.</param>
internal abstract class Expression(int ownSize, Expression[] pieces, long copies = 1)
{
    /// <summary>The nodes in its automaton, with its repeats and terms written out. Past any limit, it is counted no further.</summary>
    public long Size { get; } = Math.Min(int.MaxValue, copies * Math.Min(int.MaxValue, ownSize + pieces.Sum(piece => piece.Size)));

    public int Depth { get; } = 1 + pieces.Select(piece => piece.Depth).DefaultIfEmpty().Max();

    public bool HasMarks => this is Mark || PiecesHaveMarks;

    public Expression[] Pieces => pieces;

    private bool PiecesHaveMarks { get; } = Array.Exists(pieces, piece => piece.HasMarks);

    /// <summary>Whether every match has this char, which is no letter, digit or dot. It may overlook that one does.</summary>
    public virtual bool Needs(char character) => false;

    /// <summary>Whether it matches only at the start of a text. It may overlook that it does.</summary>
    public virtual bool IsAnchored => false;
}

/// <summary>A set of chars as .NET's syntax writes one: a char alone, an escape, a class or the dot.</summary>
/// <param name="Source">Its text.</param>
/// <param name="Options">Those that bear on its members.</param>
internal readonly record struct CharSet(string Source, RegexOptions Options)
{
    public static CharSet Any { get; } = new(".", RegexOptions.Singleline);

    public static CharSet Of(char character, RegexOptions options = default) => new(Regex.Escape($"{character}"), options);
}

internal sealed class OneChar(CharSet set) : Expression(1, [])
{
    public CharSet Set => set;

    public override bool Needs(char character) => set.Source == $"{character}" || set.Source == $"\\{character}";
}

internal sealed class Sequence(params Expression[] pieces) : Expression(pieces.Length == 0 ? 1 : 0, pieces)
{
    public override bool IsAnchored => Pieces.Length > 0 && Pieces[0].IsAnchored;

    public override bool Needs(char character) => Array.Exists(Pieces, piece => piece.Needs(character));
}

internal sealed class Choice(params Expression[] pieces) : Expression(pieces.Length - 1, pieces)
{
    public override bool IsAnchored => Array.TrueForAll(Pieces, piece => piece.IsAnchored);

    public override bool Needs(char character) => Array.TrueForAll(Pieces, piece => piece.Needs(character));
}

/// <param name="body">What repeats.</param>
/// <param name="least">The fewest times.</param>
/// <param name="most">The most, or null for any number.</param>
/// <param name="isLazy">Whether it would rather stop, which matters only to the parts of a match.</param>
internal sealed class Repeat(Expression body, int least, int? most, bool isLazy = false) : Expression(1, [body], most ?? Math.Max(1, least))
{
    public Expression Body => Pieces[0];

    public int Least => least;

    public int? Most => most;

    public bool IsLazy => isLazy;

    public override bool Needs(char character) => least > 0 && Body.Needs(character);
}

/// <summary>Holds at the places between some kinds of char.</summary>
internal sealed class Assertion(Func<CharKind, CharKind, bool> holds) : Expression(1, [])
{
    public static Assertion Start { get; } = new((before, _) => before == CharKind.None);

    public static Assertion LineStart { get; } = new((before, _) => before <= CharKind.LineFeed);

    public static Assertion VeryEnd { get; } = new((_, after) => after == CharKind.None);

    public static Assertion End { get; } = new((_, after) => after is CharKind.None or CharKind.LastLineFeed);

    public static Assertion LineEnd { get; } = new((_, after) => after is not (CharKind.Word or CharKind.Other));

    public static Assertion WordEdge { get; } = new((before, after) => before == CharKind.Word != (after == CharKind.Word));

    public static Assertion NoWordEdge { get; } = new((before, after) => before == CharKind.Word == (after == CharKind.Word));

    public override bool IsAnchored => this == Start;

    /// <summary>Its <see cref="CharPlaces"/>, in a text that is read forwards or backwards.</summary>
    public int Places(bool isBackward) =>
    (
        from before in Keywords.Values<CharKind>().Take(CharPlaces.KindsBefore)
        from after in Keywords.Values<CharKind>()
        where isBackward ? holds(after == CharKind.LastLineFeed ? CharKind.LineFeed : after, before) : holds(before, after)
        select CharPlaces.Between(before, after)
    ).Sum();
}

/// <summary>Where a named part opens or closes, or a constant that is given to one.</summary>
internal sealed class Mark(MarkRole role, string name, decimal constant = 0) : Expression(1, [])
{
    /// <summary>The parts that give a value, by their names: <c>half_day</c> for <c>HalfDay</c>.</summary>
    public static Dictionary<string, ValuePart> Parts { get; } = Keywords.Values<ValuePart>()
        .Skip(1)
        .ToDictionary(part => Regex.Replace($"{part}", @"\B[A-Z]", "_$0").ToLowerInvariant());

    public int AddTo(TableBuilder table)
    {
        Parts.TryGetValue(name, out ValuePart part);
        IEnumerable<int> data = role == MarkRole.GivesConstant ? decimal.GetBits(constant) : name.Select(character => (int)character);
        return table.Record((int)role, (int)part, table.List(data));
    }
}
