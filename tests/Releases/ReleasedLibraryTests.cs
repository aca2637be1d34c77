using System.IO.Compression;
using System.Text.Json;
using CompiledTagger.CompilerServices;
using CompiledTagger.English;
using static CompiledTagger.Tests.LocalFeed;

namespace CompiledTagger.Tests;

/// <summary>
/// What a release compiled runs on today's runtime. Its API is checked by packing, and its manual by <see cref="ManualTests"/>.
/// </summary>
public sealed class ReleasedLibraryTests : IDisposable
{
    public const string Text =
        "Dr. Zorp’s unheard-of café in New Zealand won't open at 9:30, says https://example.org. Charles Darwin left!";

    private const string RuledText = "A Wi-Fi router pro for Apple, order #4711 and AB-12345, 2 1/2 kg. It cost $40 on 3 May 2024.";

    private const string ForeignText = "Do mar, ele nos vê nos dias. Dê-lhe dámelo à 日日本. Это неизвестные слова.";

    // It asks every tagger that it has, and those of the release's own packages, whatever that release can answer.
    private const string Program = """
        using System.Reflection;
        using System.Text.Json;
        using CompiledTagger;

        string[][] sentences = JsonSerializer.Deserialize<string[][]>(File.ReadAllText("sentences.json"));
        string text = File.ReadAllText("text.txt");
        IEnumerable<Assembly> packages = Directory.GetFiles("out", "CompiledTagger.English*.dll").Order().Select(Assembly.LoadFrom);
        foreach (Type type in packages.Append(typeof(Program).Assembly).SelectMany(library => library.GetExportedTypes()))
        {
            if (type.GetProperty("Instance")?.GetValue(null) is not { } instance)
            {
                continue;
            }

            var tagger = (ITagger<int>)instance.GetType().GetMethod("WithTagNumbers").Invoke(instance, null);
            foreach (string[] words in sentences)
            {
                var items = new ItemSequence();
                Array.ForEach(words, word => items.NextItem().Add(word, 0.5));
                Sentence sentence = type.Name.EndsWith("Attributes") ? items : new Sentence(words, [words]);
                int[] tags = new int[words.Length], paths = new int[2 * words.Length];
                tagger.Tag(sentence, tags);
                tagger.NBest(sentence, paths, new double[2]);
                Console.WriteLine($"{type.Name}: {string.Join(' ', tags)} / {string.Join(' ', paths)}");
            }

            foreach (string call in (string[])["TagToList", "EntitiesToList", "AnalyzeToList"])
            {
                if (type.GetMethod(call)?.Invoke(null, [text, true]) is { } results)
                {
                    Console.WriteLine($"{type.Name}.{call}:\n{JsonSerializer.Serialize(results)}");
                }
            }
        }
        """;

    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [TheoryNeeding(Places.ReleasesVariable)]
    [MemberData(nameof(Release.Versions), MemberType = typeof(Release))]
    public void A_library_that_a_release_compiled_gives_the_same_answers_on_this_runtime(string version)
    {
        var release = new Release(version);
        var random = new RandomModels(11);
        Dictionary<string, string> models = ModelsFor(release, random);
        string[][] sentences = [Text.Split(' '), RuledText.Split(' '), .. Enumerable.Range(0, 40).Select(RandomSentence)];
        string app = Build(release, models);
        _folder.Write("app/sentences.json", JsonSerializer.Serialize(sentences));
        _folder.Write("app/text.txt", $"{Text}\n\n{RuledText}\n\n{ForeignText}");

        string released = Dotnet(app, "out/App.dll");
        HashSet<string> asked = [.. released.Split('\n').Where(line => !line.StartsWith('[')).Select(line => line.Split(':')[0])];
        Assert.Equal(models.Count + release.Files("english-*.tagger").Length, asked.Count(name => !name.Contains('.')));
        Assert.Contains("EnglishNer.EntitiesToList", asked);
        Assert.Equal(release.IsAtLeast("0.2.0"), asked.IsSupersetOf(["EnglishCore.AnalyzeToList", "LayersOnCrf.AnalyzeToList"]));

        File.Copy(typeof(Tokenizer).Assembly.Location, Path.Combine(app, "out/CompiledTagger.dll"), overwrite: true);
        Assert.All(
            [null, "DOTNET_EnableAVX512", "DOTNET_EnableAVX2", "DOTNET_EnableHWIntrinsic"],
            narrower => Release.AssertKeeps(released, Run("dotnet", app, ["out/App.dll"], succeeds: true, narrower)));

        string[] RandomSentence(int index) => random.Sentence(1 + (index % 12)).WordArray;
    }

    [Fact]
    public void The_shipped_enums_keep_their_members_and_values()
    {
        const string Universal = "ADJ ADP ADV AUX CCONJ DET INTJ NOUN NUM PART PRON PROPN PUNCT SCONJ SYM VERB X";
        static string Members<T>()
            where T : struct, Enum =>
            string.Join(' ', Enumerable.Range(0, Enum.GetValues<T>().Length).Select(value => Enum.ToObject(typeof(T), value)));

        Assert.All(
            [Members<EnglishUposTag>(), Members<EnglishHmmTag>(), Members<EnglishTrigramTag>()],
            members => Assert.Equal(Universal, members));
        Assert.Equal("B_LOC B_ORG B_PER E_LOC E_ORG E_PER I_LOC I_ORG I_PER O S_LOC S_ORG S_PER", Members<EnglishNerTag>());
        Assert.Equal(
            "Dollar ApostropheApostrophe Comma LRB RRB Period Colon ADD AFX CC CD DT EX FW GW HYPH IN JJ JJR JJS LS MD NFP NN NNP NNPS NNS "
                + "PDT POS PRP PRPDollar RB RBR RBS RP SYM TO UH VB VBD VBG VBN VBP VBZ WDT WP WPDollar WRB BacktickBacktick",
            Members<EnglishXposTag>());
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1000)]
    public void An_engine_of_an_unknown_layout_is_refused_and_never_run(int layout)
    {
        var tagger = new Tagger<int>(new EngineOfLayout(layout));

        Assert.All<Action>(
            [() => tagger.TagsOf("a"), () => tagger.TagToList("a"), () => tagger.Marginals(new[] { "a" }, new float[1])],
            call =>
                Assert.Contains($"table layout {layout},", Assert.Throws<NotSupportedException>(call).Message, StringComparison.Ordinal));
    }

    private static Dictionary<string, string> ModelsFor(Release release, RandomModels random)
    {
        Dictionary<string, TaggerModel> models = new()
        {
            ["independent"] = random.Crf(6, "ties", form: "window"),
            ["unrolled"] = random.Crf(3, "real"),
            ["dense"] = random.Crf(3, "bytes", "BIES"),
            ["pruned"] = random.Crf(17, "bytes"),
            ["pruned-doubles"] = random.Crf(11, "real"),
            ["looped"] = random.Crf(130, "shorts"),
            ["per-token"] = random.Crf(5, "real", form: "pairs"),
            ["dense-attributes"] = random.Crf(12, "real", form: "attributes"),
            ["sparse-attributes"] = random.Crf(30, "real", form: "attributes"),
            ["small-hmm"] = random.Hmm(3, 1),
            ["candidates"] = random.Hmm(12, 1),
            ["trigram"] = random.Hmm(4, 2),
        };
        if (release.IsAtLeast("0.2.0"))
        {
            models["knowledge"] = random.Crf(7, "bytes", form: "knowledge");
            models["window"] = random.Neural(5, "", "window");
            models["gru"] = random.Neural(2, "BI", "forward backward");
            models["layers-on-crf"] = InFormat2(random.Layered("crf", "bytes"));
            models["layers-on-hmm"] = InFormat2(random.Layered("hmm", "real"));
            models["layers-on-network"] = InFormat2(random.Layered("neural", "shorts"));
            models["rules"] = TaggerModel.Parse(RuleTests.Rules + "\n[once]\nSIZE\n");
            models["segmented"] = TaggerModel.Parse(SegmentationTests.Portuguese);
        }

        return models.ToDictionary(model => model.Key, model => model.Value.ToString());
    }

    private static TaggerModel InFormat2(TaggerModel layered)
    {
        ModelDefinition model = layered.Copy();
        Morphology morphology = model.LayerOf(LayerKind.Analyses).Morphology;
        morphology.PrefersKnown = false;
        foreach (Ending ending in morphology.Endings.Keys.ToArray())
        {
            morphology.Endings[ending] = Array.ConvertAll(morphology.Endings[ending], entry => (entry.Analysis, Older(entry.Edit)));
        }

        return TaggerModel.Of(model);

        // Release 0.2.0 could wrongly cut a word down to one letter, so a longer cut here always adds something.
        static LemmaEdit Older(LemmaEdit edit) => new(
            edit.Case >= CompilerServices.LemmaCase.Plain ? default : edit.Case,
            edit.Cut,
            edit is { Cut: > 1, Added: "" } ? "e" : edit.Added);
    }

    // The packages are unpacked by hand, so that no released version is left in the machine's package cache.
    private string Build(Release release, Dictionary<string, string> models)
    {
        foreach (string package in release.Packages)
        {
            ZipFile.ExtractToDirectory(package, _folder["packages"], overwriteFiles: true);
        }

        foreach ((string name, string model) in models)
        {
            _folder.Write($"app/{name}.tagger", model);
        }

        _folder.Write("app/Program.cs", Program);
        _folder.Write("app/App.csproj", """
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup>
                <OutputType>Exe</OutputType>
                <TargetFramework>net10.0</TargetFramework>
                <ImplicitUsings>enable</ImplicitUsings>
                <NuGetAudit>false</NuGetAudit>
              </PropertyGroup>
              <ItemGroup>
                <Reference Include="../packages/lib/net8.0/CompiledTagger.dll;../packages/lib/net8.0/CompiledTagger.English*.dll" />
                <Analyzer Include="../packages/analyzers/dotnet/cs/*.dll" />
                <AdditionalFiles Include="*.tagger" />
              </ItemGroup>
            </Project>
            """);
        Dotnet(_folder["app"], "build", "-c", "Release", "-o", "out", "-p:UseSharedCompilation=false");
        return _folder["app"];
    }

    private sealed class EngineOfLayout(int layout)
        : TaggerEngine(layout, ["A"], isHmm: false, columnCount: 1, stepsDependOnWords: false, hasRules: false)
    {
        protected override bool Decode(scoped in Sentence sentence, Span<int> path, scoped ref Scratch scratch) =>
            throw new InvalidOperationException();

        protected override void Score(scoped in Sentence sentence, SentenceScores scores, scoped ref Scratch scratch) =>
            throw new InvalidOperationException();

        protected override TransitionTable CreateTransitions() => throw new InvalidOperationException();

        protected override Tokenizer CreateTokenizer() => throw new InvalidOperationException();
    }
}
