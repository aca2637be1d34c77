using System.Globalization;
using System.Reflection;
using CompiledTagger.Generator;
using CompiledTagger.Generator.Emitting;
using Microsoft.CodeAnalysis;

namespace CompiledTagger.Tests;

public class PipelineTests
{
    private const string Tiny = "tagger: 1\nkind: hmm\n[tags]\nA B\n[transitions]\n<any> A 0.5 B 0.5\n[emissions]\nx B 1\n";

    [Fact]
    public void Editing_a_source_file_regenerates_nothing()
    {
        var project = new Project(new ModelFile("one.tagger", Tiny));
        project.Generate();
        project.Compilation = project.Compilation.AddSyntaxTrees(Project.Source("class Added;"));
        project.Generate();

        Assert.Equal([IncrementalStepRunReason.Cached], Reasons(project, TaggerGenerator.PlanStep));
        Assert.Equal([IncrementalStepRunReason.Cached], Reasons(project, "SourceOutput"));
    }

    [Fact]
    public void Editing_one_model_regenerates_only_that_one()
    {
        var edited = new ModelFile("one.tagger", Tiny);
        var project = new Project(edited, new ModelFile("two.tagger", Tiny + "z A 1\n"));
        project.Generate();
        project.Driver = project.Driver.ReplaceAdditionalText(edited, new ModelFile("one.tagger", Tiny + "y A 1\n"));
        project.Generate();

        Assert.Equal([IncrementalStepRunReason.Modified, IncrementalStepRunReason.Cached], Reasons(project, "SourceOutput"));
    }

    [Fact]
    public void Names_come_from_the_file_or_its_metadata_and_other_files_are_ignored()
    {
        Assembly assembly = new Project(
            new ModelFile("models/my-model.v2.TAGGER", Tiny),
            new ModelFile("b.tagger", Tiny, "ClassName=Chosen", "Namespace=Other.event", "Accessibility=Internal"),
            new ModelFile("notes.txt", "not a model")).Build();

        Assert.Equal(["App.MyModelV2", "App.MyModelV2Tag"], assembly.GetExportedTypes().Select(type => type.FullName).Order());
        Assert.False(assembly.GetType("Other.event.ChosenTag").IsPublic);
    }

    [Fact]
    public void A_class_for_a_part_answers_as_that_part_alone_would()
    {
        const string Model = """
            tagger: 2
            kind: crf
            tokenizer: whitespace
            [tags]
            WORD NAME
            [template] word[0]
            Oslo,  NAME 1
            [layer] entities
            [tags]
            O I-LOC
            [template] word[-1]
            in  I-LOC 1
            [layer] rules
            [tags]
            O I-YEAR
            [patterns] YEAR
            <value=1900..2099>
            """;
        var project = new Project(new ModelFile("all.tagger", Model, "TaggerClassName=Words", "EntitiesClassName=Places"));
        project.Compilation = project.Compilation.AddSyntaxTrees(Project.Source("""
            static class Caller
            {
                const string Text = "in Oslo, 1999";

                public static object[] Run() =>
                    [App.All.EntitiesToList(Text), App.Words.EntitiesToList(Text), App.Places.EntitiesToList(Text)];
            }
            """));
        object[] found = (object[])project.Build().GetType("Caller").GetMethod("Run").Invoke(null, null);

        Assert.Equal(
            ["Oslo,/LOC 1999/YEAR", "in/WORD Oslo,/NAME 1999/WORD", "Oslo,/LOC"],
            found.Cast<IReadOnlyList<FoundEntity>>().Select(spans => string.Join(" ", spans.Select(span => $"{span.Text}/{span.Type}"))));
    }

    [Theory]
    [InlineData("TaggerClassName=Layers", "CT0013")]
    [InlineData("TaggerClassName=Tag", "CT0013")]
    [InlineData("EntitiesClassName=Names", "CT0013")]
    [InlineData("TaggerClassName=First", "CT0014")]
    public void A_part_needs_a_name_of_its_own_and_must_be_there(string metadata, string id)
    {
        var layered = new ModelFile("layers.tagger", SnapshotTests.Models["layers"], metadata);

        Assert.Equal([id], new Project(new ModelFile("first.tagger", Tiny), layered).Generate().Select(diagnostic => diagnostic.Id));
    }

    [Theory]
    [InlineData("[template] upos[0]\nA B-X 1\n")]
    [InlineData("[template] word[0]\na B-X 1\n[layer] entities\nkind: crf\n[tags]\nO B-Y\n[template] word[0]\nb B-Y 1\n")]
    public void Entities_that_cannot_run_alone_get_no_class(string rest)
    {
        const string Start = "tagger: 3\nkind: crf\n[tags]\nA\n[template] word[0]\na A 1\n[layer] entities\nkind: crf\n[tags]\nO B-X\n";

        Assert.Equal("CT0013", Assert.Single(new Project(new ModelFile("m.tagger", Start + rest, "EntitiesClassName=Xs")).Generate()).Id);
    }

    [Fact]
    public void The_users_own_types_cannot_hide_ones_that_the_generated_code_needs()
    {
        var project = new Project(
            new ModelFile("sentence.tagger", new RandomModels(1).Crf(9, "bytes").ToString()),
            new ModelFile("engine.tagger", Tiny),
            new ModelFile("math.tagger", Tiny, "Namespace=Lanes.Unsafe"));
        project.Compilation = project.Compilation.AddSyntaxTrees(
            Project.Source(
                "class Span<T>; class Scratch; class Math; namespace App { class System; class CompiledTagger; class Tokenizer; }"));

        Assert.NotNull(project.Build().GetType("App.Sentence"));
    }

    [Theory]
    [InlineData("2020.tagger", "", "CT0013")]
    [InlineData("---.tagger", "", "CT0013")]
    [InlineData("entities.tagger", "", "CT0013")]
    [InlineData("a.tagger", "ClassName=class", "CT0013")]
    [InlineData("a.tagger", "ClassName=A{}", "CT0013")]
    [InlineData("a.tagger", "Namespace=A..B", "CT0013")]
    [InlineData("a.tagger", "Accessibility=private", "CT0013")]
    [InlineData("a.tagger", "TaggerClassName=Alone", "CT0013")]
    [InlineData("a.tagger", "EntitiesClassName=Names", "CT0013")]
    [InlineData("other/first.tagger", "", "CT0014")]
    [InlineData("FIRST.tagger", "", "CT0014")]
    [InlineData("first-tag.tagger", "", "CT0014")]
    public void A_name_that_cannot_be_used_is_reported_and_spares_the_other_models(string path, string metadata, string id)
    {
        var project = new Project(new ModelFile("first.tagger", Tiny), new ModelFile(path, Tiny, metadata));

        Assert.Equal([(id, path)], project.Generate().Select(diagnostic => (diagnostic.Id, diagnostic.Location.GetLineSpan().Path)));
        Assert.NotNull(project.Output.GetTypeByMetadataName("App.First"));
    }

    [Fact]
    public void An_unreadable_file_and_a_target_without_the_runtime_are_reported()
    {
        Assert.Equal("CT0010", Assert.Single(new Project(new ModelFile("a.tagger", null)).Generate()).Id);

        var project = new Project(new ModelFile("a.tagger", Tiny));
        project.Compilation = project.Compilation.RemoveReferences(ModelCompiler.References[^1]);
        Assert.Equal("CT0015", Assert.Single(project.Generate()).Id);
    }

    [Fact]
    public void Any_tag_gets_a_distinct_member_and_any_text_stays_data()
    {
        string[] tags =
        [
            ":", "#", "''", "PRP$", "class", "nn", "NN", "B-PER", "B_PER", "1", "", " ", "value__", "-LRB-", "-", "é", "😀", "\uD800", "\0",
            "a\u200Db", "ab", "__arglist",
            "\"", "\\", "*/", "</summary>", "\u2028", "\n#error x", "{0}", "<s>", new('x', 5000),
        ];
        var model = new ModelDefinition { Kind = ModelKind.Crf };
        model.Tags.AddRange(tags);
        model.Notes.Add(("credit", "</para> */ \u2028 #error <b> & \\u000A"));
        model.Tokenizer.Splits.Add("\"\\ */");
        model.Transitions.Add(new([0], [new TagScore(1, 0.5)]));
        model.Templates.Add(
            new(
                TemplateParser.Parse("word[0]"),
                [.. tags.Select((tag, index) => new Row<Feature>(new Feature([tag]), [new TagScore(index, 4)]))]));
        model.Templates.Add(
            new(TemplateParser.Parse("match(\"\\\"\\u2028*/\", word[0]) word[1]"), [new(new Feature(["a", "b"]), [new TagScore(0, 1)])]));

        Assembly assembly = new Project(new ModelFile("odd.tagger", TaggerModel.TextOf(model))).Build();
        ITagger<int> tagger = TaggerIn(assembly, "App.Odd");

        string[] members = Enum.GetNames(assembly.GetType("App.OddTag"));
        Assert.Equal(
            ["Colon", "Hash", "ApostropheApostrophe", "PRPDollar", "class", "nn", "NN", "B_PER_2", "B_PER", "_1", "Empty"], members[..11]);
        Assert.Equal(tags, tagger.PathOf(new LabeledSentence(tags, [])).Select(tagger.NameOf));
    }

    [Theory]
    [InlineData("de-DE")]
    [InlineData("tr-TR")]
    [InlineData("sv-SE")]
    [InlineData("ar-SA")]
    public void The_code_and_the_tags_are_the_same_under_any_culture(string culture)
    {
        Corpus corpus = CorpusOf("IRIS/N is/V İyi/A", "It/N ILLS/V 1.5/A");
        string Everything()
        {
            var random = new RandomModels(3);
            TaggerModel[] models =
            [
                random.Crf(9, "real"),
                random.Crf(20, "bytes"),
                random.Hmm(3, 1),
                Trainer.Train(corpus),
                Trainer.Train(corpus, new HmmOptions()),
            ];
            return string.Concat(models.SelectMany(model => ModelCompiler.SourcesOf(model).Append(model.ToString())))
                + models[3].Compile().TagsOf("IRIS ILLS İYİ");
        }

        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        string expected = Everything();
        CultureInfo.CurrentCulture = new CultureInfo(culture);

        Assert.Equal(expected, Everything());
    }

    [Fact]
    public void Models_that_outgrow_the_space_for_string_literals_still_build()
    {
        // A thousand tags make 8 MB of transitions, so two such models pass the compiler's limit.
        string text =
            $"tagger: 1\nkind: hmm\n[tags]\n{string.Join(' ', Enumerable.Range(0, 1030))}\n[transitions]\n<any> 5 0.5 1029 0.25\n"
                + "[emissions]\nx 5 0.1 1029 1\n";
        string other = text.Replace("x 5 0.1", "\U0001F41F 5 0.1 1029 1\nx 5 0.1", StringComparison.Ordinal);
        Assembly assembly = new Project(new ModelFile("one.tagger", text), new ModelFile("two.tagger", other)).Build();

        Assert.Equal("1029 5 1029", TaggerIn(assembly, "App.One").TagsOf("x y x"));
        Assert.Equal("1029 5 1029", TaggerIn(assembly, "App.Two").TagsOf("x y \U0001F41F"));
    }

    [Fact]
    public void Tables_in_a_constant_come_back_whole_however_far_apart_their_surrogates_are()
    {
        int[] gaps = [0, 0, 5, short.MaxValue - 2, short.MaxValue - 1, short.MaxValue, 2 * short.MaxValue, 100_000];
        string data = string.Concat(gaps.Select((gap, index) => new string('\u5800', gap) + (char)(0xD800 + (index * 290)))) + "\uFFFF";
        char[] constant = DataEmitter.WithoutSurrogates(data);

        Assert.DoesNotContain(constant, char.IsSurrogate);
        Assert.Equal(data, CompilerServices.PackedData.FromConstant(new string(constant), data.Length));
    }

    [Fact]
    public void A_model_whose_tables_are_the_start_of_anothers_reads_those()
    {
        string Model(string order, string steps) => $"tagger: 1\nkind: hmm\n{order}\n[tags]\nN V\n[transitions]\n{steps}\n"
            + $"[emissions]\n{string.Concat(Enumerable.Range(0, 500).Select(word => $"w{word} N 0.5 V 0.4\n"))}";
        var project = new Project(
            new ModelFile("short.tagger", Model("", "<any> N 0.9 V 0.1")),
            new ModelFile("long.tagger", Model("order: 2", "<any> <any> N 0.1 V 0.9")));
        Assembly assembly = project.Build();

        Assert.Single(
            project.Output.SyntaxTrees, tree => tree.FilePath.EndsWith("-data.g.cs", StringComparison.Ordinal) && tree.Length > 1000);
        Assert.Equal("N N N", TaggerIn(assembly, "App.Short").TagsOf("w1 w499 z"));
        Assert.Equal("V V V", TaggerIn(assembly, "App.Long").TagsOf("w1 w499 z"));
    }

    [Fact]
    public void A_mutated_model_is_either_refused_or_compiles_and_runs()
    {
        var random = new RandomModels(5);
        string[] originals =
        [
            random.Hmm(2, 2).ToString(),
            random.Crf(5, "bytes", form: "pairs").ToString(),
            File.ReadAllText(Places.Repository("tests/Model/format-1-crf.tagger")),
            File.ReadAllText(Places.Repository("tests/Model/format-1-hmm.tagger")),
        ];
        (int accepted, int refused) = (0, 0);
        for (int round = 0; round < 4000; round++)
        {
            string text = Encoding.UTF8.GetString(random.Random.Mutate(Encoding.UTF8.GetBytes(originals[round % originals.Length])));
            if (ModelReader.Read(text, out IReadOnlyList<Problem> problems) is not { } model)
            {
                refused++;
                Assert.All(problems, problem => Assert.InRange(problem.Offset, 0, text.Length));
                continue;
            }

            Pipeline.Planner.Plan(model, CancellationToken.None);
            if (accepted++ % 20 == 0 && model.ColumnCount is 1 or 2)
            {
                LabeledSentence sentence = random.Sentence(4);
                Assert.Equal(new ReferenceDecoder(model, sentence).Viterbi().Path, TaggerModel.Parse(text).Compile().PathOf(sentence));
            }
        }

        Assert.True(accepted > 200 && refused > 2000, $"{accepted} accepted, {refused} refused");
    }

    private static ITagger<int> TaggerIn(Assembly assembly, string name)
    {
        object instance = assembly.GetType(name).GetProperty("Instance").GetValue(null);
        return (ITagger<int>)instance.GetType().GetMethod("WithTagNumbers").Invoke(instance, null);
    }

    private static IEnumerable<IncrementalStepRunReason> Reasons(Project project, string step) =>
        project.Driver.GetRunResult().Results[0].TrackedSteps[step].SelectMany(run => run.Outputs).Select(output => output.Reason);
}
