using CompiledTagger.CompilerServices;

namespace CompiledTagger.Tests;

public class CompiledLayerTests
{
    [Theory]
    [InlineData("crf", "bytes")]
    [InlineData("crf", "ties")]
    [InlineData("crf", "real")]
    [InlineData("gated", "bytes")]
    [InlineData("hmm", "shorts")]
    [InlineData("neural", "bytes")]
    public void Each_layer_gives_what_the_reference_makes_of_it_alone_at_every_width(string main, string weights) =>
        Seeded.CheckModels(2, seed =>
        {
            var random = new RandomModels(seed);
            TaggerModel model = random.Layered(main, weights, hasSecondEntities: main != "neural");
            var compiled = new AtEachWidth(model);
            for (int count = 0; count < 20; count++)
            {
                string[] words = random.Sentence(1 + random.Random.Below(9)).WordArray;
                int[] tags = new ReferenceDecoder(model.Definition, new LabeledSentence(words, [])).Viterbi().Path;
                string expected = Show(Reference(model.Definition, words, tags));

                compiled.Run((tagger, bits) =>
                {
                    Assert.Equal(tags, tagger.PathOf(new LabeledSentence(words, [])));
                    Assert.Equal($"{bits}: {expected}", $"{bits}: {Show(LayerResults.Of(tagger, words, tags, confidence: false))}");
                });
            }
        });

    [Fact]
    public void A_model_with_layers_is_written_as_it_was_read()
    {
        TaggerModel model = new RandomModels(4).Layered("neural", "bytes");

        Assert.Equal(model.ToString(), TaggerModel.Of(model.Copy()).ToString());
    }

    [Fact]
    public void A_second_layer_of_entities_needs_format_3_and_one_layer_does_not()
    {
        string text = Written(hasSecondEntities: true);
        string older = text.Replace("tagger: 3", "tagger: 2", StringComparison.Ordinal);

        Assert.StartsWith("tagger: 2", Written(hasSecondEntities: false), StringComparison.Ordinal);
        Assert.Contains("'tagger: 3'", Assert.Throws<InputException>(() => TaggerModel.Parse(older)).Message, StringComparison.Ordinal);

        // The choice of known lemmas and some edits would need that format too.
        static string Written(bool hasSecondEntities)
        {
            ModelDefinition model = new RandomModels(4).Layered("hmm", "bytes", hasSecondEntities).Copy();
            Morphology morphology = model.Layers.Select(layer => layer.Model.Morphology).Single(each => each is not null);
            morphology.PrefersKnown = false;
            morphology.Endings.Clear();
            return TaggerModel.Of(model).ToString();
        }
    }

    [Theory]
    [InlineData(2, "RULED a")]
    [InlineData(3, "SCORED a")]
    public void Layers_run_in_the_files_order_from_format_3_on(int version, string found)
    {
        var model = TaggerModel.Parse($"""
            tagger: {version}
            kind: crf
            [tags]
            N
            [template] bias
            [layer] rules
            [tags]
            O B-RULED I-RULED
            [phrases] RULED
            a
            [layer] entities
            [tags]
            O B-SCORED I-SCORED
            [template] word[0]
            a  B-SCORED 1
            """);

        Assert.Equal(found, TaggerModel.Of(model.Copy()).Compile().Found("a"));
    }

    [Fact]
    public void Any_feature_gets_a_distinct_property_and_any_value_a_distinct_member()
    {
        const string Model = """
            tagger: 2
            kind: crf
            [tags]
            N
            [template] bias
            [layer] analyses
            [analyses]
            a  N  _  Number[psor]=Sing|Person=1|PronType=Int,Rel|Tag=class|Odd=*/|ToString=<b>|9=x=y
            b  N  _  NumberPsor=First|Person=First
            """;

        Type features = new Project(new ModelFile("odd.tagger", Model)).Build().GetType("App.OddFeatures");

        Assert.Equal(
            ["NumberPsor", "NumberPsor_2", "Odd_2", "Person", "PronType", "Tag_2", "ToString_2", "_9"],
            features.GetProperties().Select(property => property.Name).Order(StringComparer.Ordinal));
        Assert.Equal(["First_2", "First"], Enum.GetNames(Nullable.GetUnderlyingType(features.GetProperty("Person").PropertyType)));
    }

    private static LayerResults Reference(ModelDefinition model, string[] words, int[] tags)
    {
        var sentence = new LabeledSentence(words, [], [words, tags.Select(tag => model.Tags[tag])]);
        ModelDefinition layer = model.LayerOf(LayerKind.Analyses);
        var scores = new ReferenceDecoder(layer, sentence);
        (Analysis Analysis, string Lemma)[] chosen = [.. words
            .Select(new ReadingValues(model).Cell)
            .Select((word, position) => layer.Morphology
                .CandidatesFor(word, tags[position], layer.Morphology.KnownWords(layer, model))
                .Select(entry => (Analysis: layer.Morphology.Analyses[entry.Analysis], entry.Lemma))
                .OrderByDescending(entry => Math.Round(
                    entry.Analysis.Parts.Where(layer.Tags.Contains).Sum(part => scores.EmissionsAt(position)[layer.Tags.IndexOf(part)]), 6))
                .FirstOrDefault((new Analysis("", 0, "", []), word)))];

        IEnumerable<LayerDefinition> entities = model.Layers.Where(each => each.Kind == LayerKind.Entities);
        return new LayerResults
        {
            Words =
            {
                (LayerOutput.Lemmas, [.. chosen.Select(entry => entry.Lemma)]),
                (LayerOutput.Xpos, [.. chosen.Select(entry => entry.Analysis.Xpos.PadRight(1, '_'))]),
                (LayerOutput.Features, [.. chosen.Select(entry => entry.Analysis.FeatureText)]),
            },
            Spans =
            {
                (LayerOutput.NounPhrases, SpansOf(model.LayerOf(LayerKind.NounPhrases))),
                (LayerOutput.Entities, entities.Select(each => SpansOf(each.Model)).Aggregate(Overlay)),
            },
        };

        TokenSpan[] SpansOf(ModelDefinition tagger) => [.. new SpanTags(tagger.Tags)
            .Spans(new ReferenceDecoder(tagger, sentence).Viterbi().Path.Select(tag => tagger.Tags[tag]), strict: false)
            .Select(span => new TokenSpan(span.Start, span.End, span.Type, float.NaN))];
    }

    // Token by token: a later span owns its tokens, unless it lies inside a longer one.
    private static TokenSpan[] Overlay(TokenSpan[] earlier, TokenSpan[] later)
    {
        TokenSpan[] spans = earlier;
        foreach (TokenSpan span in later)
        {
            int[] own = TokensOf(span);
            if (!spans.Any(other => TokensOf(other).ToHashSet().IsProperSupersetOf(own)))
            {
                spans = [.. spans
                    .Select(other => (other, Left: TokensOf(other).Except(own).ToArray()))
                    .Where(each => each.Left.Length > 0)
                    .Select(each => each.other with { First = each.Left[0], End = each.Left[^1] + 1 })
                    .Append(span)];
            }
        }

        return spans;

        static int[] TokensOf(TokenSpan span) => [.. Enumerable.Range(span.First, span.End - span.First)];
    }

    private static string Show(LayerResults results) =>
        string.Join(" / ", results.Columns(results[LayerOutput.Lemmas].Length).Select(column => string.Join(' ', column)));
}
