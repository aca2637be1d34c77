using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;
using CompiledTagger.Generator;
using CompiledTagger.Generator.Reading;
using Microsoft.CodeAnalysis.Text;

namespace CompiledTagger.Tests;

/// <summary>The generator inside a compiler or an editor that runs for hours.</summary>
public partial class RebuildTests
{
    private const string Tiny = "tagger: 1\nkind: hmm\n[tags]\nA B\n[transitions]\n<any> A 0.5 B 0.5\n[emissions]\ncafé B 1\n";

    [Fact]
    public void Only_the_latest_plan_of_a_file_is_kept()
    {
        var plans = new RecentPlans();
        WeakReference first = Plan(plans, Tiny);
        Assert.Same(first.Target, plans.Of("a.tagger", SourceText.From(Tiny), default));
        first = Plan(plans, Tiny + "x A 1\n");
        WeakReference second = Plan(plans, Tiny + "y A 1\n");
        GC.Collect();

        Assert.Equal((false, true), (first.IsAlive, second.IsAlive));
        GC.KeepAlive(plans);
    }

    [Fact]
    public void Reading_and_planning_stop_when_they_are_cancelled()
    {
        var cancelled = new CancellationToken(canceled: true);
        TaggerModel model = new RandomModels(1).Crf(9, "bytes");

        Assert.Throws<OperationCanceledException>(() => ParsedModel.Of("a.tagger", SourceText.From(model.ToString()), cancelled));
        Assert.Throws<OperationCanceledException>(() => Pipeline.Planner.Plan(model.Definition, cancelled));
    }

    [Theory]
    [InlineData(1252)]
    [InlineData(1251)]
    [InlineData(932)]
    [InlineData(20127)]
    public void A_projects_code_page_does_not_change_a_utf8_model(int codePage)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        using var folder = new TemporaryFolder();
        string path = folder.Write("a.tagger", Tiny);
        byte[] bytes = File.ReadAllBytes(path);
        var decoded = SourceText.From(bytes, bytes.Length, Encoding.GetEncoding(codePage));

        Assert.NotEqual(Tiny, decoded.ToString());
        Assert.Equal(Tiny, CodePages.Undo(path, decoded));
    }

    [Fact]
    public void Any_change_to_the_tables_changes_a_constant_so_that_hot_reload_restarts()
    {
        string[] texts =
        [
            Tiny,
            Tiny.Replace("café", "cafe"),
            File.ReadAllText(Places.Fault("before.tagger")),
            File.ReadAllText(Places.Fault("after.tagger")),
        ];
        Assert.Distinct(texts.Select(text => Fingerprint().Match(ModelCompiler.SourcesOf(TaggerModel.Parse(text))[0]).Value));
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static WeakReference Plan(RecentPlans plans, string text) => new(plans.Of("a.tagger", SourceText.From(text), default));

    [GeneratedRegex(@"const ulong Fingerprint = 0x\w+")]
    private static partial Regex Fingerprint();
}
