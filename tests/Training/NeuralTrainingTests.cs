namespace CompiledTagger.Tests;

public class NeuralTrainingTests
{
    private static readonly Corpus s_doubtful = new(
    [
        new LabeledSentence(["We", "met", "Will", "Turner", "there"], ["O", "O", "B-PER", "I-PER", "O"]),
        new LabeledSentence(["Will", "we", "go"], ["O", "O", "O"], [["B-PER=0.30|O=0.70", "I-PER=0.10|O=0.90", "_"]]),
    ]);

    [Theory]
    [InlineData(NetworkForm.Window, 0)]
    [InlineData(NetworkForm.Window, 0.3)]
    [InlineData(NetworkForm.Gru, 0)]
    [InlineData(NetworkForm.BiGru, 0)]
    [InlineData(NetworkForm.BiGru, 0.3)]
    public void The_gradient_matches_finite_differences(NetworkForm form, double dropout)
    {
        CrfOptions options = NeuralTrainer.WithDefaults(
            s_doubtful, new CrfOptions { Network = new() { Form = form, Width = 48, Hidden = 16 } });
        NeuralProblem problem = NeuralTrainer.SetUp(s_doubtful, options).Problem;
        NetworkLayout layout = problem.Layout;
        var random = new SeededRandom(5);
        float[] weights = [.. layout.RandomWeights(random).Select(weight => (2 * weight) + (0.1f * (float)(random.NextFraction() - 0.5)))];
        (var network, var hiding) = (new SentenceNetwork(problem), new Dropout(dropout, random));
        double[] gradient = Differentiate().Gradient;

        // A step that crosses a clamp's corner is off, so a few may be. A wrong term would spoil a whole part.
        (int First, int End)[] parts =
        [
            (0, problem.Chain.TransitionCount),
            .. layout.Matrices.Select(matrix => (matrix.First, matrix.End)),
            (layout.FirstRow, layout.Count),
        ];
        Assert.All(parts, part =>
        {
            int[] all = [.. Enumerable.Range(part.First, part.End - part.First)];
            int[] sample =
            [
                .. all.OrderByDescending(weight => Math.Abs(gradient[weight])).Take(15),
                .. all.TakeLast(16),
                .. all.OrderBy(_ => random.Next()).Take(40),
            ];
            Assert.InRange(all.Max(weight => Math.Abs(gradient[weight])), 0.02, 100);
            Assert.InRange(
                sample.Count(weight => Math.Abs(Slope(weight) - gradient[weight]) > 1e-3 + (0.01 * Math.Abs(gradient[weight]))), 0, 3);
        });

        double Slope(int weight)
        {
            const float Step = 0.003f;
            float held = weights[weight];
            weights[weight] = held + Step;
            double above = Differentiate().Loss;
            weights[weight] = held - Step;
            double below = Differentiate().Loss;
            weights[weight] = held;
            return (above - below) / (2 * Step);
        }

        (double Loss, double[] Gradient) Differentiate()
        {
            var parameters = new Parameters(weights, new float[layout.FirstRow], new float[layout.Count]);
            var rows = new RowGradients(layout.Width);
            layout.Matrices.ForEach(matrix => matrix.Transpose(weights, parameters.Transposes));
            double loss = Enumerable.Range(0, s_doubtful.Count)
                .Sum(sentence => network.Differentiate(sentence, parameters, rows, hiding, seed: 9));
            rows.Uses.ForEach(use => FloatRows.AddScaled(
                rows.At(use.First), use.Factor, parameters.Gradient.AsSpan(layout.FirstRow + (use.Row * layout.Width), layout.Width)));
            return (loss, Array.ConvertAll(parameters.Gradient, value => (double)value));
        }
    }

    // The tag of each x is that of the nearest mark before it, or after it. No window sees so far.
    [Theory]
    [InlineData(NetworkForm.Gru, false, true)]
    [InlineData(NetworkForm.Gru, true, false)]
    [InlineData(NetworkForm.BiGru, true, true)]
    [InlineData(NetworkForm.Window, false, false)]
    public void A_gru_learns_what_lies_beyond_any_window_in_the_directions_that_it_reads(NetworkForm form, bool markIsLast, bool learns)
    {
        Corpus corpus = new(Enumerable.Range(0, 40).Select(index =>
        {
            string mark = index % 2 == 0 ? "a" : "b";
            string[] words = [mark, .. Enumerable.Repeat("-", 3 + (index % 3)), "x"];
            words = markIsLast ? [.. Enumerable.Reverse(words)] : words;
            return new LabeledSentence(words, words.Select(word => word == "x" ? mark.ToUpperInvariant() : "O"));
        }));

        TaggerModel model = Trainer.Train(corpus, new CrfOptions { Network = new() { Form = form, Width = 16, Hidden = 16 } });

        Assert.Equal(learns, Evaluation.Run(model, corpus).Tokens.Ratio == 1);
    }

    [Fact]
    public void A_teachers_probabilities_become_the_models()
    {
        Corpus corpus = new(Enumerable.Repeat(new LabeledSentence(["so", "cool"], ["ADV", "ADJ"], [["_", "ADJ=0.60|ADV=0.40"]]), 100));
        float[] marginals = new float[4];

        Trainer.Train(corpus, new CrfOptions { Network = new() { Width = 16, Hidden = 16 }, Dropout = 0 })
            .Compile()
            .Marginals(corpus[0].ToSentence(), marginals);

        Assert.Equal([0, 1, 0.6, 0.4], marginals.Select(probability => Math.Round(probability, 1)));
    }

    [Fact]
    public void The_model_is_the_same_on_any_number_of_threads_and_keeps_its_best_pass_and_its_size()
    {
        var random = new Seeded(1);
        Corpus corpus = new(
            Enumerable.Range(0, 2500)
                .Select(_ => $"w{random.Below(900)}")
                .Select(word => new LabeledSentence([word, "."], [word[^1] < '5' ? "LOW" : "HIGH", "STOP"])));
        var passes = new List<TrainingProgress>();
        var options = new CrfOptions
        {
            Network = new() { Width = 16, Hidden = 16 },
            Dev = new(corpus.Take(200)),
            Iterations = 40,
            MaxSize = 60_000,
        };

        TaggerModel model = Trainer.Train(corpus, options with { Threads = 1, Progress = new Tool.Reporter<TrainingProgress>(passes.Add) });

        Assert.Equal(model.ToString(), Trainer.Train(corpus, options with { Threads = 5 }).ToString());
        Assert.InRange(passes.Count, 11, 20);
        Assert.InRange(model.ToString().Length, 40_000, 60_000);
        Assert.Equal((1, 1), (passes.Max(pass => pass.DevScore), Evaluation.Run(model, options.Dev).Tokens.Ratio));
    }

    [Fact]
    public void What_cannot_be_trained_is_refused_with_its_cause()
    {
        string Fault(Corpus corpus, CrfOptions options) => Assert.Throws<InputException>(() => Trainer.Train(corpus, options)).Message;

        Assert.Contains("multiples of 16", Fault(s_doubtful, new() { Network = new() { Hidden = 50 } }), StringComparison.Ordinal);
        Assert.Contains(
            "previous tag",
            Fault(s_doubtful, new() { Network = new(), Templates = FeatureTemplates.Parse("tag[-1] word[0]") }),
            StringComparison.Ordinal);
        Assert.Contains(
            "'B-PER', which is no word's tag", Fault(new([s_doubtful[1]]), new() { Network = new() }), StringComparison.Ordinal);
    }
}
