namespace CompiledTagger.CompilerServices;

/// <summary>What learnt segmentation is asked. Generated code holds these numbers, so they never change.</summary>
internal enum Question
{
    /// <summary>Whether a token ends between two characters.</summary>
    Token,

    /// <summary>Whether a sentence ends between two tokens.</summary>
    Sentence,

    /// <summary>Whether a token is the words that a rule says it may be.</summary>
    Multiword,
}

/// <summary>What can be read of a place. Text is in normal form and lower case, with 0 for each digit.</summary>
/// <remarks>Generated code holds these numbers, so a new clue goes last.</remarks>
internal enum Clue
{
    /// <summary>The kind of place, or the multi-word rule. A place is doubtful only if its kind has a weight.</summary>
    Kind,

    // The characters before the place and after it, nearest first, as far as white space.
    Left1,
    Left2,
    Left3,
    Right1,
    Right2,
    Right3,

    /// <summary>The symbols of three characters on each side.</summary>
    Symbols,

    // The token that would end here, the two before it, and the sentence's first.
    Last,
    Last2,
    Last3,
    First,
    LastShape,
    Last2Shape,
    FirstShape,

    /// <summary>The characters in the last token, up to 6.</summary>
    Length,

    /// <summary>The tokens so far, roughly.</summary>
    Count,

    /// <summary>The brackets and quotes that are open.</summary>
    Open,

    // The nearest run of letters or digits on each side, as far as white space.
    LeftWord,
    RightWord,
    RightWordEnd,

    // The last 2, 3 and 5 characters of the nearest token that starts with a letter.
    Ending2,
    Ending3,
    Ending5,

    /// <summary>The shape of what follows, as far as white space.</summary>
    NextShape,

    /// <summary>Where a sentence's place is followed by no letter, what comes after the next white space.</summary>
    Beyond,

    // Whether the vocabulary has the last token, and the length of its longest word that ends here, starts here, or spans the place.
    Known,
    KnownBefore,
    KnownAfter,
    KnownAcross,

    /// <summary>How many more characters make the last token the longest word of the vocabulary.</summary>
    KnownLonger,

    /// <summary>The last two characters of the stem of a multi-word rule.</summary>
    StemEnd,
}

/// <summary>The keys of a segmenter's table. Compiled taggers hold tables laid out by them, so they never change.</summary>
internal static class SegmentKeys
{
    public const int MostTemplates = 128, MostClues = 4;

    /// <summary>The longest word of the vocabulary that is looked for, in chars.</summary>
    public const int LongestWord = 12;

    /// <summary>What a weight is stored with, so that none is 0 or below.</summary>
    public const int Bias = 1 << 20;

    /// <summary>Stands for any symbol in a kind of place, where the rules are mostly wrong on one side of a mark.</summary>
    public const char AnySymbol = 'n';

    /// <summary>The table has this key if some kind has <see cref="AnySymbol"/>.</summary>
    public const ulong WideKinds = 1;

    private const ulong Seed = 0x9E3779B97F4A7C15, Mixer = 0xD6E8FEB86659FD93;

    public static ulong Hash(ReadOnlySpan<char> value) => TableHash.OfLongWord(value, Seed);

    /// <summary>Where the key of a template's row starts from. Each of the row's values is then added.</summary>
    public static ulong Of(Question question, ReadOnlySpan<Clue> clues)
    {
        ulong key = Add(Seed, (ulong)question);
        foreach (Clue clue in clues)
        {
            key = Add(key, (ulong)clue);
        }

        return key;
    }

    public static ulong Add(ulong key, ulong hash)
    {
        key = (key ^ hash) * Mixer;
        return key ^ (key >> 29);
    }

    public static ulong OfRow(ulong template, string[] values)
    {
        foreach (string value in values)
        {
            template = Add(template, Hash(value.AsSpan()));
        }

        return template;
    }

    /// <summary>The key of a word of the vocabulary, or of the start of one.</summary>
    public static ulong OfWord(ReadOnlySpan<char> word) => Add(Mixer, Hash(word));
}

/// <summary>What the vocabulary says of some text.</summary>
[Flags]
internal enum Listed
{
    No = 0,
    Word = 1,

    /// <summary>A longer word starts with it.</summary>
    Start = 2,
}
