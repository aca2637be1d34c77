using System.IO.Compression;
using System.Text.Json;
using System.Text.RegularExpressions;
using CompiledTagger.CompilerServices;
using CompiledTagger.English;
using static CompiledTagger.Tests.LocalFeed;

namespace CompiledTagger.Tests;

/// <summary>What was written for release 0.1.0 works today. Its API is checked by packing, and its manual by <see cref="ManualTests"/>.</summary>
public sealed partial class ReleaseTests : IDisposable
{
    private const string Text = "Dr. Zorp’s unheard-of café in New Zealand won't open at 9:30, says https://example.org. Charles Darwin left!";

    private const string Program = """
        using System.Text.Json;
        using CompiledTagger;

        string[][] sentences = JsonSerializer.Deserialize<string[][]>(File.ReadAllText("sentences.json"));
        Type[] types = [.. typeof(Program).Assembly.GetExportedTypes(), .. typeof(CompiledTagger.English.EnglishUpos).Assembly.GetExportedTypes()];
        foreach (Type type in types.Where(type => type.GetProperty("Instance") is not null))
        {
            object instance = type.GetProperty("Instance").GetValue(null);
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
        }
        """;

    private readonly Shell _shell = new();

    public void Dispose() => _shell.Dispose();

    [FactNeeding(Places.ReleaseVariable)]
    public void A_library_that_the_release_compiled_gives_the_same_tags_on_this_runtime()
    {
        var random = new RandomModels(11);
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
        string[][] sentences = [Text.Split(' '), .. Enumerable.Range(0, 40).Select(length => random.Sentence(1 + (length % 12)).WordArray)];
        string app = BuildWithRelease(models);
        _shell.Folder.Write("app/sentences.json", JsonSerializer.Serialize(sentences));
        string released = Dotnet(app, "out/App.dll");
        Assert.Equal((models.Count + 5) * sentences.Length, released.Split('\n').Length);

        File.Copy(typeof(Tokenizer).Assembly.Location, Path.Combine(app, "out/CompiledTagger.dll"), overwrite: true);
        Assert.All(
            [null, "DOTNET_EnableAVX512", "DOTNET_EnableAVX2", "DOTNET_EnableHWIntrinsic"],
            narrower => Assert.Equal(released, Run("dotnet", app, ["out/App.dll"], succeeds: true, narrower)));
    }

    [TheoryNeeding(Places.ReleaseVariable)]
    [InlineData("english-upos")]
    [InlineData("english-xpos")]
    [InlineData("english-ner")]
    [InlineData("english-hmm")]
    [InlineData("english-trigram")]
    public void A_model_file_of_the_release_gives_the_same_tags(string name)
    {
        string model = Places.Release($"source/sample-models/{name}.tagger");
        string[] command = ["tag", model, _shell.Folder.Write("text.txt", Text.Replace(". ", " .\n", StringComparison.Ordinal)), "--input", "lines"];

        Assert.Equal(RunReleasedTool(command), _shell.Succeed(command).Trim());
    }

    [FactNeeding(Places.ReleaseVariable)]
    public void Every_command_option_and_choice_of_the_release_is_still_there() => Assert.All(
        ["train", "tag", "eval", "import", "check", "explain", "inspect", "sample"],
        command => Assert.Empty(OptionsIn(RunReleasedTool([command, "--help"])).Except(OptionsIn(_shell.Succeed([command, "--help"])))));

    [Fact]
    public void The_shipped_enums_keep_their_members_and_values()
    {
        const string Universal = "ADJ ADP ADV AUX CCONJ DET INTJ NOUN NUM PART PRON PROPN PUNCT SCONJ SYM VERB X";
        static string Members<T>() where T : struct, Enum => string.Join(' ', Enumerable.Range(0, Enum.GetValues<T>().Length).Select(value => Enum.ToObject(typeof(T), value)));

        Assert.All([Members<EnglishUposTag>(), Members<EnglishHmmTag>(), Members<EnglishTrigramTag>()], members => Assert.Equal(Universal, members));
        Assert.Equal("B_LOC B_ORG B_PER E_LOC E_ORG E_PER I_LOC I_ORG I_PER O S_LOC S_ORG S_PER", Members<EnglishNerTag>());
        Assert.Equal("Dollar ApostropheApostrophe Comma LRB RRB Period Colon ADD AFX CC CD DT EX FW GW HYPH IN JJ JJR JJS LS MD NFP NN NNP NNPS NNS PDT POS PRP PRPDollar RB RBR RBS RP SYM TO UH VB VBD VBG VBN VBP VBZ WDT WP WPDollar WRB BacktickBacktick", Members<EnglishXposTag>());
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1000)]
    public void An_engine_of_an_unknown_layout_is_refused_and_never_run(int layout)
    {
        var tagger = new Tagger<int>(new EngineOfLayout(layout));

        Assert.All<Action>(
            [() => tagger.TagsOf("a"), () => tagger.TagToList("a"), () => tagger.Marginals(new[] { "a" }, new float[1])],
            call => Assert.Contains($"table layout {layout},", Assert.Throws<NotSupportedException>(call).Message, StringComparison.Ordinal));
    }

    private static string[] OptionsIn(string help)
    {
        string[] options = [.. Option().Matches(help).SelectMany(option => option.Groups[2].Value.Split('|'), (option, choice) => $"{option.Groups[1]} {choice}")];
        Assert.Contains("--encoding ", options);
        return options;
    }

    private string RunReleasedTool(string[] args) =>
        Run("env", _shell.Folder.Root, [$"XDG_CACHE_HOME={_shell.Folder.Root}", "dotnet", Places.Release("tool/CompiledTagger.Tool.dll"), .. args], succeeds: true);

    // The packages are unpacked by hand, so that no version 0.1.0 is left in the machine's package cache.
    private string BuildWithRelease(Dictionary<string, TaggerModel> models)
    {
        foreach (string package in new[] { "CompiledTagger", "CompiledTagger.English" })
        {
            ZipFile.ExtractToDirectory(Places.Release($"feed/{package}.0.1.0.nupkg"), _shell.Folder["packages"], overwriteFiles: true);
        }

        foreach ((string name, TaggerModel model) in models)
        {
            _shell.Folder.Write($"app/{name}.tagger", model.ToString());
        }

        _shell.Folder.Write("app/Program.cs", Program);
        _shell.Folder.Write("app/App.csproj", """
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup>
                <OutputType>Exe</OutputType>
                <TargetFramework>net10.0</TargetFramework>
                <ImplicitUsings>enable</ImplicitUsings>
                <NuGetAudit>false</NuGetAudit>
              </PropertyGroup>
              <ItemGroup>
                <Reference Include="../packages/lib/net8.0/CompiledTagger.dll;../packages/lib/net8.0/CompiledTagger.English.dll" />
                <Analyzer Include="../packages/analyzers/dotnet/cs/*.dll" />
                <AdditionalFiles Include="*.tagger" />
              </ItemGroup>
            </Project>
            """);
        Dotnet(_shell.Folder["app"], "build", "-c", "Release", "-o", "out", "-p:UseSharedCompilation=false");
        return _shell.Folder["app"];
    }

    [GeneratedRegex(@"(?<![\w-])(--?[a-z][\w-]*)(?: <(\w[\w-]*(?:\|[\w-]+)+)>)?")]
    private static partial Regex Option();

    private sealed class EngineOfLayout(int layout) : TaggerEngine(layout, ["A"], isHmm: false, columnCount: 1, stepsDependOnWords: false, hasRules: false)
    {
        protected override bool Decode(scoped in Sentence sentence, Span<int> path, scoped ref Scratch scratch) => throw new InvalidOperationException();

        protected override void Score(scoped in Sentence sentence, SentenceScores scores, scoped ref Scratch scratch) => throw new InvalidOperationException();

        protected override TransitionTable CreateTransitions() => throw new InvalidOperationException();

        protected override Tokenizer CreateTokenizer() => throw new InvalidOperationException();
    }
}
