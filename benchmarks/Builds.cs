using CompiledTagger.English;

namespace CompiledTagger.Benchmarks;

/// <summary>What a model costs a user's project, in build time, size and start-up, through the packed package.</summary>
internal sealed class Builds : IDisposable
{
    private const string Tagging =
        "foreach (var token in App.EnglishUpos.Tag(\"They can fish in the unheard-of lake.\")) System.Console.Write((int)token.Tag);";
    private const string Analyzing = """
        foreach (var sentence in App.EnglishCore.Analyze("The geese flew to Norway on 3 May, and Dr. Watson didn't follow them."))
        {
            foreach (var word in sentence.Words) System.Console.Write(word.Lemma.Length);
            foreach (var phrase in sentence.NounPhrases) System.Console.Write(phrase.Length);
            foreach (var entity in sentence.Entities) System.Console.Write(entity.Length);
        }
        """;
    private const string Nothing = "System.Console.Write(0);";

    private readonly string _root = Directory.CreateTempSubdirectory("compiled-tagger-").FullName;

    private Builds() => Workspace.Run(Workspace.Repository(""), ["dotnet", "pack", "runtime", "-o", Path.Combine(_root, "feed")]);

    public static void Run(Report report)
    {
        using var builds = new Builds();
        builds.BuildTimes(report);
        builds.AgainstRelease(report);
        builds.StartUp(report);
        builds.Patterns(report);
    }

    public void Dispose()
    {
        Workspace.Run(_root, ["dotnet", "build-server", "shutdown"]);
        Directory.Delete(_root, recursive: true);
    }

    private static string Shipped(string name) => File.ReadAllText(Workspace.Repository($"sample-models/english/english-{name}.tagger"));

    private static string Released(string name) => File.ReadAllText(
        Directory.GetFiles(Release.PathOf("source/sample-models"), $"english-{name}.tagger", SearchOption.AllDirectories).Single());

    private static void Build(string project) => Workspace.Run(project, ["dotnet", "build", "--no-restore", "-c", "Release"]);

    private static void Touch(string project, string pattern, string comment) =>
        Array.ForEach(Directory.GetFiles(project, pattern), file => File.AppendAllText(file, $"\n{comment} {Guid.NewGuid()}\n"));

    // The seconds of a build after the models change, and after only the code does.
    private static (double[] Changed, double[] Unchanged) Times(int rounds, string[] projects)
    {
        Array.ForEach(projects, Build);
        return (After(("*.cs", "//"), ("*.tagger", "#")), After(("*.cs", "//")));

        double[] After(params (string Pattern, string Comment)[] edits) =>
            Workspace.InTurns(rounds, [.. projects.Select(project => (Action)(() =>
            {
                Array.ForEach(edits, edit => Touch(project, edit.Pattern, edit.Comment));
                Build(project);
            }))]);
    }

    // Ten copies of every word and of every feature that names one, each copy with its own ending.
    private static string TenTimes(string text)
    {
        ModelDefinition model = TaggerModel.Parse(text).Copy();
        string[] endings = [.. Enumerable.Range(1, 9).Select(copy => $"{(char)('a' + copy)}q")];
        model.Lexicon.AddRange([.. endings
            .SelectMany(ending => model.Lexicon.Select(entry => (entry.Word + ending, entry.Labels)))
            .ExceptBy(model.Lexicon.Select(entry => entry.Word), entry => entry.Item1)]);
        foreach ((Template template, List<Row<Feature>> rows) in model.Templates.Where(weights =>
            weights.Template.Atoms.Any(atom => atom.Reading.GivesText)))
        {
            Row<Feature> Copy(Row<Feature> row, string ending, int copy) => new(
                new Feature([.. row.Key.Values.Select((value, atom) => template.Atoms[atom].Reading.GivesText ? value + ending : value)]),
                [.. row.Scores.Select(score => score with { Tag = (score.Tag + copy + 1) % EnglishUpos.TagCount })]);
            rows.AddRange([.. endings
                .SelectMany((ending, copy) => rows.Select(row => Copy(row, ending, copy)))
                .ExceptBy(rows.Select(row => row.Key), row => row.Key)]);
        }

        return TaggerModel.TextOf(model);
    }

    private void BuildTimes(Report report)
    {
        string[] names = ["upos", "xpos", "ner", "hmm", "trigram", "core", "upos-neural", "ner-neural"];
        (string Name, string Folder)[] projects =
        [
            ("Empty project", Project(Nothing)),
            .. names.Select(name => ($"english-{name}", Project(Nothing, (name, Shipped(name))))),
            ("english-upos ten times over", Project(Nothing, ("upos", TenTimes(Shipped("upos"))))),
        ];
        (double[] changed, double[] unchanged) = Times(rounds: 3, [.. projects.Select(project => project.Folder)]);
        report.Line($"An empty project builds in {changed[0]:F2} s.");
        report.Table("Project", "Build after a model changes", "Build after a .cs file changes", "Model, MB", "Added to the assembly, MB");
        foreach ((int index, (string name, string folder)) in projects.Index().Skip(1))
        {
            double size = Directory.GetFiles(folder, "*.tagger")
                .Sum(file => new FileInfo(file).Length), added = AssemblySize(folder) - AssemblySize(projects[0].Folder);
            report.Row(
                name,
                $"{changed[index] / changed[0]:F2}",
                $"{unchanged[index] / unchanged[0]:F2}",
                $"{size / 1e6:F1}",
                $"{added / 1e6:F1}");
        }

        report.Line($"\nCompiledTagger.English.dll has {new FileInfo(typeof(EnglishCore).Assembly.Location).Length / 1e6:F1} MB.");

        // With no compiler server, the compiler is a child process, and so has a peak of its own to read.
        (double Seconds, double Megabytes)[] cold = [.. new[] { projects[0], projects[1], projects[^1] }.Select(project =>
            Workspace.Measure(
                project.Folder,
                ["dotnet", "build", "--no-restore", "--no-incremental", "-c", "Release", "-p:UseSharedCompilation=false"]))];
        report.Line(
            $"\nWith no compiler server, "
                + $"english-upos takes {cold[1].Seconds / cold[0].Seconds:F2} times the empty project's {cold[0].Seconds:F1} s.");
        report.Line(
            $"Ten times the model then takes {cold[2].Seconds / cold[1].Seconds:F2} times as long as english-upos, "
                + $"and {cold[2].Megabytes:F0} MB.");

        static long AssemblySize(string folder) => new FileInfo(Path.Combine(folder, "bin/Release/net10.0/App.dll")).Length;
    }

    // Each generator compiles the models that it ships with.
    private void AgainstRelease(Report report)
    {
        report.Table($"Time over {Release.Version}'s", "Build after a model changes", "Build after a .cs file changes");
        foreach (string name in (string[])["upos", "core", "hmm"])
        {
            (double[] changed, double[] unchanged) = Times(
                rounds: 5, [Project(Nothing, (name, Shipped(name))), Project(Release.Version, Nothing, [(name, Released(name))])]);
            report.Row($"english-{name}", $"{changed[0] / changed[1]:F2}", $"{unchanged[0] / unchanged[1]:F2}");
        }
    }

    private void StartUp(Report report)
    {
        string before = $"In {Release.Version}, ms";
        report.Table("Start-up", "Empty program, ms", "Added by the first Tag, ms", before, "Added by the first Analyze, ms", before);
        foreach ((string name, string property) in new[]
        {
            ("JIT", "PublishAot=false"),
            ("ReadyToRun", "PublishReadyToRun=true"),
            ("Native AOT", "PublishAot=true"),
        })
        {
            string[] projects =
            [
                Project(Nothing),
                Project(Tagging, ("upos", Shipped("upos"))),
                Project(Release.Version, Tagging, [("upos", Released("upos"))]),
                Project(Analyzing, ("core", Shipped("core"))),
                Project(Release.Version, Analyzing, [("core", Released("core"))]),
            ];
            Array.ForEach(projects, project => Workspace.Run(project, ["dotnet", "publish", "-o", name, $"-p:{property}"]));
            double[] times = Workspace.InTurns(
                41, [.. projects.Select(project => (Action)(() => Workspace.Run(project, [Path.Combine(project, name, "App")])))]);
            report.Row([name, $"{1e3 * times[0]:F1}", .. times.Skip(1).Select(time => $"{1e3 * (time - times[0]):F1}")]);
        }
    }

    // Each pattern has a code of its own, and the text has one of them.
    private void Patterns(Report report)
    {
        const string Finding = "System.Console.Write(App.EnglishCodes.EntitiesToList(\"Send Q0x-12345 today.\").Count);";
        static string Model(string section, int count, Func<string, string> row) =>
            $"tagger: {(section == "matches" ? 3 : 2)}\nkind: crf\n[tags]\nO B-X I-X\n[{section}] X\n"
            + string.Concat(Enumerable.Range(0, count).Select(number => row($@"Q{number}[a-z]{{1,3}}-\d{{4,6}}") + "\n"));
        string OfTokens(int count) => Model("patterns", count, regex => $"<regex=^{regex}$>");

        (string Name, string Folder)[] projects =
        [
            ("An empty program", Project(Nothing)),
            ("One pattern of tokens", Project(Finding, ("codes", OfTokens(1)))),
            ("1,000 patterns of tokens", Project(Finding, ("codes", OfTokens(1000)))),
            ("1,000 patterns of chars", Project(Finding, ("codes", Model("matches", 1000, regex => $"/{regex}/")))),
            ($"1,000 patterns of tokens, in {Release.Version}", Project(Release.Version, Finding, [("codes", OfTokens(1000))])),
        ];
        Array.ForEach(projects, project => Build(project.Folder));
        static string[] Program(string folder) => [Path.Combine(folder, "bin/Release/net10.0/App")];
        double[] times = Workspace.InTurns(
            9, [.. projects.Select(each => (Action)(() => Workspace.Run(each.Folder, Program(each.Folder))))]);
        report.Table("A program that finds one span, under the JIT", "Time, ms", "Peak, MB");
        foreach ((int index, (string name, string folder)) in projects.Index())
        {
            report.Row(name, $"{1e3 * times[index]:F0}", $"{Workspace.Measure(folder, Program(folder)).Megabytes:F0}");
        }
    }

    private string Project(string program, params (string Name, string Text)[] models) =>
        Project(typeof(Tokenizer).Assembly.GetName().Version!.ToString(3), program, models);

    private string Project(string version, string program, (string Name, string Text)[] models)
    {
        string folder = Directory.CreateDirectory(Path.Combine(_root, Guid.NewGuid().ToString("N"))).FullName;
        Array.ForEach(models, model => File.WriteAllText(Path.Combine(folder, $"english-{model.Name}.tagger"), model.Text));
        File.WriteAllText(Path.Combine(folder, "Program.cs"), program);
        File.WriteAllText(Path.Combine(folder, "App.csproj"), $"""
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup>
                <OutputType>Exe</OutputType>
                <TargetFramework>net10.0</TargetFramework>
                <NuGetAudit>false</NuGetAudit>
                <RestorePackagesPath>{Path.Combine(_root, "packages")}</RestorePackagesPath>
                <RestoreAdditionalProjectSources>{Path.Combine(_root, "feed")};{Release.PathOf("feed")}</RestoreAdditionalProjectSources>
              </PropertyGroup>
              <ItemGroup Condition="{models.Length > 0}">
                <PackageReference Include="CompiledTagger" Version="{version}" />
                <AdditionalFiles Include="*.tagger" />
              </ItemGroup>
            </Project>
            """);
        Workspace.Run(folder, ["dotnet", "restore"]);
        return folder;
    }
}
