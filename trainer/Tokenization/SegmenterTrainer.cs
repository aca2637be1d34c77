using System.Runtime.InteropServices;
using CompiledTagger.CompilerServices;

namespace CompiledTagger.Training;

/// <summary>Trains a classifier for each question, and keeps it for the kinds of place where it beats the rules on held-out text.</summary>
internal sealed class SegmenterTrainer(GoldTokens gold, TokenizerRules rules, CancellationToken cancellation)
{
    private const int Folds = 4, WeightsInOne = 8, LeastForWideKind = 5;
    private const float EnglishMargin = 1, StemMargin = 1;
    private const double WideShare = 0.75;

    private readonly Oracle _oracle = new(gold, rules);

    // The rules know English well, and its corpora are careless text, so it takes more to overrule them there.
    private bool IsEnglish => rules.Kind == TokenizerName.English;

    // A kind of place is not worth the time that its classifier takes for less than one correction in so many.
    private int MostPlacesForGain => IsEnglish ? 40 : 300;

    /// <summary>Adds the classifiers to the rules, and drops the multi-word rules that are of no use even with them.</summary>
    public void Train(bool redacts)
    {
        Dictionary<(Question Question, string Kind), Tally> tallies = CountErrors();
        if (!IsEnglish)
        {
            Widen(tallies);
        }

        foreach ((Question question, SegmentExamples examples) in Collect(tallies))
        {
            rules.Segmenting.AddRange(Export(question, examples, KindsToDoubt(examples), redacts));
        }

        if (rules.Segmenting.Any(template => template.Clues.Any(clue => clue is >= Clue.Known and <= Clue.KnownLonger)))
        {
            rules.Vocabulary.AddRange(_oracle.Vocabulary);
        }

        // A rule that no classifier guards always applies, so it must be right more often than not.
        IEnumerable<string> guarded = rules.Segmenting
            .Where(template => template is { Question: Question.Multiword, Clues: [Clue.Kind] })
            .SelectMany(template => template.Rows.Select(row => row.Values[0]));
        HashSet<string> useless = [.. tallies
            .Where(kind => kind.Key.Question == Question.Multiword && kind.Value.IsMostlyWrong)
            .Select(kind => kind.Key.Kind)
            .Except(guarded)];
        rules.Multiwords.RemoveAll(line => useless.Contains(line.Split(' ')[0]));
    }

    // A corpus cuts a name such as "Moto2" only where a space was forgotten, and ends a sentence after a word only where a line did.
    private static bool IsPlain(Question question, ReadOnlySpan<char> kind) => question == Question.Token
        ? kind is ['x' or 'X', '+', 'd', _]
        : question == Question.Sentence && kind is ['x' or 'X', '+', ' ', 'x' or 'X' or 'd'];

    private Dictionary<(Question, string), Tally> CountErrors()
    {
        var tallies = new Dictionary<(Question, string), Tally>();
        _oracle.Read(Count, cancellation);
        return tallies;

        void Count(Question question, scoped in Place place, scoped ReadOnlySpan<char> kind, bool byRule, bool answer)
        {
            ref Tally tally = ref CollectionsMarshal.GetValueRefOrAddDefault(tallies, (question, kind.ToString()), out _);
            tally = new Tally(tally.Places + 1, tally.Errors + (byRule == answer ? 0 : 1));
        }
    }

    // Where the rules are mostly wrong on one side of a mark, that also holds beside symbols that the corpus never has there.
    private void Widen(Dictionary<(Question Question, string Kind), Tally> tallies)
    {
        const char Any = SegmentKeys.AnySymbol;
        IEnumerable<IGrouping<string, Tally>> groups =
            from kind in tallies
            where kind.Key.Question == Question.Token
            let name = kind.Key.Kind
            from side in (int[])[0, 2]
            where Place.IsMark(name[side])
            group kind.Value by side == 0 ? $"{name[..2]}{Any}{Any}" : $"{Any}{name[1..3]}{Any}";
        foreach (IGrouping<string, Tally> group in groups.ToList())
        {
            var sum = new Tally(group.Sum(tally => tally.Places), group.Sum(tally => tally.Errors));
            if (sum.Errors >= WideShare * sum.Places && sum.Errors >= LeastForWideKind)
            {
                _oracle.WideKinds.Add(group.Key);
                tallies[(Question.Token, group.Key)] = sum;
            }
        }
    }

    private Dictionary<Question, SegmentExamples> Collect(Dictionary<(Question, string), Tally> tallies)
    {
        Dictionary<Question, SegmentExamples> examples = Enum.GetValues<Question>()
            .ToDictionary(
                question => question, question => new SegmentExamples(SegmentTemplates.For(question, IsEnglish, gold.IsUnspaced)));
        _oracle.Read(Add, cancellation);
        return examples;

        void Add(Question question, scoped in Place place, scoped ReadOnlySpan<char> kind, bool byRule, bool answer)
        {
            Tally tally = tallies[(question, kind.ToString())];
            if ((long)tally.Errors * MostPlacesForGain < tally.Places || (IsEnglish && IsPlain(question, kind)))
            {
                return;
            }

            var clues = new Clues(place, kind, _oracle, stackalloc char[Clues.Room]);
            if (question == Question.Multiword && kind.IndexOf(MultiwordRule.Stem) >= 0)
            {
                examples[question].AddStem(clues, answer);
            }
            else
            {
                examples[question].Add(clues, byRule, answer);
            }
        }
    }

    private HashSet<int> KindsToDoubt(SegmentExamples examples)
    {
        List<SegmentExample> all = examples.All;
        float[] scores = new float[all.Count];
        Parallel.For(0, Folds, new ParallelOptions { CancellationToken = cancellation }, fold =>
        {
            (int start, int end) = ((int)((long)all.Count * fold / Folds), (int)((long)all.Count * (fold + 1) / Folds));
            float[] weights = LogisticRegression.Fit([.. all[..start], .. all[end..]], examples.Features.Count, cancellation);
            for (int index = start; index < end; index++)
            {
                scores[index] = LogisticRegression.Score(all[index], weights);
            }
        });

        var kinds = new HashSet<int>();
        foreach (IGrouping<int, (SegmentExample Example, float Score)> kind in all.Zip(scores).GroupBy(place => place.First.Kind))
        {
            var tally = new Tally(kind.Count(), kind.Count(place => place.Example.ByRule != place.Example.Answer));
            int gain = tally.Errors - kind.Count(place => place.Score > 0 != place.Example.Answer);

            // A small corpus may have a kind too seldom to hold any out, and still show that the rules are wrong about it.
            bool gains = gain >= gold.LeastCount - 1 && (long)gain * MostPlacesForGain >= tally.Places;
            if (gains || (gain >= 0 && tally.IsMostlyWrong && tally.Errors >= gold.LeastCount))
            {
                kinds.Add(kind.Key);
            }
        }

        return kinds;
    }

    private IEnumerable<SegmentTemplate> Export(Question question, SegmentExamples examples, HashSet<int> doubted, bool redacts)
    {
        float[] weights = LogisticRegression.Fit([.. examples.All], examples.Features.Count, cancellation);
        SegmentExample[] used = [.. examples.All.Where(example => doubted.Contains(example.Kind))];
        foreach (SegmentExample example in used.DistinctBy(example => example.Kind))
        {
            weights[example.Kind] += LogisticRegression.PriorOf(example.ByRule);
            weights[example.Kind] += !IsEnglish ? 0 : example.ByRule && question != Question.Multiword ? EnglishMargin : -EnglishMargin;
        }

        // A word that the corpus has whole stays whole, whatever its ending suggests.
        foreach (SegmentExample example in used.Where(example => example is { HasStem: true, Answer: false }))
        {
            float score = example.Features.Sum(feature => weights[feature]);
            weights[example.Features[1]] -= score > -StemMargin ? score + StemMargin : 0;
        }

        SegmentTemplate[] templates = Array.ConvertAll(examples.Templates, clues => new SegmentTemplate(question, clues, []));
        foreach (int feature in used.SelectMany(example => example.Features).Distinct())
        {
            (int template, string[] values) = examples.Features[feature];
            int weight = (int)MathF.Round(weights[feature] * WeightsInOne);
            if (template == 0 || (weight != 0 && !(redacts && values.Any(PersonalWords.Is))))
            {
                templates[template].Rows.Add((values, weight));
            }
        }

        return templates.Where(template => template.Rows.Count > 0);
    }

    /// <summary>The places of a kind, and at how many of them the rules are wrong.</summary>
    private readonly record struct Tally(int Places, int Errors)
    {
        public bool IsMostlyWrong => Errors * 2 > Places;
    }
}
