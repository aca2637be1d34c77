using CompiledTagger.CompilerServices;

namespace CompiledTagger.Tests;

public class CompiledParserTests
{
    private static readonly string[] s_places =
        ["s0", "s1", "s2", "b0", "b1", "b3", "s0.left", "s0.right", "b0.left2", "s1.right2", "s0.next", "b0.previous", "s0.right.left"];

    private static readonly string[] s_functions =
        ["upos", "lemma", "analysis", "relation", "distance", "lefts", "rights", "lower", "suffix1", "shortshape"];

    [Theory]
    [InlineData("crf", 16, 3, null)]
    [InlineData("crf", 96, 40, 0.5)]
    [InlineData("hmm", 48, 9, 0.0)]
    [InlineData("gated", 128, 20, 1.03)]
    public void The_parser_gives_the_references_tree_at_every_width(string main, int width, int relations, double? margin) =>
        Seeded.Check(Gen.Int, 1, seed =>
        {
            var random = new RandomModels(seed);
            string[][] sentences = [.. Enumerable.Range(0, 60).Select(count => random.Sentence(1 + (count * count / 80)).WordArray)];
            TaggerModel model = WithParser(random.Layered(main, "bytes"), sentences, random.Random, width, relations, margin);
            var compiled = new AtEachWidth(model);
            var references = new List<ReferenceParser>();
            var trees = new Dictionary<string[], string>();

            compiled.Run((tagger, bits) => Assert.All(sentences, words =>
            {
                if (!trees.TryGetValue(words, out string expected))
                {
                    references.Add(new ReferenceParser(model.Definition, Analysed(model.Definition, tagger, words)));
                    trees[words] = expected = Show(references[^1].Parse());
                }

                Tree tree = LayerResults.Of(tagger, words, tagger.PathOf(new LabeledSentence(words, [])), false, parses: true).Tree;
                Assert.Equal($"{bits}: {expected}", $"{bits}: {Show(tree)}");
                Assert.True(tree.IsWellFormed);
            }));

            Assert.Equal(model.ToString(), TaggerModel.Of(model.Copy()).ToString());
            Assert.Equal(margin is not null, references.Sum(reference => reference.Settled) > 20);
            Assert.InRange(references.Sum(reference => reference.Open), 10, int.MaxValue);
            Assert.True(relations > 3 || references.Exists(reference => reference.Lowered > 0), "Among few tags, some arc must cross.");
        });

    [Fact]
    public void The_moves_reach_just_the_trees_without_crossing_arcs()
    {
        const int Length = 5;
        IEnumerable<string> projective = AllTrees(Length)
            .Where(tree => ProjectiveTrees.Of([(tree, true)]).Trees[0].Heads.SequenceEqual(tree.Heads))
            .Select(tree => string.Join(' ', tree.Heads));

        string[] reached = [.. Endings(Length, []).Select(heads => string.Join(' ', heads)).Distinct().Order()];

        Assert.Equal(143, reached.Length);
        Assert.Equal(projective.Order(), reached);
    }

    [Fact]
    public void The_oracles_moves_are_those_from_which_a_best_tree_can_still_be_reached() => Seeded.Check(Gen.Int, 60, seed =>
    {
        var random = new Seeded(seed);
        int length = 2 + random.Below(5);
        int[] gold = random.OneOf([.. Endings(length, [])]);
        int root = Array.IndexOf(gold, -1);

        // Once the root is lost, some other word must become it, which the oracle does not count.
        Move[] Rooted(Move[] path) =>
            [.. LegalAfter(length, path).Where(move => Endings(length, [.. path, move]).Any(heads => heads[root] < 0))];
        for (Move[] path = []; Rooted(path) is [_, ..] legal; path = [.. path, random.OneOf(legal)])
        {
            int[] reachable = Array.ConvertAll(legal, move =>
                Endings(length, [.. path, move]).Where(heads => heads[root] < 0).Max(heads => gold.Zip(heads).Count(Agree)));
            int best = legal.Where((_, index) => reachable[index] == reachable.Max()).Sum(move => 1 << (int)move);

            int found = new ParserExample(gold, [], 1, []).BestMoves(After(length, path));

            Assert.Equal(best, found & legal.Sum(move => 1 << (int)move));
        }

        static bool Agree((int, int) heads) => heads.Item1 == heads.Item2;
    });

    private static string Show(Tree tree) => string.Join(' ', tree.Heads.Zip(tree.Relations));

    private static IEnumerable<Tree> AllTrees(int length) => Enumerable.Range(0, (int)Math.Pow(length + 1, length))
        .Select(number => Enumerable.Range(0, length).Select(word => (number / (int)Math.Pow(length + 1, word) % (length + 1)) - 1))
        .Select(heads => new Tree([.. heads], [.. heads.Select(_ => "_")]))
        .Where(tree => tree.IsWellFormed);

    private static ParserState After(int length, Move[] path)
    {
        var state = new ParserState(new int[(length + 1) * ParserState.Stride]);
        for (int step = 0; state.HasChoice() && step < path.Length; step++)
        {
            state.Apply(path[step], relation: 1);
        }

        return state;
    }

    private static Move[] LegalAfter(int length, Move[] path) =>
        After(length, path).HasChoice() ? [.. Enum.GetValues<Move>().Where(move => After(length, path).Allows(move))] : [];

    private static IEnumerable<int[]> Endings(int length, Move[] path) => LegalAfter(length, path) is [_, ..] legal
        ? legal.SelectMany(move => Endings(length, [.. path, move]))
        : [[.. Enumerable.Range(0, length).Select(word => After(length, path)[word, ParseField.Head])]];

    private static AnalysedWords Analysed(ModelDefinition model, ITagger<int> tagger, string[] words)
    {
        var results = new SentenceAnalysis();
        results.Start(((Tagger<int>)tagger).Engine, confidence: false);
        results.Compute(AnalysisParts.Analyses, words);
        List<Analysis> analyses = model.LayerOf(LayerKind.Analyses).Morphology.Analyses;
        return new AnalysedWords(
            words,
            [.. words.Select((_, word) => model.Tags[results.TagOf(word)])],
            [.. words.Select((_, word) => results.Analyses.LemmaOf(word).ToString())],
            [.. words.Select((_, word) => analyses.ElementAtOrDefault(results.Analyses.AnalysisOf(word))?.Name)]);
    }

    private static TaggerModel WithParser(
        TaggerModel layered, string[][] sentences, Seeded random, int width, int relations, double? margin)
    {
        ModelDefinition model = layered.Copy(), layer = LayerKind.Parser.Start(model);
        (layer.Network, layer.GateMargin) = (new Network { Width = width }, margin);
        layer.Tags.AddRange([.. Enumerable.Range(0, relations).Select(tag => $"r{tag}"), "r1^r2", "r2^r1", "r1^r1"]);
        var values = new ReadingValues(model);
        string[] known = [.. model.Knowledge?.Fields.Select(field => $"known(\"{field}\", word[b0])") ?? []];
        IEnumerable<string> templates = s_functions.Concat(s_functions).Select((function, index) =>
            $"{function}[{random.OneOf(s_places)}]" + (index % 3 == 0 ? $" {random.OneOf(s_functions)}[{random.OneOf(s_places)}]" : ""));
        foreach (Template template in templates.Concat(known).Prepend("bias").Distinct().Select(text => TemplateParser.Parse(text, true)))
        {
            Feature[] features =
                [.. Enumerable.Range(0, 40).Select(_ => new Feature(Array.ConvertAll(template.Atoms, ValueOf))).Distinct()];
            int largest = random.Chance(0.1) ? 127 : 30;
            layer.Templates.Add(new(template, [.. features.Select(feature => new Row<Feature>(feature, RowOf(largest)))])
            {
                IsInGate = margin is not null && layer.Templates.Count % 2 == 0,
            });
        }

        layer.Parser.Units.AddRange(Units());
        layer.Parser.GateUnits.AddRange(margin is null ? [] : [.. Units(), Units().Last() with { Tag = 0 }]);
        model.AddLayer(LayerKind.Parser, layer);
        return TaggerModel.Of(model);

        int Within(int largest) => random.Below((2 * largest) + 1) - largest;

        TagScore[] RowOf(int largest) => [.. Enumerable.Range(0, width).Select(unit => new TagScore(unit, Within(largest)))];

        string ValueOf(Atom atom) => random.Chance(0.1) ? null : atom.Reading.Name switch
        {
            "upos" => random.OneOf(model.Tags),
            "analysis" => random.OneOf(model.LayerOf(LayerKind.Analyses).Morphology.Analyses).Name,
            "relation" => random.OneOf(layer.Tags),
            "lemma" => random.OneOf(random.OneOf(sentences)),
            "distance" or "lefts" or "rights" => random.OneOf(atom.Reading.Function.Values),
            _ => values.Of(atom.Reading, values.Cell(random.OneOf(random.OneOf(sentences)))),
        };

        // Small weights make ties, and large ones reach the limits of a score.
        MoveUnit[] Units() =>
        [
            .. from move in Enum.GetValues<Move>()
               from tag in Enumerable.Range(0, move == Move.Shift ? 1 : layer.Tags.Count).Reverse()
               where tag < 2 || tag >= relations || random.Chance(0.8)
               let largest = width == 48 ? 2 : tag > 0 && width == 128 ? 63 : 12
               let weights = RowOf(largest).Select(each => (int)each.Score)
               select new MoveUnit(move, tag == 0 ? null : tag, [Within(largest * largest / 2), .. weights]),
        ];
    }
}
