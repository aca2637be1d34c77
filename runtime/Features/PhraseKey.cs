namespace CompiledTagger.CompilerServices;

/// <summary>The keys of a table of phrases. Compiled taggers hold tables laid out by them, so they never change.</summary>
/// <remarks>A space counts only between two letters or two digits, so "Wi-Fi" is found however a tokenizer cuts it.</remarks>
internal struct PhraseKey(bool isAnyCase)
{
    /// <summary>
    /// A value in the table has this bit if a longer phrase starts so, and above it a tag's number plus 1 if one ends so.
    /// </summary>
    public const int GoesOn = 1;

    private int _lastClass;

    public ulong Value { get; private set; } = isAnyCase ? 0x51UL : 0xA7UL;

    /// <summary>Whether a tokenizer could cut between what is added and a char.</summary>
    public readonly bool MayEndBefore(char next) => _lastClass == 0 || _lastClass != ClassOf(next);

    /// <summary>Adds a char in normal form.</summary>
    public void Add(char character, bool startsToken)
    {
        if (startsToken && !MayEndBefore(character))
        {
            Value = SegmentKeys.Add(Value, ' ');
        }

        Value = SegmentKeys.Add(Value, (ulong)(isAnyCase ? Characters.ToLower(character) : character));
        _lastClass = ClassOf(character);
    }

    // Ideographs have no spaces between their words.
    private static int ClassOf(char character) => Characters.ClassOf(character) switch
    {
        CharClass.Digit => 1,
        CharClass.Upper or CharClass.Lower => 2,
        CharClass.CaselessLetter or CharClass.Mark when character is not ((>= '\u0E00' and <= '\u0EFF') or (>= '\u3000' and <= '\u9FFF')) =>
            2,
        _ => 0,
    };
}
