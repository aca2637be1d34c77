using CompiledTagger.CompilerServices;

namespace CompiledTagger.Training;

/// <summary>Learns the judges that patterns name: which of their matches a corpus marks as spans, by the words around them.</summary>
internal static class JudgeLearner
{
    // A weight is so many times its log odds.
    private const int Scale = 10;

    // What is seen less often gets no weight.
    private const int FewestSightings = 3;

    // The match's own text is not among them, or a judge would only learn what its corpus happens to hold.
    private static readonly (NeighbourClue Clue, int Offset)[] s_clues =
    [
        .. from clue in (NeighbourClue[])[NeighbourClue.Word, NeighbourClue.Shape]
           from offset in (int[])[-2, -1, 1, 2]
           select (clue, offset),
        (NeighbourClue.Ending, 1),
    ];

    /// <summary>Gives weights to each judge that lacks them. Any bias that it has is added to the one that it learns.</summary>
    /// <exception cref="InputException">There is none, or the corpus does not show one both of its answers.</exception>
    public static void Learn(CharRuleSet rules, Corpus corpus, bool redacts, CancellationToken cancellation)
    {
        corpus.RequireTags();
        string[] names = [.. rules.Conditions
            .Where(condition => IsLearnt(condition, rules))
            .Select(condition => condition.Judge!)
            .Distinct()];
        if (names.Length == 0)
        {
            throw new InputException("--judge does not apply, since no pattern names a judge that lacks weights.");
        }

        ILookup<string, (Sighting[] Seen, bool IsSpan)> examples = Examples(rules, corpus, cancellation)
            .ToLookup(example => example.Judge, example => (Array.FindAll(example.Seen, MayBeKept), example.IsSpan));
        foreach (string name in names)
        {
            rules.Judges[name] = examples[name].DistinctBy(example => example.IsSpan).Count() == 2
                ? Fit([.. examples[name]], rules.Judges.GetValueOrDefault(name)?.Bias ?? 0, cancellation)
                : throw new InputException(
                    corpus[0].File,
                    0,
                    $"The judge {Fields.Show(name)} needs both matches that are spans of their pattern's type here, "
                        + "and ones that are not.");
        }

        bool MayBeKept(Sighting seen) => !redacts || !PersonalWords.Is(seen.Value);
    }

    // The patterns run as they will, but that those judges always say yes, and nothing asks about tags.
    private static List<(string Judge, Sighting[] Seen, bool IsSpan)> Examples(
        CharRuleSet rules, Corpus corpus, CancellationToken cancellation)
    {
        (int, CharPattern)[] patterns = [.. rules.Patterns.Select(pattern =>
            (0, pattern with { Conditions = Array.FindAll(pattern.Conditions, condition => !IsLearnt(condition, rules)) }))];
        string data = PatternTables.Of([], patterns, rules.Judges, cancellation: cancellation).Data;
        var compiled = new SpanRules(data);
        var examples = new List<(string, Sighting[], bool)>();
        foreach (LabeledSentence sentence in corpus)
        {
            cancellation.ThrowIfCancellationRequested();
            foreach (RuleMatch match in new RuleMatches(compiled, sentence.WordArray, new NoTags()))
            {
                CharPattern pattern = rules.Patterns[match.Chars.Pattern.Number];
                bool isSpan = new SpanScheme([sentence.TagArray[match.First]]).TypeOf(0) == pattern.Type;
                examples.AddRange(pattern.Conditions.Where(condition => IsLearnt(condition, rules)).Select(condition =>
                    (condition.Judge!, Around(match, sentence.WordArray), isSpan != condition.IsNegated)));
            }
        }

        return examples;
    }

    private static bool IsLearnt(Condition condition, CharRuleSet rules) =>
        condition.Judge is { } name && rules.Judges.GetValueOrDefault(name)?.Weights.Count is null or 0;

    private static Sighting[] Around(RuleMatch match, string[] words) => Array.ConvertAll(s_clues, read =>
    {
        string word = words.ElementAtOrDefault(match.WordAt(read.Offset)) ?? "";
        return new Sighting(read.Clue, read.Offset, Neighbours.ValueOf(read.Clue, word, new char[2 * Neighbours.LongestWord]).ToString());
    });

    // Feature 0 is the bias.
    private static Vote Fit((Sighting[] Seen, bool IsSpan)[] examples, int bias, CancellationToken cancellation)
    {
        Dictionary<Sighting, int> numbers = examples.SelectMany(example => example.Seen)
            .GroupBy(seen => seen)
            .Where(same => same.Count() >= FewestSightings)
            .Select((same, index) => (same.Key, index + 1))
            .ToDictionary();
        int[] FeaturesOf(Sighting[] all) => [0, .. all.Where(numbers.ContainsKey).Select(seen => numbers[seen])];
        SegmentExample[] numbered = Array.ConvertAll(
            examples, each => new SegmentExample(FeaturesOf(each.Seen), ByRule: true, each.IsSpan));
        float[] weights = LogisticRegression.Fit(numbered, numbers.Count + 1, cancellation);
        return new Vote(
            bias + Whole(weights[0] + LogisticRegression.PriorOf(byRule: true)),
            numbers.Where(each => Whole(weights[each.Value]) != 0)
                .OrderBy(each => (each.Key.Clue, each.Key.Offset, -weights[each.Value]))
                .ToDictionary(each => each.Key, each => Whole(weights[each.Value])));

        static int Whole(float weight) => (int)MathF.Round(Scale * weight);
    }

    private sealed class NoTags : IMainTags
    {
        public string NameOfTag(in Sentence sentence, int word) => "";
    }
}
