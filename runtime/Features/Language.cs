namespace CompiledTagger.CompilerServices;

/// <summary>What a tokenizer knows about a particular string.</summary>
[Flags]
internal enum WordRule
{
    None = 0,
    Abbreviation = 1,

    /// <summary>An abbreviation that stands before a name, and so never ends a sentence.</summary>
    Title = 2,

    /// <summary>An abbreviation only when a number follows, as in "No. 5".</summary>
    BeforeNumber = 4,
    Split = 8,
    Prefix = 16,
    Suffix = 32,

    /// <summary>Stays joined to the next word by its hyphen.</summary>
    BoundByHyphen = 64,

    /// <summary>When capitalised, more likely to start a sentence than to be part of a name.</summary>
    Opener = 128,

    /// <summary>Is split from a number before it.</summary>
    Unit = 256,

    /// <summary>A file extension or top-level domain.</summary>
    Extension = 512,

    /// <summary>An abbreviation only within a citation, as in "Fed. Cir." and "Stat. 301".</summary>
    Citing = 1024,

    /// <summary>A verb that reports speech.</summary>
    Saying = 2048,

    /// <summary>A word that something must follow, such as "the".</summary>
    Unfinished = 4096,

    /// <summary>A noun that a number follows to refer to something, such as "step".</summary>
    Numbered = 8192,

    /// <summary>One of <see cref="Citing"/> that is so even in lower case.</summary>
    CitingInLowerCase = 1 << 14,

    /// <summary>Carries a citation on after its abbreviation, as in "id. at 5".</summary>
    CitedBy = 1 << 15,

    /// <summary>Has a capital wherever it stands, and so is neither an initial nor the sign of a new sentence.</summary>
    Capitalized = 1 << 16,

    /// <summary>A short word that shows a line to be no heading.</summary>
    Verb = 1 << 17,

    /// <summary>The end of any verb that may report speech.</summary>
    SayingEnding = 1 << 18,

    /// <summary>An abbreviation that ends a clause and never leads to a name, so that a title after it opens a sentence.</summary>
    ClauseEnd = 1 << 19,

    KeepsPeriod = Abbreviation | BeforeNumber | Citing,
}

/// <summary>How a language is written, where no list of words says it.</summary>
[Flags]
internal enum Habit
{
    None = 0,

    /// <summary>A single capital keeps its period, and so do letters with periods between them.</summary>
    Initials = 1,

    /// <summary>A word with no a, e, i, o, u or y before a period is an abbreviation, listed or not.</summary>
    Vowels = 2,

    /// <summary>A sentence may start in lower case.</summary>
    LowerCaseStarts = 4,

    /// <summary>A comma is inside a number only before three digits.</summary>
    Thousands = 8,

    /// <summary>Telephone numbers, postal codes and dates stay whole.</summary>
    HyphenatedNumbers = 16,

    /// <summary>What looks like ASCII is read as that.</summary>
    Ascii = 32,

    /// <summary>The lists are complete enough that nothing learnt may overrule them.</summary>
    Sure = 64,

    /// <summary>No punctuation ends a sentence, so that a pattern can see all of a record.</summary>
    Unbroken = 128,
}

/// <summary>The rows of a model's [language] section. Each is a name and then entries.</summary>
internal static class LanguageRows
{
    public const string Habits = "habits";

    /// <summary>The most chars that are read of a word that may carry a citation on, and of one that may open a sentence.</summary>
    public const int LongestCited = 8, LongestOpener = 16;

    /// <summary>The entries of a row of habits, in the order of their bits.</summary>
    public static string[] HabitNames { get; } =
        ["initials", "vowels", "lower-case-starts", "thousands", "hyphenated-numbers", "ascii", "sure", "unbroken"];

    /// <summary>The other rows, whose entries are words, and their <see cref="WordRule"/>.</summary>
    /// <remarks>A dictionary of numbers needs no compiling at start-up, as one of an enum would.</remarks>
    public static Dictionary<string, int> Roles { get; } = new()
    {
        ["titles"] = (int)(WordRule.Abbreviation | WordRule.Title),
        ["before-numbers"] = (int)WordRule.BeforeNumber,
        ["citing"] = (int)WordRule.Citing,
        ["citing-in-lower-case"] = (int)(WordRule.Citing | WordRule.CitingInLowerCase),
        ["cited-by"] = (int)WordRule.CitedBy,
        ["clause-ends"] = (int)WordRule.ClauseEnd,
        ["units"] = (int)WordRule.Unit,
        ["extensions"] = (int)WordRule.Extension,
        ["bound-by-hyphen"] = (int)WordRule.BoundByHyphen,
        ["openers"] = (int)WordRule.Opener,
        ["capitalized"] = (int)WordRule.Capitalized,
        ["unfinished"] = (int)WordRule.Unfinished,
        ["numbered"] = (int)WordRule.Numbered,
        ["verbs"] = (int)WordRule.Verb,
        ["sayings"] = (int)WordRule.Saying,
        ["saying-endings"] = (int)WordRule.SayingEnding,
    };

    /// <summary>Why a word could never have its rule, or null if it can.</summary>
    public static string? FaultOf(string entry, WordRule rule)
    {
        if ((rule & (WordRule.KeepsPeriod | WordRule.ClauseEnd)) != 0 && entry[entry.Length - 1] != '.')
        {
            return "An abbreviation is written with its final period.";
        }

        int longest = rule switch { WordRule.CitedBy => LongestCited, WordRule.Opener => LongestOpener, _ => int.MaxValue };
        return entry.Length > longest ? $"An entry of this row has at most {longest} characters." : null;
    }
}
