using System.Runtime.CompilerServices;

namespace CompiledTagger.CompilerServices;

/// <summary>The keys of a table of phrases. Compiled taggers hold tables laid out by them, so they never change.</summary>
/// <remarks>A space counts only between two letters or two digits, so "Wi-Fi" is found however a tokenizer cuts it.</remarks>
internal struct PhraseKey()
{
    /// <summary>
    /// A value in the table has this bit if a longer phrase starts so, and above it a tag's number plus 1 if one ends so.
    /// </summary>
    public const int GoesOn = 1;

    private int _lastClass;

    public ulong Exact { get; private set; } = 0xA7;

    public ulong AnyCase { get; private set; } = 0x51;

    /// <summary>Whether a tokenizer could cut between what is added and a char.</summary>
    public readonly bool MayEndBefore(char next) => _lastClass == 0 || _lastClass != ClassOf(next);

    /// <summary>Adds a char in normal form.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(char character, bool startsToken)
    {
        int kind = ClassOf(character);
        if (startsToken && kind != 0 && kind == _lastClass)
        {
            Exact = SegmentKeys.Add(Exact, ' ');
            AnyCase = SegmentKeys.Add(AnyCase, ' ');
        }

        Exact = SegmentKeys.Add(Exact, character);
        AnyCase = SegmentKeys.Add(AnyCase, (ulong)Characters.ToLower(character));
        _lastClass = kind;
    }

    // Ideographs have no spaces between their words.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int ClassOf(char character) => Characters.ClassOf(character) switch
    {
        CharClass.Digit => 1,
        CharClass.Upper or CharClass.Lower => 2,
        CharClass.CaselessLetter or CharClass.Mark when character is not ((>= '\u0E00' and <= '\u0EFF') or (>= '\u3000' and <= '\u9FFF')) =>
            2,
        _ => 0,
    };
}
