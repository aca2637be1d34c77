using static System.FormattableString;

namespace CompiledTagger.Training;

/// <summary>Chooses by cross-validation how a small corpus is to use its knowledge, and estimates what more labels would add.</summary>
internal sealed class RecipeChoice(Corpus corpus, CrfOptions options, CancellationToken cancellation)
{
    private const int Folds = 4, FewestSentences = 20, MostTokens = 30_000, MostTags = 100;

    // Folds come from one corpus, and so understate what knowledge does for new text. A recipe with less must win by this much.
    private const double LeastLead = 0.01;

    // Below this, the trend says little.
    private const double LeastTrendScore = 0.2;

    private readonly HashSet<string> _words = [.. corpus.SelectMany(sentence => sentence.WordArray).Select(Knowledge.KeyOf)];

    /// <summary>The options to train with.</summary>
    public static CrfOptions For(Corpus corpus, CrfOptions options, CancellationToken cancellation) =>
        Suits(corpus, options) ? Threads.Unwrap(new RecipeChoice(corpus, options, cancellation).Choose) : options;

    /// <summary>Whether there is anything to choose, and little enough to try.</summary>
    public static bool Suits(Corpus corpus, CrfOptions options) =>
        options is { Knowledge: not null, Templates: null, Initial: null, Network: null, Algorithm: CrfAlgorithm.Sgd }
        && corpus is { Count: >= FewestSentences, TokenCount: <= MostTokens }
        && corpus.TagSet().Count <= MostTags
        && corpus.All(sentence => sentence is { Weight: 1, Items: null });

    // From the least knowledge to the most.
    private IEnumerable<(string Name, CrfOptions Options)> Recipes(CrfOptions given)
    {
        Knowledge all = given.Knowledge!;
        Knowledge[] tables = all.First is { } first && KnowledgeSetUp.Covers(first, corpus) ? [first, all] : [all];

        // Many weak features do best with no weight at 0, and none large.
        CrfOptions usual = new(), spread = (given.C1, given.C2, given.Dropout) == (usual.C1, usual.C2, usual.Dropout)
            ? given with { C1 = 0, C2 = 1, Dropout = 0.5 }
            : given;
        yield return ("the corpus alone", given with { Knowledge = null });
        yield return ($"the classes of {tables[0].Name}", given with { Knowledge = tables[0] });
        if (tables is [_, { Space: null } union])
        {
            yield return ($"the classes of {union.Name}", given with { Knowledge = union });
        }

        foreach (Knowledge table in tables.Where(table => table.Space is not null))
        {
            yield return ($"the classes and vectors of {table.Name}", spread with { Knowledge = table, UsesVectors = true });
        }
    }

    private CrfOptions Choose()
    {
        options.Check();
        KnowledgeSetUp.CheckCoverage(corpus, options.Knowledge!);
        (string Name, CrfOptions Options)[] recipes = [.. Recipes(options)];
        double[] scores = Array.ConvertAll(recipes, recipe => Score(recipe.Options, share: 1));
        int best = Array.FindLastIndex(scores, score => score >= scores.Max() - LeastLead);
        string unit = new SpanTags(corpus.TagSet()).Scheme is null ? "accuracy" : "span F1";
        string[] notes =
        [
            .. recipes.Select((recipe, index) =>
                Invariant($"{100 * scores[index]:F1}% {unit} with {recipe.Name}{(index == best ? ", which is chosen" : "")}")),
            Forecast(Score(recipes[best].Options, share: 0.5), scores[best]),
        ];
        return recipes[best].Options with { Choice = new ChosenRecipe(options, notes) };
    }

    // Errors fall by about the same factor each time that the labels double.
    private string Forecast(double ofHalf, double ofAll)
    {
        double gain = ofHalf < ofAll ? (1 - ofAll) * (1 - ((1 - ofAll) / (1 - ofHalf))) : 0;
        string outlook = ofAll < LeastTrendScore ? "that is too little to tell what more would add"
            : gain < LeastLead / 2 ? "more of the same kind would likely add little"
            : Invariant($"{corpus.Count} more sentences would likely add about {100 * gain:F0} points");
        return Invariant($"{100 * ofHalf:F1}% with half of the labels, so {outlook}");
    }

    private double Score(CrfOptions recipe, double share)
    {
        // A fold needs only the words that it can meet. Its tags may be too few for the biases, or to choose templates by.
        recipe = recipe with
        {
            Knowledge = recipe.Knowledge?.Of(_words),
            Templates = FeatureTemplates.For(corpus),
            Bias = null,
            IsTrial = true,
            Threads = 1,
        };
        var matches = new Matches[Folds];
        var parallel = new ParallelOptions { MaxDegreeOfParallelism = options.Threads, CancellationToken = cancellation };
        Parallel.For(0, Folds, parallel, fold =>
        {
            (Corpus taught, Corpus heldOut) = corpus.Fold(fold, Folds);
            taught = new Corpus(taught.Take((int)(share * taught.Count)));
            matches[fold] = CrfTrainer.Try(taught, heldOut, recipe, cancellation);
        });
        return matches.Aggregate((sum, next) => sum.Plus(next)).F1;
    }
}
