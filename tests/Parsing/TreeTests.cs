using System.Text.Json;
using CompiledTagger.CompilerServices;
using CompiledTagger.English;

namespace CompiledTagger.Tests;

public class TreeTests
{
    private const string Text = "The mayor, who had waited for hours, was finally shown the old maps. Nobody spoke.";

    [Fact]
    public void Any_text_gets_well_formed_trees_whose_children_and_subtrees_agree_with_the_heads()
    {
        string[] pieces = [.. Text.Split(' '), "what", "did", "you", "and", "(", ")", "\"", "\n\n", "😀", "3.5", "to", "that", "?"];
        Gen<string> texts = Gen.OneOf(Gen.String, Gen.OneOfConst(pieces).Array[0, 400].Select(words => string.Join(' ', words)));
        Seeded.Check(texts, 150, text =>
        {
            foreach (var sentence in EnglishCore.Analyze(text))
            {
                List<(int Head, string Relation, int[] Children, int[] Subtree)> words = [];
                foreach (var word in sentence.Words)
                {
                    Assert.Equal(word.Head < 0, word.Relation == EnglishCoreRelation.root);
                    Assert.Equal(word.RelationName.Replace(':', '_'), $"{word.Relation}");
                    words.Add((word.Head, word.RelationName, IndicesOf(word.Children), IndicesOf(word.Subtree)));
                }

                var tree = new Tree([.. words.Select(word => word.Head)], []);
                int[] all = [.. Enumerable.Range(0, words.Count)];
                Assert.True(tree.IsWellFormed);
                Assert.Equal(all.Select(top => Array.FindAll(all, word => tree.Heads[word] == top)), words.Select(word => word.Children));
                Assert.Equal(all.Select(top => Array.FindAll(all, word => tree.Descends(word, top))), words.Select(word => word.Subtree));
            }
        });
    }

    [Fact]
    public void Every_relation_of_english_is_one_that_universal_dependencies_allows()
    {
        const string Universal = "acl advcl advmod amod appos aux case cc ccomp clf compound conj cop csubj dep det discourse dislocated "
            + "expl fixed flat goeswith iobj list mark nmod nsubj nummod obj obl orphan parataxis punct reparandum root vocative xcomp";

        Assert.All(Enum.GetNames<EnglishCoreRelation>(), name => Assert.Matches($"^({Universal.Replace(' ', '|')})(_[a-z]+)?$", name));
    }

    [Fact]
    public void A_subtree_leaves_out_the_words_that_a_crossing_arc_passes_over()
    {
        var tree = new SentenceTree();
        tree.Start(["root", "a", "b"], length: 3);
        tree.Attach(0, head: 1, relation: 1);
        tree.Attach(2, head: 1, relation: 2);

        tree.Lower(2, relation: 1);

        Assert.Equal([0, 2, -1], [tree.NextDescendant(0, -1), tree.NextDescendant(0, 0), tree.NextDescendant(0, 2)]);
    }

    [Fact]
    public void A_sentence_of_any_length_is_parsed_and_walked_without_recursion()
    {
        string[] words = [.. Enumerable.Repeat<string[]>(["he", "said", "that"], 20_000).SelectMany(some => some)];
        int reached = 0;

        foreach (var sentence in EnglishCore.Analyze(words))
        {
            foreach (var word in sentence.Words)
            {
                reached += word.Head < 0 ? IndicesOf(word.Subtree).Length : 0;
            }
        }

        Assert.Equal(words.Length, reached);
    }

    [Fact]
    public void The_parser_runs_only_once_a_tree_is_read()
    {
        var results = new SentenceAnalysis();
        results.Start(((Tagger<EnglishCoreTag>)EnglishCore.Instance).Engine, confidence: false);

        results.Compute(AnalysisParts.Analyses | AnalysisParts.Spans, Text.Split(' '));

        Assert.False(results.Done.HasFlag(AnalysisParts.Tree));
    }

    [Fact]
    public void Stored_words_keep_their_tree_through_json()
    {
        string json = JsonSerializer.Serialize(EnglishCore.AnalyzeToList("Nobody spoke."));

        var words = JsonSerializer.Deserialize<StoredSentence<EnglishCoreTag, EnglishCoreFeatures>[]>(json)[0].Words;

        Assert.Equal([(1, "nsubj"), (-1, "root"), (1, "punct")], words.Select(word => (word.Head, word.Relation)));
        Assert.True(JsonSerializer.Deserialize<StoredWord<string, string>>("{}") is { Head: -1, Relation: "" });
    }

    private static int[] IndicesOf(RelatedWords<EnglishCoreTag, EnglishCoreFeatures> words)
    {
        List<int> indices = [];
        foreach (var word in words)
        {
            indices.Add(word.Index);
        }

        return [.. indices];
    }
}
