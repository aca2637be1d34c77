using System.Reflection;
using System.Text.RegularExpressions;
using CompiledTagger.English;
using CompiledTagger.Generator.Checking;
using Microsoft.CodeAnalysis;

namespace CompiledTagger.Tests;

/// <summary>Runs the examples of every page in order. They use the process's console and folder, so nothing runs beside them.</summary>
[CollectionDefinition(nameof(ManualTests), DisableParallelization = true)]
[Collection(nameof(ManualTests))]
public sealed partial class ManualTests : IDisposable
{
    // What a new console project has. A page must show any other using that it needs, in that example or an earlier one.
    private const string ImplicitUsings =
        "global using System; global using System.IO; global using System.Linq; global using System.Threading.Tasks; namespace App;";

    // Release 0.1.0's pages took these for granted.
    private const string ReleasedUsings = "using CompiledTagger; using CompiledTagger.English; using CompiledTagger.Training; using App;";

    private readonly (string Folder, TextWriter Output) _before = (Environment.CurrentDirectory, Console.Out);
    private readonly Shell _shell = new();

    public static TheoryData<string> Pages => [.. PagesIn(Places.Repository())];

    public void Dispose()
    {
        Environment.CurrentDirectory = _before.Folder;
        Console.SetOut(_before.Output);
        _shell.Dispose();
    }

    [Theory]
    [MemberData(nameof(Pages))]
    public void The_examples_give_the_output_shown(string page) => RunExamples(Places.Repository(), page, usings: "");

    [TheoryNeeding(Places.ReleasesVariable)]
    [MemberData(nameof(Release.Versions), MemberType = typeof(Release))]
    public void The_examples_of_a_release_still_give_their_output(string version)
    {
        string tree = new Release(version).Source;

        Assert.All(PagesIn(tree), page => RunExamples(tree, page, version == "0.1.0" ? ReleasedUsings : ""));
    }

    [Fact]
    public void Every_link_and_every_diagnostic_leads_to_a_place()
    {
        IEnumerable<string> links = Directory.GetFiles(Places.Repository("docs"), "*.md").Append(Places.Repository("README.md"))
            .SelectMany(
                page => Link().Matches(Code().Replace(File.ReadAllText(page), "")),
                (page, link) => Path.Combine(Path.GetDirectoryName(page), link.Groups[1].Value))
            .Concat(Enum.GetValues<ProblemKind>().Select(kind => Places.Repository(Diagnostics.DescriptorOf(kind).HelpLinkUri)));

        Assert.All(links.Select(link => link.Split('#')), link => Assert.True(
            link is [var file, var heading]
                ? File.ReadLines(file)
                    .Any(line => line.ToLowerInvariant().Replace(' ', '-').EndsWith("#-" + heading, StringComparison.Ordinal))
                : Path.Exists(link[0]),
            string.Join('#', link)));
    }

    private static string[] PagesIn(string tree)
    {
        string[] pages = [.. Directory.GetFiles(tree, "*.md", SearchOption.AllDirectories)
            .Select(page => Path.GetRelativePath(tree, page))
            .Where(page => !page.StartsWith("artifacts", StringComparison.Ordinal) && BlocksOf(tree, page).Any(IsExample))];

        Assert.Contains("README.md", pages);
        return pages;

        static bool IsExample(Match block) => block.Groups["language"].Value is "csharp" or "console";
    }

    private static Match[] BlocksOf(string tree, string page) => Block().Matches(File.ReadAllText(Path.Combine(tree, page))).ToArray();

    private static string RunProgram(string code)
    {
        var project = new Project([.. Directory.GetFiles(".", "*.tagger").Select(path => new ModelFile(path, File.ReadAllText(path)))]);
        Assembly[] libraries =
        [
            typeof(EnglishUpos).Assembly,
            typeof(EnglishUposNeural).Assembly,
            typeof(Trainer).Assembly,
            typeof(Redaction.PersonalData).Assembly,
            Assembly.Load("CompiledTagger.Lucene"),
            Assembly.Load("Lucene.Net"),
            Assembly.Load("Lucene.Net.Highlighter"),
            Assembly.Load("Lucene.Net.QueryParser"),
            Assembly.Load("System.Console"),
            Assembly.Load("System.Linq"),
            Assembly.Load("System.Collections"),
            Assembly.Load("System.Text.RegularExpressions"),
        ];
        project.Compilation = project.Compilation.WithOptions(project.Compilation.Options.WithOutputKind(OutputKind.ConsoleApplication))
            .AddSyntaxTrees(Project.Source(ImplicitUsings), Project.Source(code))
            .AddReferences(libraries.Select(library => MetadataReference.CreateFromFile(library.Location)));
        using var output = new StringWriter { NewLine = "\n" };
        Console.SetOut(output);
        project.Build().EntryPoint.Invoke(null, [Array.Empty<string>()]);
        return output.ToString();
    }

    private void RunExamples(string tree, string page, string usings)
    {
        Environment.CurrentDirectory = Directory.CreateDirectory(_shell.Folder[page]).FullName;
        string samples = Path.Combine(tree, "sample-models");
        string[] Find(string name) => Directory.GetFiles(samples, name, SearchOption.AllDirectories);
        Array.ForEach(
            [.. Find("recipes.*"), .. Find("time-flies.tagger")],
            path => File.Copy(path, Path.GetFileName(path)));
        Match[] blocks = BlocksOf(tree, page);
        foreach ((int index, Match block) in blocks.Index())
        {
            string text = block.Groups["text"].Value;
            if (block.Groups["file"].Success)
            {
                File.WriteAllText(block.Groups["file"].Value, text);
            }

            switch (block.Groups["language"].Value)
            {
                case "tagger":
                    Assert.Empty(TaggerModel.Parse(text).Warnings);
                    break;
                case "csharp":
                    Assert.Equal(
                        blocks[index + 1].Groups["text"].Value.TrimEnd(),
                        RunProgram(usings + text).Replace(" \n", "\n", StringComparison.Ordinal).TrimEnd());
                    usings += string.Concat(
                        text.Split('\n').Where(line => line.StartsWith("using ", StringComparison.Ordinal)).Select(line => line + '\n'));
                    break;
                case "console" when tree != Places.Repository() && text.Contains("--output view", StringComparison.Ordinal):
                    AssertViewKeeps(text.TrimEnd().Split('\n'));
                    break;
                case "console":
                    Assert.Equal(
                        text,
                        string.Concat(text.Split('\n').Where(line => line.StartsWith('$')).Select(line => $"{line}\n{RunCommand(line)}")));
                    break;
            }
        }
    }

    // A view is for people, and may gain columns. Each line of a release's must still have its cells, in order.
    private void AssertViewKeeps(string[] example)
    {
        string[] lines = RunCommand(example[0]).TrimEnd().Split('\n');

        Assert.Equal(example.Length - 1, lines.Length);
        Assert.All(example[1..].Zip(lines), pair => Assert.Matches(
            string.Join(" .*", pair.First.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(Regex.Escape)), pair.Second));
    }

    // What a reader needs to see: the results, or else the errors.
    private string RunCommand(string line)
    {
        Match command = Command().Match(line);
        Outcome outcome = _shell.Run(command.Groups["arguments"].Value.Split(' '), command.Groups["input"].Value + "\n");
        return outcome.Code == 0 ? outcome.Output : outcome.Error;
    }

    [GeneratedRegex(@"^```(?<language>\w+)( file=(?<file>\S+))?\n(?<text>.*?)^```", RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex Block();

    [GeneratedRegex("""^\$ (echo "(?<input>.*)" \| )?compiled-tagger (?<arguments>.*)$""")]
    private static partial Regex Command();

    [GeneratedRegex("```.*?```|`[^`\n]*`", RegexOptions.Singleline)]
    private static partial Regex Code();

    [GeneratedRegex(@"\]\((?!https:)([^)]+)\)")]
    private static partial Regex Link();
}
