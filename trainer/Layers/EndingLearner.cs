using CompiledTagger.CompilerServices;

namespace CompiledTagger.Training;

/// <summary>Learns what an ending says of a word that is not listed: its analyses, and the edits for each.</summary>
/// <remarks>
/// Suffixes grow a letter at a time. Each starts from what the shorter one says, and gets a row only if it says something else.
/// Edits come from all words alike, so that letter case changes no lemma's letters. Each class of word has its own analyses and casing.
/// </remarks>
internal sealed class EndingLearner(Morphology morphology)
{
    private const int ShortSuffix = 3, LongestSuffix = 7, FewestWords = 3, MostUses = 30, MostAnalyses = 12;

    // How many words the shorter suffix counts for, how much a word of another class does, and the least share of an analysis.
    private const double Prior = 2, OtherClass = 0.2, LeastShare = 0.04;

    // Of casings that fit as many words, the first is taken.
    private static readonly LemmaCase[] s_casings = [LemmaCase.Lower, LemmaCase.Keep, LemmaCase.Title];

    // Annotators differ over acronyms. They keep their capitals under each tag where this share of them do, which spares a shouted verb.
    private const double LeastShareOfAcronyms = 0.1;

    private HashSet<int> _tagsOfAcronyms = [];

    /// <param name="words">A corpus, of which the rarer words count.</param>
    /// <param name="dictionary">More words.</param>
    public void Learn(AnnotatedWord[] words, IEnumerable<AnnotatedWord> dictionary)
    {
        _tagsOfAcronyms = [.. words
            .Where(word => word.Lemma is not null && new LemmaEdit(LemmaCase.Plain, 0, "").Apply(word.Form) != Words.Lower(word.Form))
            .DistinctBy(word => (word.Form, TagOf(word.Analysis)))
            .GroupBy(word => TagOf(word.Analysis), word => word.Lemma!.Any(char.IsUpper))
            .Where(keeps => keeps.Count(each => each) >= LeastShareOfAcronyms * keeps.Count())
            .Select(same => same.Key)];
        IEnumerable<EndingExample> ofText = words
            .GroupBy(word => (word.Form, TagOf(word.Analysis)))
            .Where(same => same.Count() <= MostUses)
            .SelectMany(same => same.DistinctBy(word => word.Analysis), (_, word) => new EndingExample(word, KindOf(word.Analysis), true));
        IEnumerable<EndingExample> listed = dictionary.Select(word => new EndingExample(word, KindOf(word.Analysis), IsOfText: false));
        foreach (var ofTag in ofText.Concat(listed).GroupBy(example => TagOf(example.Word.Analysis)).OrderBy(same => same.Key))
        {
            IEnumerable<Node> roots = Keywords.Values<WordClassName>()
                .Select(wordClass => new Node(new Ending(ofTag.Key, wordClass, ""), Casing: null, [], []));
            Grow("", EndingEdits.None, [.. roots], WithoutOddEdits([.. ofTag]));
        }
    }

    // An edit that only one word has is a misspelling or an irregular form, and says nothing of other words.
    private static EndingExample[] WithoutOddEdits(EndingExample[] examples)
    {
        ILookup<EndingEdit?, string> words = examples.DistinctBy(one => (one.Edit, one.Lower)).ToLookup(one => one.Edit, one => one.Lower);
        return Array.ConvertAll(
            examples, one => one.Edit == EndingEdit.None || words[one.Edit].Count() > 1 ? one : one with { Edit = null });
    }

    private static LemmaCase CasingOf(Node shorter, EndingExample[] ofText)
    {
        // It takes two more words to depart from the shorter suffix.
        EndingExample[] own = Array.FindAll(ofText, example => example.Class == shorter.Key.Class);
        return s_casings.MaxBy(casing => own.Count(example => example.Fits(casing)) + (casing == shorter.Casing ? 1.5 : 0));
    }

    private static Dictionary<int, double> SharesOf(Node shorter, EndingExample[] ofText)
    {
        bool isAttested = ofText.DistinctBy(example => example.Lower).Count() >= FewestWords
            && (shorter.Key.Suffix.Length <= ShortSuffix || Array.Exists(ofText, example => example.Class == shorter.Key.Class));
        if (!isAttested && shorter.Key.Suffix.Length > 0)
        {
            return shorter.Shares;
        }

        Dictionary<int, double> counts = shorter.Shares.ToDictionary(share => share.Key, share => share.Value * Prior);
        foreach (EndingExample example in ofText)
        {
            int analysis = example.Word.Analysis;
            counts[analysis] = counts.GetValueOrDefault(analysis) + (example.Class == shorter.Key.Class ? 1 : OtherClass);
        }

        double total = counts.Values.Sum();
        return counts.ToDictionary(count => count.Key, count => count.Value / total);
    }

    // The order of analyses only breaks ties, so it alone is not worth a row. That of one analysis's edits decides its lemma.
    private static bool SaysTheSame((int Analysis, LemmaEdit)[] row, (int Analysis, LemmaEdit)[] other) =>
        row.OrderBy(entry => entry.Analysis).SequenceEqual(other.OrderBy(entry => entry.Analysis));

    private int TagOf(int analysis) => morphology.Analyses[analysis].Tag;

    private string KindOf(int analysis) => EndingExample.KindOf(morphology.Analyses[analysis]);

    private void Grow(string suffix, EndingEdits edits, Node[] classes, EndingExample[] examples)
    {
        edits = edits.Then(examples, suffix.Length);
        EndingExample[] ofText = Array.FindAll(examples, example => example.IsOfText);

        // Numbers and codes do not inflect as words do, so they follow only the suffixes that some of them have.
        bool hasDigits = suffix.Length == 0 || Array.Exists(ofText, example => example.Class == WordClassName.Digit);
        classes = [.. classes
            .Where(node => hasDigits || node.Key.Class != WordClassName.Digit)
            .Select(node => Extend(node with { Key = node.Key with { Suffix = suffix } }, edits, ofText))];

        int length = suffix.Length + 1;
        IEnumerable<EndingExample> longer = examples.Where(example =>
            example.Lower.Length >= length && length <= (example.Word.IsPersonal ? 1 : LongestSuffix));
        foreach (IGrouping<string, EndingExample> same in longer.GroupBy(example => example.Lower[^length..]))
        {
            if (same.DistinctBy(example => example.Lower).Count() >= FewestWords)
            {
                Grow(same.Key, edits, classes, [.. same]);
            }
        }
    }

    private Node Extend(Node shorter, EndingEdits edits, EndingExample[] ofText)
    {
        LemmaCase usual = CasingOf(shorter, ofText);
        Node node = shorter with { Casing = usual, Shares = SharesOf(shorter, ofText) };
        LemmaCase casing = usual switch
        {
            LemmaCase.Lower when _tagsOfAcronyms.Contains(node.Key.Tag) => LemmaCase.Plain,
            LemmaCase.Title => LemmaCase.Name,
            _ => usual,
        };
        node = node with
        {
            Row = [.. AnalysesOf(node, edits).SelectMany(one => edits.Of(KindOf(one)), (one, edit) => (one, edit.With(casing)))],
        };
        if (!SaysTheSame(node.Row, shorter.Row))
        {
            morphology.Endings[node.Key] = node.Row;
        }

        return node;
    }

    // Each common kind has its likeliest analysis. Any other must be likely in this class, and bring no edit of its own.
    private IEnumerable<int> AnalysesOf(Node node, EndingEdits edits)
    {
        string[] kinds = [.. edits.Kinds];
        HashSet<EndingEdit> usual = [.. kinds.Select(kind => edits.Of(kind).First())];
        int[] ranked = [.. node.Shares.OrderByDescending(share => share.Value).Select(share => share.Key)];
        IEnumerable<int> ofTag = Enumerable.Range(0, morphology.Analyses.Count).Where(analysis => TagOf(analysis) == node.Key.Tag);
        return kinds
            .Select(kind => ranked.Concat(ofTag).First(analysis => KindOf(analysis) == kind))
            .Union(ranked.Where(one => node.Shares[one] >= LeastShare && usual.Contains(edits.Of(KindOf(one)).First())))
            .Union(kinds.Length == 0 ? ranked.Take(1) : [])
            .Take(MostAnalyses);
    }

    /// <summary>What is known of the words of one class that have a suffix.</summary>
    private sealed record Node(Ending Key, LemmaCase? Casing, Dictionary<int, double> Shares, (int, LemmaEdit)[] Row);
}
