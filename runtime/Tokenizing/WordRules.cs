using System.Runtime.CompilerServices;
using System.Text;
using CompiledTagger.CompilerServices;

namespace CompiledTagger;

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

    KeepsPeriod = Abbreviation | BeforeNumber | Citing,
}

/// <summary>A tokenizer's listed strings, looked up by span in normal form and lower case.</summary>
internal sealed class WordRules
{
    public const int LongestEntry = 48;

    private const int FilterSize = 8192;

    private readonly Dictionary<int, Entry> _entries = [];

    // The rules of all entries with the same length, ends and middle. Nearly every word is turned away here.
    private readonly ushort[] _filter = new ushort[FilterSize];

    /// <summary>Every rule that some entry has.</summary>
    public WordRule Present { get; private set; }

    public void Add(IReadOnlyList<string> entries, WordRule rule)
    {
        // Not on the stack: the JIT would then fully optimise this method, at start-up.
        char[] buffer = new char[Lookalikes.Growth * LongestEntry];
        for (int index = 0; index < entries.Count; index++)
        {
            string[] pieces = entries[index].Split(' ', StringSplitOptions.RemoveEmptyEntries);
            string word = string.Concat(pieces);
            if (word.Length is 0 or > LongestEntry)
            {
                throw new ArgumentException(
                    $"A tokenizer rule must be 1 to {LongestEntry} chars long: '{entries[index]}'.", nameof(entries));
            }

            ReadOnlySpan<char> folded = Fold(word, buffer);
            if (folded.IsEmpty)
            {
                continue;
            }

            int hash = HashOf(folded);
            Entry entry = Find(folded)
                ?? (_entries[hash] = new Entry(folded.ToString(), _entries.TryGetValue(hash, out Entry? next) ? next : null));
            entry.Rules |= rule;
            entry.Pieces = rule == WordRule.Split ? Array.ConvertAll(pieces, piece => Clusters.Count(piece)) : entry.Pieces;
            AddToFilter(entry.Word, rule);
            AddToFilter(entry.Word.Replace('\'', '`'), rule);
            Present |= rule;
        }
    }

    /// <summary>False if no entry with the rule can be this ASCII word.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool MayHave(char first, char middle, char last, int length, WordRule rule) =>
        (_filter[FilterSlot(first, middle, last, length)] & (int)rule) != 0;

    /// <inheritdoc cref="MayHave(char, char, char, int, WordRule)"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool MayHave(ReadOnlySpan<char> word, WordRule rule) => MayHave(word[0], word[word.Length / 2], word[^1], word.Length, rule);

    /// <summary>The same for a word of plain letters in any script, and ASCII.</summary>
    public bool MayHaveWide(ReadOnlySpan<char> word, WordRule rule) => (Present & rule) != 0
        && MayHave(
            (char)Characters.ToLower(word[0]),
            (char)Characters.ToLower(word[word.Length / 2]),
            (char)Characters.ToLower(word[^1]),
            word.Length,
            rule);

    public bool Has(ReadOnlySpan<char> word, WordRule rule) => Find(word, rule) is not null;

    /// <summary>The lengths, in clusters, of the tokens that a listed word is split into.</summary>
    public int[]? PiecesOf(ReadOnlySpan<char> word) => Find(word, WordRule.Split)?.Pieces;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int FilterSlot(char first, char middle, char last, int length) =>
        (((first | 0x20) * 613) + ((middle | 0x20) * 2741) + ((last | 0x20) * 19) + length) & (FilterSize - 1);

    private static int HashOf(ReadOnlySpan<char> word) => (int)(TableHash.OfLongWord(word, 1) >> 32);

    private static ReadOnlySpan<char> Fold(ReadOnlySpan<char> word, Span<char> buffer)
    {
        int plain = 0;
        for (; plain < word.Length && word[plain] is < '\u0080' and not '`'; plain++)
        {
            buffer[plain] = char.IsAsciiLetterUpper(word[plain]) ? (char)(word[plain] | 0x20) : word[plain];
        }

        return plain == word.Length
            ? buffer[..plain]
            : AnyWord.Lower(NormalForm.Of(buffer[..Lookalikes.Respell(word, buffer, toAscii: true)], buffer), buffer);
    }

    private static bool FoldsToLowerCase(ReadOnlySpan<char> word)
    {
        int index = 0;
        while (index < word.Length && (word[index] is < '\u0080' and not '`' || Scripts.IsPlainLetter(word[index])))
        {
            index++;
        }

        return index == word.Length;
    }

    private void AddToFilter(string word, WordRule rule) =>
        _filter[FilterSlot(word[0], word[word.Length / 2], word[^1], word.Length)] |= (ushort)rule;

    private Entry? Find(ReadOnlySpan<char> word, WordRule rule) =>
        word.Length is 0 or > 3 * LongestEntry || (Present & rule) == 0 || IsTurnedAway(word, rule) ? null : FoldAndFind(word, rule);

    private bool IsTurnedAway(ReadOnlySpan<char> word, WordRule rule) =>
        Ascii.IsValid(word) ? !MayHave(word, rule) : !MayHaveWide(word, rule) && FoldsToLowerCase(word);

    private Entry? FoldAndFind(ReadOnlySpan<char> word, WordRule rule) =>
        Find(Fold(word, stackalloc char[Lookalikes.Growth * 3 * LongestEntry])) is { } entry && (entry.Rules & rule) != 0 ? entry : null;

    private Entry? Find(ReadOnlySpan<char> folded)
    {
        _entries.TryGetValue(HashOf(folded), out Entry? entry);
        while (entry is not null && !folded.SequenceEqual(entry.Word))
        {
            entry = entry.Next;
        }

        return entry;
    }

    private sealed class Entry(string word, Entry? next)
    {
        public string Word => word;

        public Entry? Next => next;

        public WordRule Rules { get; set; }

        public int[]? Pieces { get; set; }
    }
}
