using System.IO.Compression;
using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;
using System.Text.Json;
using static CompiledTagger.Tests.LocalFeed;

namespace CompiledTagger.Tests;

[Collection(nameof(LocalFeed))]
public class PackageTests(LocalFeed feed)
{
    private const string Exe = "<OutputType>Exe</OutputType>";

    private static readonly (string, string) s_fans = ("fans.tagger",
        File.ReadAllText(Places.Repository("sample-models/textbook/fans.tagger")));

    private string WithFans => feed.Reference("CompiledTagger") + "<AdditionalFiles Include=\"fans.tagger\" />";

    [Fact]
    public void A_console_app_tags_text_and_follows_edits_to_its_model()
    {
        const string Program = "foreach (var token in App.Fans.Tag(\"the show\")) System.Console.Write($\"{token.Text}/{token.Tag} \");";
        const string Strict =
            "<ImplicitUsings>disable</ImplicitUsings><Nullable>enable</Nullable><GenerateDocumentationFile>true</GenerateDocumentationFile><CheckForOverflowUnderflow>true</CheckForOverflowUnderflow>";
        string app = feed.Project("App", Exe + Strict, WithFans, s_fans, ("Program.cs", Program)), model = Path.Combine(app, "fans.tagger");

        Assert.Equal("the/DT show/NN", Dotnet(app, "run"));

        File.WriteAllText(model, s_fans.Item2.Replace("NN 0.1 ", "NN 0.01", StringComparison.Ordinal), Encoding.Unicode);
        Assert.Equal("the/DT show/VB", Dotnet(app, "run", "--no-restore"));

        File.WriteAllText(model, s_fans.Item2 + "café NN 0.1\n", Encoding.Latin1);
        Assert.Contains(
            "fans.tagger(20,4): error CT0010", Run("dotnet", app, ["build", "--no-restore"], succeeds: false), StringComparison.Ordinal);

        File.Delete(model);
        Assert.Contains("error CT0016", Run("dotnet", app, ["build", "--no-restore"], succeeds: false), StringComparison.Ordinal);
    }

    [FactNeeding(Places.ThoroughVariable)]
    public void Two_libraries_that_each_compile_a_model_serve_a_net8_app_along_with_the_other_packages()
    {
        const string Net8 = "<TargetFramework>net8.0</TargetFramework>";
        feed.Project("First", Net8, WithFans, s_fans);
        feed.Project(
            "Second",
            Net8,
            WithFans.Replace("\"fans.tagger\"", "\"fans.tagger\" ClassName=\"Crowd\" Namespace=\"Elsewhere\"", StringComparison.Ordinal),
            s_fans);
        string app = feed.Project(
            "Both",
            Exe + Net8 + "<RollForward>Major</RollForward><UseAppHost>false</UseAppHost>",
            "<ProjectReference Include=\"../First/First.csproj;../Second/Second.csproj\" />"
                + feed.Reference("CompiledTagger.English")
                + feed.Reference("CompiledTagger.Training"),
            ("Program.cs", """
                using CompiledTagger.Training;
                var trained = Trainer.Train(new Corpus([new LabeledSentence(["a"], ["TRAINED"])])).Compile();
                System.Console.Write($"{First.Fans.TagToList("the")[0].Tag} {Elsewhere.Crowd.TagToList("love")[0].Tag} ");
                System.Console.Write($"{CompiledTagger.English.EnglishXpos.TagToList("dogs")[0].Tag} {trained.NameOf(trained.TagToList("a")[0].Tag)}");
                """));

        Assert.Equal("DT NN NNS TRAINED", Dotnet(app, "run"));
    }

    // The other allocation tests share a process in which the JIT has long since optimised everything.
    [Fact]
    public void The_second_call_of_a_new_debug_program_allocates_nothing()
    {
        string models = string.Concat(
            new[] { "ner", "hmm" }.Select(name =>
                $"<AdditionalFiles Include=\"{Places.Repository($"sample-models/english/english-{name}.tagger")}\" />"));
        string packages = feed.Reference("CompiledTagger")
            + feed.Reference("CompiledTagger.English")
            + feed.Reference("CompiledTagger.English.Neural")
            + feed.Reference("CompiledTagger.Redaction");
        string app = feed.Project("Cold", Exe, packages + models, ("Program.cs", """
            const string Text = "1. Dr. Zorp’s unheard-of café in New Zealand won't open (2021-03-14, 9:30am), says https://example.org :-) Call 555-0100, a@example.org...\n\n"
                + "AT&T and U.S. staff paid $1,200 for No. 5 in the '90s! Это неизвестные слова. 你好。👍🏽";
            long Allocated()
            {
                long before = System.GC.GetAllocatedBytesForCurrentThread();
                foreach (var entity in Cold.EnglishNer.Entities(Text, confidence: true)) { }
                foreach (var token in Cold.EnglishHmm.Tag(Text, confidence: true)) { }
                foreach (var token in Cold.EnglishNer.Tag("São Paulo isn’t far."u8)) { }
                foreach (var token in CompiledTagger.English.EnglishUposNeural.Tag(Text, confidence: true)) { }
                CompiledTagger.Redaction.PersonalData.Redact("Helen Ward, pw=\"a\\n\". Ward " + Text, stackalloc char[999], out _);
                foreach (var sentence in CompiledTagger.English.EnglishCore.Analyze(Text, confidence: true))
                {
                    foreach (var word in sentence.Words) { _ = (word.Lemma.Length, word.Xpos, word.Features.Number, word.Confidence); }
                    foreach (var phrase in sentence.NounPhrases) { }
                    foreach (var entity in sentence.Entities) { }
                }

                return System.GC.GetAllocatedBytesForCurrentThread() - before;
            }
            System.Console.Write($"{Allocated() > 0} {Allocated()}");
            """));

        Assert.Equal("True 0", Dotnet(app, "run"));
    }

    [FactNeeding(Places.ThoroughVariable)]
    public void The_logging_sample_writes_its_message_redacted()
    {
        string app = feed.Project(
            "Logging",
            Exe,
            feed.Reference("CompiledTagger.Redaction.Logging") + "<FrameworkReference Include=\"Microsoft.AspNetCore.App\" />",
            ("Program.cs", File.ReadAllText(Places.Repository("sample-models/apps/logging/Program.cs"))));

        Assert.EndsWith("Ticket 4711 was opened: [PER] was charged twice on [CARD]. Call her on [PHONE].", Dotnet(app, "run"));
    }

    [FactNeeding(Places.ThoroughVariable)]
    public void The_first_example_of_search_runs_with_the_packages_that_its_page_names()
    {
        string[] blocks = File.ReadAllText(Places.Repository("docs/search.md")).Split("```");
        string Block(string kind) => blocks.First(block => block.StartsWith(kind + "\n", StringComparison.Ordinal))[kind.Length..];
        string app = feed.Project(
            "Search",
            Exe + "<ImplicitUsings>enable</ImplicitUsings>",
            Block("xml").Replace("0.3.0", feed.Version, StringComparison.Ordinal),
            ("Program.cs", Block("csharp")));

        Assert.Equal(Block("output").Trim(), Dotnet(app, "run"));
    }

    [Fact]
    public void Packing_gives_no_warning() => Assert.DoesNotContain("warning", feed.PackOutput, StringComparison.OrdinalIgnoreCase);

    [FactNeeding(Places.ThoroughVariable)]
    public void A_model_is_read_as_utf8_whatever_the_code_page_of_the_project()
    {
        const string Model = "tagger: 1\nkind: crf\n[tags]\nNO YES\n[template] word[0]\ncafé YES 1\n";
        const string Program = "System.Console.Write(Legacy.Drinks.TagToList(\"caf\\u00E9\")[0].Tag);";
        string items = feed.Reference("CompiledTagger") + "<AdditionalFiles Include=\"drinks.tagger\" />";

        Assert.Equal(
            "YES",
            Dotnet(
                feed.Project("Legacy", Exe + "<CodePage>1252</CodePage>", items, ("drinks.tagger", Model), ("Program.cs", Program)),
                "run"));
    }

    [FactNeeding(Places.ThoroughVariable)]
    public void Running_out_of_memory_says_so_and_leaves_the_tagger_working()
    {
        const string Limit = "<RuntimeHostConfigurationOption Include=\"System.GC.HeapHardLimit\" Value=\"100000000\" />";
        string app = feed.Project("Small", Exe + "<ImplicitUsings>enable</ImplicitUsings>", WithFans + Limit, s_fans, ("Program.cs", """
            string[] words = Enumerable.Repeat("the", 4_000_000).ToArray();
            try
            {
                Small.Fans.Tag(words, new Small.FansTag[words.Length]);
            }
            catch (Exception error)
            {
                Console.Write($"{error.GetType().Name} {Small.Fans.TagToList("the")[0].Tag}");
            }
            """));

        Assert.Equal("OutOfMemoryException DT", Dotnet(app, "run"));
    }

    [Fact]
    public void An_unsupported_framework_is_named_as_the_cause() => Assert.Contains(
        "error CT0015",
        Run(
            "dotnet",
            feed.Project("Old", "<TargetFramework>netstandard2.0</TargetFramework>", WithFans, s_fans),
            ["build"],
            succeeds: false),
        StringComparison.Ordinal);

    [Fact]
    public void The_tool_installs_and_tags()
    {
        string folder = feed.Project("Tool", "", "", s_fans, ("input.txt", "the show"));
        Dotnet(
            folder,
            "tool",
            "install",
            "CompiledTagger.Tool",
            "--version",
            feed.Version,
            "--add-source",
            feed.Packages,
            "--tool-path",
            folder);

        Assert.Equal(
            "the\tDT\nshow\tNN", Run(Path.Combine(folder, "compiled-tagger"), folder, ["tag", "fans.tagger", "input.txt"], succeeds: true));
    }

    [Theory]
    [InlineData("CompiledTagger", "lib/net8.0/CompiledTagger.xml lib/net10.0/CompiledTagger.dll docs/diagnostics.md")]
    [InlineData("CompiledTagger.Training", "lib/net8.0/CompiledTagger.Training.xml")]
    [InlineData("CompiledTagger.English", "lib/net8.0/CompiledTagger.English.xml CREDITS.md")]
    [InlineData("CompiledTagger.Tool", "tools/net10.0/any/CompiledTagger.Generator.dll")]
    public void A_package_holds_its_documents(string package, string files)
    {
        using ZipArchive archive = ZipFile.OpenRead(Path.Combine(feed.Packages, $"{package}.{feed.Version}.nupkg"));
        using var manifest = new StreamReader(archive.GetEntry(package + ".nuspec").Open());

        Assert.Empty(files.Split(' ').Append("README.md").Except(archive.Entries.Select(entry => entry.FullName)));
        Assert.Equal(
            package is "CompiledTagger.Training" or "CompiledTagger.English",
            manifest.ReadToEnd().Contains("<dependency ", StringComparison.Ordinal));
    }

    [Fact]
    public void The_tool_has_a_notice_for_each_library_that_it_holds()
    {
        using var dependencies = JsonDocument.Parse(Read("CompiledTagger.Tool", "tools/net10.0/any/CompiledTagger.Tool.deps.json"));
        string[] libraries = [.. dependencies.RootElement.GetProperty("libraries").EnumerateObject()
            .Where(library => library.Value.GetProperty("type").ValueEquals("package"))
            .Select(library => library.Name.Split('/')[0])];

        Assert.Contains("YamlDotNet", libraries);
        Assert.Empty(libraries.Except(Read("CompiledTagger.Tool", "THIRD-PARTY-NOTICES.txt").Split('\n')));
    }

    [Theory]
    [InlineData("CompiledTagger.English")]
    [InlineData("CompiledTagger.English.Neural")]
    [InlineData("CompiledTagger.Redaction")]
    [InlineData("CompiledTagger.Training")]
    [InlineData("CompiledTagger.Tool")]
    public void A_package_with_english_has_the_notices_of_its_word_lists(string package) => Assert.All(
        ["Kevin Atkinson", "WordNet 3.0 Copyright", "WordNet 1.6 Copyright", "J Ross Beresford"],
        notice => Assert.Contains(notice, Read(package, "NOTICES.txt"), StringComparison.Ordinal));

    [Fact]
    public void No_symbols_hold_the_models_a_second_time()
    {
        using var library = new PEReader(File.OpenRead(typeof(English.EnglishCore).Assembly.Location));

        Assert.Empty(Directory.GetFiles(feed.Packages, "*.snupkg"));
        Assert.DoesNotContain(library.ReadDebugDirectory(), entry => entry.Type == DebugDirectoryEntryType.EmbeddedPortablePdb);
    }

    [FactNeeding(Places.NativeAotVariable)]
    public void A_trimmed_native_program_publishes_without_warnings()
    {
        string model = $"<AdditionalFiles Include=\"{Places.Repository("sample-models/english/english-upos.tagger")}\" />";
        string app = feed.Project(
            "Native",
            Exe
                + "<PublishAot>true</PublishAot><TrimmerSingleWarn>false</TrimmerSingleWarn><InvariantGlobalization>true</InvariantGlobalization>",
            feed.Reference("CompiledTagger") + model,
            ("Program.cs",
                "foreach (var token in Native.EnglishUpos.Tag(\"She’ll blorf it.\", confidence: "
                    + "true)) System.Console.Write($\"{token.Tag} \");"));

        Assert.DoesNotContain("warning", Dotnet(app, "publish", "-o", "out"), StringComparison.Ordinal);
        Assert.Equal("PRON AUX VERB PRON PUNCT", Run(Path.Combine(app, "out", "Native"), app, [], succeeds: true));
    }

    [FactNeeding(Places.NativeAotVariable)]
    public void Trimming_removes_what_only_earlier_generators_call()
    {
        string app = feed.Project(
            "Trimmed",
            Exe + "<PublishTrimmed>true</PublishTrimmed>",
            feed.Reference("CompiledTagger")
                + $"<AdditionalFiles Include=\"{Places.Repository("sample-models/english/english-hmm.tagger")}\" />",
            ("Program.cs", "System.Console.Write(Trimmed.EnglishHmm.TagToList(\"It works.\").Count);"));
        string[] earlier = ["WordTable.FindEach", "PackedData.AddDense", "TaggerEngine.ValuesOf", "Layers.Present"];

        Dotnet(app, "publish", "-o", "out");

        Assert.Equal("3", Run(Path.Combine(app, "out", "Trimmed"), app, [], succeeds: true));
        Assert.Empty(earlier.Except(MethodsOf(typeof(Tokenizer).Assembly.Location)));
        Assert.Empty(earlier.Intersect(MethodsOf(Path.Combine(app, "out", "CompiledTagger.dll"))));
    }

    private static string[] MethodsOf(string assembly)
    {
        using var file = new PEReader(File.OpenRead(assembly));
        MetadataReader names = file.GetMetadataReader();
        return [.. names.MethodDefinitions
            .Select(names.GetMethodDefinition)
            .Select(method => (Type: names.GetTypeDefinition(method.GetDeclaringType()).Name, method.Name))
            .Select(method => $"{names.GetString(method.Type)}.{names.GetString(method.Name)}")];
    }

    private string Read(string package, string file)
    {
        using ZipArchive archive = ZipFile.OpenRead(Path.Combine(feed.Packages, $"{package}.{feed.Version}.nupkg"));
        using var text = new StreamReader(archive.GetEntry(file).Open());
        return text.ReadToEnd();
    }
}
