using CompiledTagger.CompilerServices;

namespace CompiledTagger.Model;

/// <summary>What a word can be beyond its tag.</summary>
/// <param name="Name">How the other sections refer to it.</param>
/// <param name="Tag">The main tag that it goes with.</param>
/// <param name="Xpos">The finer tag, or the empty string.</param>
/// <param name="Features">Each is written as Name=Value.</param>
internal sealed record Analysis(string Name, int Tag, string Xpos, string[] Features)
{
    /// <summary>The layer's tags whose scores add up to this analysis's.</summary>
    public IEnumerable<string> Parts => Xpos.Length == 0 ? Features : Features.Prepend(Xpos);

    public string FeatureText => Features.Length == 0 ? "_" : string.Join("|", Features);
}

/// <summary>How a lemma is made from a word: change its letter case, cut chars off its end, and add others.</summary>
internal sealed record LemmaEdit(LemmaCase Case, int Cut, string Added)
{
    public static LemmaEdit None { get; } = new(LemmaCase.Keep, 0, "");

    public string Apply(string word)
    {
        char[] lemma = new char[word.Length + Added.Length];
        return new string(lemma, 0, LemmaEditing.Apply(word.AsSpan(), Case, Cut, Added.AsSpan(), lemma));
    }
}

/// <summary>The words of a tag and a class that end in a suffix, which is in lower case.</summary>
internal readonly record struct Ending(int Tag, WordClassName Class, string Suffix);

/// <summary>The analyses that each word allows, and the lemma that goes with each. Of equally good ones, the first is taken.</summary>
internal sealed class Morphology
{
    public List<Analysis> Analyses { get; } = [];

    /// <summary>A word that is not listed as it is written takes the row of its lower case.</summary>
    public Dictionary<string, (int Analysis, string Lemma)[]> Forms { get; } = [];

    /// <summary>For a word whose row has no analysis with its tag. The longest suffix counts.</summary>
    public Dictionary<Ending, (int Analysis, LemmaEdit Edit)[]> Endings { get; } = [];

    /// <summary>Whether, of an ending's candidates, those whose lemma is a known word put the others out.</summary>
    public bool PrefersKnown { get; set; }

    /// <summary>Whether the second version of the format could hold it.</summary>
    public bool IsVersion2 => !PrefersKnown && !Endings.Values.SelectMany(row => row).Any(entry => entry.Edit.Case >= LemmaCase.Plain);

    /// <summary>The known words in lower case: the lemmas of its forms, and the knowledge of its layer and its tagger.</summary>
    public HashSet<string> KnownWords(ModelDefinition layer, ModelDefinition main)
    {
        IEnumerable<string> lemmas = Forms.Values.SelectMany(row => row, (_, entry) => Words.Lower(entry.Lemma));
        IEnumerable<WordGroup> groups = new[] { layer.Knowledge, main.Knowledge }.OfType<WordKnowledge>().SelectMany(each => each.Groups);
        return PrefersKnown ? [.. lemmas, .. groups.SelectMany(group => group.Words)] : [];
    }

    /// <summary>The candidates for a word in normal form. There are none only if no analysis has the tag.</summary>
    /// <param name="word">The word.</param>
    /// <param name="tag">Its main tag.</param>
    /// <param name="known">The <see cref="KnownWords"/>.</param>
    public (int Analysis, string Lemma)[] CandidatesFor(string word, int tag, HashSet<string> known)
    {
        bool isListed = Forms.TryGetValue(word, out (int Analysis, string Lemma)[]? row) || Forms.TryGetValue(Words.Lower(word), out row);
        (int, string)[] listed = isListed ? Array.FindAll(row!, entry => Analyses[entry.Analysis].Tag == tag) : [];
        return listed.Length > 0 ? listed : ByEnding(word, tag, known);
    }

    /// <summary>The same for a word that is not listed.</summary>
    public (int Analysis, string Lemma)[] ByEnding(string word, int tag, HashSet<string> known)
    {
        (int, string Lemma)[] all = [.. EditsFor(word, tag).Select(entry => (entry.Analysis, entry.Edit.Apply(word)))];
        (int, string)[] words = Array.FindAll(all, entry => known.Contains(Words.Lower(entry.Lemma)));
        return words.Length > 0 && word.Length <= LemmaEditing.LongestChecked ? words : all;
    }

    /// <summary>What the word's ending alone says.</summary>
    public (int Analysis, LemmaEdit Edit)[] EditsFor(string word, int tag)
    {
        string lower = Words.Lower(word);
        WordClassName wordClass = Words.ClassOf(word);
        for (int length = Math.Min(lower.Length, Limits.Affix); length >= 0; length--)
        {
            if (Endings.TryGetValue(new Ending(tag, wordClass, lower.Substring(lower.Length - length)), out (int, LemmaEdit)[]? row))
            {
                return row;
            }
        }

        return DefaultFor(tag);
    }

    /// <summary>For a word that no ending fits: the tag's first analysis, with the word as its own lemma.</summary>
    public (int Analysis, LemmaEdit Edit)[] DefaultFor(int tag) =>
        Analyses.FindIndex(analysis => analysis.Tag == tag) is >= 0 and var first ? [(first, LemmaEdit.None)] : [];
}
