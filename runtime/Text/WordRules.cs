using System.Runtime.CompilerServices;
using System.Text;

namespace CompiledTagger;

/// <summary>What a tokenizer knows of a language: its habits, and listed strings in normal form and lower case.</summary>
internal sealed class WordRules
{
    public const int LongestEntry = 48;

    private const int FilterSize = 8192;

    private readonly Dictionary<int, Entry> _entries = [];

    // The rules of all entries with the same length, ends and middle. Nearly every word is turned away here.
    private readonly ushort[] _filter = new ushort[FilterSize];

    /// <summary>Every rule that some entry has.</summary>
    public WordRule Present { get; private set; }

    public Habit Habits { get; private set; }

    /// <summary>Adds a row of <see cref="LanguageRows"/>.</summary>
    public void AddRow(string row)
    {
        string[] fields = row.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        if (fields is [LanguageRows.Habits, .. var habits])
        {
            foreach (string habit in habits)
            {
                int bit = Array.IndexOf(LanguageRows.HabitNames, habit);
                Habits |= bit >= 0 ? (Habit)(1 << bit) : throw new ArgumentException($"'{habit}' is not a habit.", nameof(row));
            }
        }
        else if (fields is [var name, .. var words] && LanguageRows.Roles.TryGetValue(name, out int rule))
        {
            foreach (string word in words)
            {
                if (LanguageRows.FaultOf(word, (WordRule)rule) is { } fault)
                {
                    throw new ArgumentException($"'{word}' cannot be in {name}. {fault}", nameof(row));
                }
            }

            Add(words, (WordRule)rule);
        }
        else
        {
            throw new ArgumentException($"'{row}' does not start with the name of a row of [language].", nameof(row));
        }
    }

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
        (_filter[FilterSlot(first, middle, last, length)] & FilterBits(rule)) != 0;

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

    public bool Has(Habit habit) => (Habits & habit) != 0;

    public bool Has(ReadOnlySpan<char> word, WordRule rule) => Find(word, rule) is not null;

    /// <summary>Whether a word is so listed and has its own capital. İ has the same small letter as I, and is not it.</summary>
    public bool IsAlwaysCapitalized(ReadOnlySpan<char> word) =>
        Has(word, WordRule.Capitalized) && char.ToUpperInvariant((char)Characters.ToLower(word[0])) == word[0];

    /// <summary>The lengths, in clusters, of the tokens that a listed word is split into.</summary>
    public int[]? PiecesOf(ReadOnlySpan<char> word) => Find(word, WordRule.Split)?.Pieces;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int FilterSlot(char first, char middle, char last, int length) =>
        (((first | 0x20) * 613) + ((middle | 0x20) * 2741) + ((last | 0x20) * 19) + length) & (FilterSize - 1);

    // The later rules share their bits with the first.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ushort FilterBits(WordRule rule) => (ushort)((int)rule | ((int)rule >> 16));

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
        _filter[FilterSlot(word[0], word[word.Length / 2], word[^1], word.Length)] |= FilterBits(rule);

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
