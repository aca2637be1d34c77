using System.Runtime.CompilerServices;

namespace CompiledTagger.Tests;

public class SnapshotTests
{
    [Fact]
    public Task Hmm() => Snapshot(new ModelFile("fans.tagger", File.ReadAllText(Places.Repository("sample-models/fans.tagger"))));

    [Fact]
    public Task Crf() => Snapshot(new ModelFile("names.tagger", """
        tagger: 1
        kind: crf
        [tags]
        O B-PER I-PER B-LOC I-LOC
        [transitions]
        B-PER  I-PER 1.5
        [template] shortshape[0]
        Xx  B-PER 1  B-LOC 0.75  I-PER 0.5
        [template] lower[-1] shortshape[0]
        in Xx  B-LOC 2
        [lexicon]
        in O
        """, "Accessibility=internal"));

    [Fact]
    public Task Diagnostics() => Snapshot(
        new ModelFile("rows.tagger", "tagger: 1\nkind: hmm\n[tags]\nNOUN VERB\n[transitions]\n<s> NUON 1\nNOUN VERB 1.5\nVERB NOUN NaN\n[emisions]\n"),
        new ModelFile("newer.tagger", "tagger: 2\nsomething: new\n"),
        new ModelFile("latin.tagger", "tagger: 1\nkind: hmm\n[tags]\nN\n[emissions]\ncaf\uFFFD N 1\n"),
        new ModelFile("2020.tagger", "tagger: 1\nkind: hmm\n[tags]\nN V\n[transitions]\n<s> N 1\nN V 1\n[emissions]\nx N 1\n"));

    [ModuleInitializer]
    internal static void Initialize() => VerifySourceGenerators.Initialize();

    private static Task Snapshot(params ModelFile[] files)
    {
        var project = new Project(files);
        project.Generate();
        return Verify(project.Driver).UseDirectory("Snapshots").DisableDiff().IgnoreGeneratedResult(result => result.HintName.EndsWith("-data.g.cs", StringComparison.Ordinal));
    }
}
