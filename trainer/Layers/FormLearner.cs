namespace CompiledTagger.Training;

/// <summary>Lists each word of a corpus with the analyses that it may have, and the lemma of each.</summary>
/// <remarks>
/// A rare word has not shown all its analyses. It also gets those that its ending allows, and those that often share a word with its own.
/// </remarks>
internal sealed class FormLearner(Morphology morphology)
{
    // A word's analysis below the first share is a slip of the annotators.
    // One that so many words of another analysis also have is its companion.
    private const double LeastShare = 0.0075, LeastCompany = 0.15;
    private const int MostUsesForEnding = 6, MostUsesForCompany = 60, Rounds = 2;

    // An analysis whose words are this often their own lemma is a base form, and a tag whose lemmas this often keep a capital is for names.
    private const double LeastShareOfBase = 0.9, LeastShareOfNames = 0.9;

    private readonly HashSet<(string Word, int Tag)> _inflected = [];
    private ILookup<int, int> _companions = null!;
    private HashSet<int> _baseForms = null!, _tagsOfNames = null!;

    /// <param name="words">The corpus.</param>
    /// <param name="dictionary">More words. One is listed only where it would otherwise get a wrong lemma.</param>
    /// <param name="knownWords">Gives the model's known words as they are then.</param>
    public void Learn(AnnotatedWord[] words, IEnumerable<AnnotatedWord> dictionary, Func<HashSet<string>> knownWords)
    {
        List(words);
        ILookup<(string, int), AnnotatedWord> seen = words.ToLookup(KeyOf);
        List<IGrouping<(string, int), AnnotatedWord>> left = [.. dictionary.Where(word => word.Lemma is not null).GroupBy(KeyOf)];

        // The lemmas that one round adds are known in the next, where they can mislead other words.
        for (int round = 0; round < Rounds && left.Count > 0; round++)
        {
            HashSet<string> known = knownWords();
            var byNeed = left.ToLookup(same => seen.Contains(same.Key) ? Adds([.. same], [.. seen[same.Key]]) : Misleads([.. same], known));
            (words, left) = ([.. words, .. byNeed[true].SelectMany(same => same)], [.. byNeed[false]]);
            List(words);
        }
    }

    private void List(AnnotatedWord[] words)
    {
        morphology.Forms.Clear();
        _inflected.Clear();
        IGrouping<string, AnnotatedWord>[] byLower = [.. words
            .Where(word => !word.IsPersonal)
            .GroupBy(word => Words.Lower(word.Form))
            .OrderByDescending(same => same.Count())];
        _companions = CompanionsOf(byLower.SelectMany(same => same.GroupBy(TagOf)));
        _baseForms = [.. words
            .GroupBy(word => word.Analysis)
            .Where(same => same.Count(IsOwnLemma) >= LeastShareOfBase * same.Count())
            .Select(same => same.Key)];
        _tagsOfNames = [.. words
            .Where(word => word.Form is [var first, ..] && char.IsUpper(first) && word.Lemma is { Length: > 0 })
            .GroupBy(TagOf)
            .Where(same => same.Count(word => char.IsUpper(word.Lemma![0])) >= LeastShareOfNames * same.Count())
            .Select(same => same.Key)];
        foreach (IGrouping<string, AnnotatedWord> same in byLower)
        {
            int[] analyses = [.. same.GroupBy(TagOf).SelectMany(uses => CandidatesOf([.. uses], same.Count()))];
            (int, string)[] row = morphology.Forms[same.Key] = RowOf(same.Key, analyses, [.. same]);
            foreach (string form in same.Select(word => word.Form).Distinct().Where(form => form != same.Key))
            {
                if (RowOf(form, analyses, [.. same]) is var own && !own.SequenceEqual(row))
                {
                    morphology.Forms[form] = own;
                }
            }

            ListCapitalized(same.Key, row, [.. same]);
        }
    }

    /// <summary>
    /// Takes the base forms from words that were only seen inflected, such as "geese". Until then they teach the
    /// weights what a base form is not.
    /// </summary>
    public void DropBaseForms()
    {
        foreach (string form in morphology.Forms.Keys.ToArray())
        {
            morphology.Forms[form] = Array.FindAll(morphology.Forms[form], entry =>
                !_baseForms.Contains(entry.Analysis) || !_inflected.Contains((Words.Lower(form), morphology.Analyses[entry.Analysis].Tag)));
        }
    }

    private static ILookup<int, int> CompanionsOf(IEnumerable<IEnumerable<AnnotatedWord>> words)
    {
        int[][] sets = [.. words.Where(uses => uses.Count() > 2).Select(uses => uses.Select(use => use.Analysis).Distinct().ToArray())];
        Dictionary<int, int> alone = sets.SelectMany(set => set).Counts();
        return sets
            .SelectMany(set => set.SelectMany(_ => set, (one, other) => (One: one, Other: other)))
            .Counts()
            .Where(pair => pair.Value > 2 && pair.Value >= LeastCompany * alone[pair.Key.One])
            .ToLookup(pair => pair.Key.One, pair => pair.Key.Other);
    }

    private static string? Commonest(IEnumerable<AnnotatedWord> uses) =>
        uses.Select(use => use.Lemma).OfType<string>().Counts().OrderByDescending(lemma => lemma.Value).FirstOrDefault().Key;

    private static bool IsOwnLemma(AnnotatedWord word) => word.Lemma is null || Words.Lower(word.Lemma) == Words.Lower(word.Form);

    // A name that the corpus only has in lower case must not take the capital from a writer who gives it one.
    private void ListCapitalized(string lower, (int Analysis, string Lemma)[] row, AnnotatedWord[] uses)
    {
        string form = Capitalized(lower);
        (int, string)[] own = Array.ConvertAll(row, entry => Keeps(entry.Analysis) ? (entry.Analysis, Capitalized(entry.Lemma)) : entry);
        if (uses.All(use => use.Form == lower) && !own.SequenceEqual(row))
        {
            morphology.Forms[form] = own;
        }

        bool Keeps(int analysis) => _tagsOfNames.Contains(morphology.Analyses[analysis].Tag);

        static string Capitalized(string word) => word.Length == 0 ? word : char.ToUpperInvariant(word[0]) + word[1..];
    }

    private int TagOf(AnnotatedWord word) => morphology.Analyses[word.Analysis].Tag;

    private (string, int) KeyOf(AnnotatedWord word) => (Words.Lower(word.Form), TagOf(word));

    // The classifier hardly ever takes an inflected word for a base form, unless it has capitals. It does do the opposite.
    private bool Misleads(AnnotatedWord[] entries, HashSet<string> known)
    {
        (int Analysis, string Lemma)[] candidates = morphology.ByEnding(entries[0].Form, TagOf(entries[0]), known);
        IEnumerable<string> likely = candidates
            .DistinctBy(candidate => candidate.Analysis)
            .Where((candidate, rank) => rank == 0 || candidate.Lemma != Words.Lower(entries[0].Form))
            .Select(candidate => candidate.Lemma);
        return !likely.ToHashSet().SetEquals(entries.Select(entry => entry.Lemma!));
    }

    // A word that the corpus has seldom may have another lemma too, as "wound" does.
    private static bool Adds(AnnotatedWord[] entries, AnnotatedWord[] uses) => uses.Length <= MostUsesForEnding
        && entries.Any(entry => !uses.Any(use => Words.Lower(use.Lemma ?? use.Form) == entry.Lemma));

    private IEnumerable<int> CandidatesOf(AnnotatedWord[] uses, int usesWithAnyTag)
    {
        int[] seen = [.. uses
            .Select(use => use.Analysis)
            .Counts()
            .Where(count => count.Value >= LeastShare * uses.Length)
            .OrderByDescending(count => count.Value)
            .Select(count => count.Key)];
        IEnumerable<int> companions = usesWithAnyTag <= MostUsesForCompany ? seen.SelectMany(analysis => _companions[analysis]) : [];
        IEnumerable<int> ofEnding = usesWithAnyTag <= MostUsesForEnding
            ? morphology.EditsFor(uses[0].Form, TagOf(uses[0])).Select(entry => entry.Analysis)
            : [];
        if (!uses.Any(IsOwnLemma) && !seen.Any(_baseForms.Contains))
        {
            _inflected.Add(KeyOf(uses[0]));
        }

        return seen.Concat(companions).Concat(ofEnding).Distinct();
    }

    // The nearest uses decide: those in the same letter case first, and among them those with the same analysis.
    private (int, string)[] RowOf(string form, int[] analyses, AnnotatedWord[] all) => Array.ConvertAll(analyses, analysis =>
    {
        AnnotatedWord[] uses = Array.FindAll(all, use => TagOf(use) == morphology.Analyses[analysis].Tag);
        string? lemma = Commonest(uses.Where(use => use.Form == form && use.Analysis == analysis))
            ?? Commonest(uses.Where(use => use.Analysis == analysis))
            ?? Commonest(uses.Where(use => use.Form == form))
            ?? Commonest(uses);
        return (analysis, lemma ?? form[..Math.Min(form.Length, Limits.LemmaChars)]);
    });
}
