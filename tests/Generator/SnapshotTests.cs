using System.Runtime.CompilerServices;
using CompiledTagger.Generator.Emitting;
using CompiledTagger.Generator.Planning;

namespace CompiledTagger.Tests;

public class SnapshotTests
{
    private const string Header = "tagger: 1\nkind: crf\n[tags]\n";

    /// <summary>A tiny model for each decoder, for a network and for layers, under its name. Between them they have every scorer.</summary>
    internal static Dictionary<string, string> Models { get; } = new()
    {
        ["unrolled"] = File.ReadAllText(Places.Repository("sample-models/textbook/fans.tagger")),
        ["candidates"] = """
            tagger: 1
            kind: hmm
            order: 2
            [tags]
            N V
            [transitions]
            <any> <any>  N 0.5  V 0.5
            N N  N 0.25  V 0.75
            [emissions]
            fish  N 0.5  V 1
            """,
        ["dense"] = Header + """
            O B-PER I-PER B-LOC I-LOC B-ORG I-ORG B-DAY I-DAY
            [transitions]
            B-PER  I-PER 1.5
            [template] shortshape[0]
            Xx  B-PER 1  I-PER 0.5
            """,
        ["small"] = Header + """
            O B-PER I-PER B-LOC I-LOC
            [transitions]
            B-PER  I-PER 1.5
            [template] shortshape[0]
            Xx  B-PER 1  B-LOC 0.75  I-PER 0.5
            [template] lower[-1] shortshape[0]
            in Xx  B-LOC 2
            [lexicon]
            in O
            """,
        ["pruned"] = Header + """
            DET ADJ NOUN VERB ADV ADP PRON NUM PUNCT
            [transitions]
            DET  ADJ 1  NOUN 2
            NOUN  VERB 1.5
            [template] suffix2[0]
            ly  ADV 2  ADJ 0.5
            """,
        ["gated"] = """
            tagger: 3
            kind: crf
            gate-margin: 1.5
            [tags]
            DET NOUN VERB
            [transitions]
            DET  NOUN 1
            [gate] lower[0]
            the   DET 4
            fish  NOUN 1  VERB 0.5
            [template] lower[-1] lower[0]
            to fish  VERB 2
            """,
        ["independent"] = Header + """
            LOW HIGH
            [attributes]
            level  HIGH 0.5
            """,
        ["per-token"] = Header + """
            A B
            [template] tag[-1] word[0]
            A x  B 2
            """,
        ["network"] = $"""
            tagger: 2
            kind: neural
            width: 16
            [tags]
            A B
            [template] word[0]
            x  {Repeated("1 ", 16)}
            [window] 0
            {Repeated($"0 {Repeated("2 ", 16)}\n", 16)}
            [output]
            A  0 {Repeated("0 ", 16)}
            B  0 {Repeated("3 ", 16)}
            """,
        ["gated-network"] = $"""
            tagger: 3
            kind: neural
            width: 16
            gate-margin: 1
            [tags]
            A B
            [gate] word[0]
            y  A 2
            [template] word[0]
            x  {Repeated("1 ", 16)}
            [window] 0
            {Repeated($"0 {Repeated("2 ", 16)}\n", 16)}
            [output]
            A  0 {Repeated("0 ", 16)}
            B  0 {Repeated("3 ", 16)}
            """,
        ["layers"] = """
            tagger: 2
            kind: crf
            [tags]
            NOUN VERB
            [template] suffix1[0]
            s  VERB 1
            [layer] analyses
            [analyses]
            one   NOUN  NN   Number=Sing
            many  NOUN  NNS  Number=Plur
            [forms]
            sheep  one sheep  many sheep
            [tags]
            Number=Plur
            [template] lower[-1] upos[0]
            two NOUN  Number=Plur 1
            [layer] noun-phrases
            [tags]
            O I-NP
            [template] upos[0]
            NOUN  I-NP 1
            [layer] rules
            [tags]
            O I-YEAR
            [patterns] YEAR
            <value=1900..2099>
            """,
    };

    public static TheoryData<string> Decoders => [.. Models.Keys];

    [Theory]
    [MemberData(nameof(Decoders))]
    public Task Decoder(string name)
    {
        ModelPlan plan = TaggerModel.Parse(Models[name]).Plan();
        Assert.Contains(name, new[] { plan.Main.Decoder.Name, plan.Main.Scorer.Name, plan.Layers.IsEmpty ? "" : "layers" });
        return Snapshot(new ModelFile("tiny.tagger", Models[name])).UseTextForParameters(name);
    }

    [Fact]
    public Task Parser() => Snapshot(new ModelFile("tiny.tagger", ParserFormatTests.Model));

    [Fact]
    public void Every_scorer_and_decoder_has_a_snapshot()
    {
        IEnumerable<string> kinds = typeof(IPartEmitter).Assembly.GetTypes()
            .Where(type => type.IsClass && typeof(IPartEmitter).IsAssignableFrom(type))
            .Select(type => ((IPartEmitter)Activator.CreateInstance(type)).Name);
        IEnumerable<string> shown = Models.Values
            .Select(text => TaggerModel.Parse(text).Plan().Main)
            .SelectMany(plan => new[] { plan.Scorer.Name, plan.Decoder.Name });

        Assert.Equal(kinds.Order(), shown.Distinct().Order());
    }

    [Fact]
    public Task Diagnostics() => Snapshot(
        new ModelFile(
            "rows.tagger",
            "tagger: 1\nkind: hmm\n[tags]\nNOUN VERB\n[transitions]\n<s> NUON 1\nNOUN VERB 1.5\nVERB NOUN NaN\n[emisions]\n"),
        new ModelFile("newer.tagger", "tagger: 99\nsomething: new\n"),
        new ModelFile("latin.tagger", "tagger: 1\nkind: hmm\n[tags]\nN\n[emissions]\ncaf\uFFFD N 1\n"),
        new ModelFile("2020.tagger", "tagger: 1\nkind: hmm\n[tags]\nN V\n[transitions]\n<s> N 1\nN V 1\n[emissions]\nx N 1\n"));

    [ModuleInitializer]
    internal static void Initialize() => VerifySourceGenerators.Initialize();

    private static string Repeated(string text, int count) => string.Concat(Enumerable.Repeat(text, count));

    private static SettingsTask Snapshot(params ModelFile[] files)
    {
        var project = new Project(files);
        project.Generate();
        return Verify(project.Driver)
            .UseDirectory("Snapshots")
            .DisableDiff()
            .IgnoreGeneratedResult(result => result.HintName.EndsWith("-data.g.cs", StringComparison.Ordinal));
    }
}
