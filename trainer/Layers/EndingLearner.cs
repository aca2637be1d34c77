using CompiledTagger.CompilerServices;

namespace CompiledTagger.Training;

/// <summary>
/// Learns from a corpus's rarer words what an ending says of a word that the corpus lacks: its analyses, and the edit for each.
/// </summary>
/// <remarks>
/// Suffixes grow a letter at a time. Each starts from what the shorter one says, and gets a row only if it says something else.
/// </remarks>
internal sealed class EndingLearner(Morphology morphology)
{
    private const int ShortSuffix = 3, LongestSuffix = 7, FewestWords = 3, MostUses = 30, MostCandidates = 12;

    // How many words the shorter suffix counts for, how much a word of another class does, and the least share of a candidate.
    private const double Prior = 2, OtherClass = 0.2, LeastShare = 0.04;

    public void Learn(IEnumerable<AnnotatedWord> words)
    {
        IEnumerable<Example> examples = words
            .GroupBy(word => (word.Form, morphology.Analyses[word.Analysis].Tag))
            .Where(same => same.Count() <= MostUses)
            .SelectMany(same => same.DistinctBy(word => word.Analysis), (_, word) => ExampleOf(word));

        foreach (IGrouping<int, Example> ofTag in examples
            .GroupBy(example => morphology.Analyses[example.Analysis].Tag)
            .OrderBy(same => same.Key))
        {
            foreach (WordClassName wordClass in Keywords.Values<WordClassName>())
            {
                var root = new Node(
                    new Ending(ofTag.Key, wordClass, ""), CasingOf([.. ofTag.Where(example => example.Class == wordClass)]), [], [], []);
                Grow(root, [.. ofTag]);
            }
        }
    }

    private static Example ExampleOf(AnnotatedWord word)
    {
        string lemma = word.Lemma ?? word.Form, lower = Words.Lower(word.Form), lowerLemma = Words.Lower(lemma);
        int shared = lower.AsSpan().CommonPrefixLength(lowerLemma);
        shared -= shared > 0 && char.IsHighSurrogate(lower[shared - 1]) ? 1 : 0;
        Edit? edit = shared == 0 ? null : new Edit(lower[shared..], lowerLemma[shared..]);
        return new Example(lower, Words.ClassOf(word.Form), word.Analysis, edit, word.Form[..shared], lemma[..shared], word.IsPersonal);
    }

    private static LemmaCase CasingOf(Example[] examples) =>
        Keywords.Values<LemmaCase>()
            .MaxBy(casing => examples.Count(example => new LemmaEdit(casing, 0, "").Apply(example.Stem) == example.LemmaStem));

    private void Grow(Node shorter, Example[] examples)
    {
        Node node = shorter with { Shares = SharesOf(shorter, examples) };
        node = node with { Edits = node.Shares.Keys.ToDictionary(analysis => analysis, analysis => EditOf(analysis, shorter, examples)) };
        IEnumerable<int> candidates = node.Shares
            .OrderByDescending(share => share.Value)
            .Where((share, rank) => rank == 0 || share.Value >= LeastShare)
            .Select(share => share.Key);
        node = node with
        {
            Row = [.. candidates.Take(MostCandidates).Select(analysis => (analysis, node.Edits[analysis].With(node.Casing)))],
        };

        // The order of candidates only breaks ties, so it alone is not worth a row.
        if (!node.Row.ToHashSet().SetEquals(shorter.Row))
        {
            morphology.Endings[node.Key] = node.Row;
        }

        // A suffix needs a few different words, and a long one needs one of this class.
        int length = node.Key.Suffix.Length + 1;
        IEnumerable<Example> longer = examples.Where(example =>
            example.Lower.Length > length && length <= (example.IsPersonal ? 1 : LongestSuffix));
        foreach (IGrouping<string, Example> same in longer.GroupBy(example => example.Lower[^length..]).Where(IsAttested))
        {
            Grow(node with { Key = node.Key with { Suffix = same.Key } }, [.. same]);
        }

        bool IsAttested(IEnumerable<Example> same) =>
            same.DistinctBy(example => example.Lower).Count() >= FewestWords
                && (length <= ShortSuffix || same.Any(example => example.Class == node.Key.Class));
    }

    private static Dictionary<int, double> SharesOf(Node shorter, Example[] examples)
    {
        Dictionary<int, double> counts = shorter.Shares.ToDictionary(share => share.Key, share => share.Value * Prior);
        foreach (Example example in examples)
        {
            counts[example.Analysis] = counts.GetValueOrDefault(example.Analysis) + (example.Class == shorter.Key.Class ? 1 : OtherClass);
        }

        double total = counts.Values.Sum();
        return counts.ToDictionary(count => count.Key, count => count.Value / total);
    }

    // Analyses that differ only in person or the like share their examples, where a finer tag shows them to be alike.
    private Edit EditOf(int analysis, Node shorter, Example[] examples)
    {
        string xpos = morphology.Analyses[analysis].Xpos;
        Dictionary<Edit, int> counts = examples
            .Where(example => example.Analysis == analysis || (xpos.Length > 0 && morphology.Analyses[example.Analysis].Xpos == xpos))
            .DistinctBy(example => (example.Lower, example.Edit))
            .Select(example => example.Edit)
            .OfType<Edit>()
            .Where(edit => edit.Removed.Length <= shorter.Key.Suffix.Length)
            .Counts();

        Edit inherited = shorter.Edits.GetValueOrDefault(analysis, new Edit("", ""));
        return counts
            .Where(count => count.Value > Math.Max(1, counts.GetValueOrDefault(inherited)))
            .DefaultIfEmpty(new(inherited, 0))
            .MaxBy(count => count.Value).Key;
    }

    private sealed record Edit(string Removed, string Added)
    {
        public LemmaEdit With(LemmaCase casing) => new(casing, Removed.EnumerateRunes().Count(), Added);
    }

    /// <summary>A word with one of its analyses. Its stem is what it shares with its lemma, as each of the two writes that.</summary>
    private sealed record Example(
        string Lower, WordClassName Class, int Analysis, Edit? Edit, string Stem, string LemmaStem, bool IsPersonal);

    private sealed record Node(
        Ending Key, LemmaCase Casing, Dictionary<int, double> Shares, Dictionary<int, Edit> Edits, (int, LemmaEdit)[] Row);
}
