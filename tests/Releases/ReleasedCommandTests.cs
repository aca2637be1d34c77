using System.Text.RegularExpressions;

namespace CompiledTagger.Tests;

/// <summary>A script that was written for a release's command works today.</summary>
public sealed partial class ReleasedCommandTests : IDisposable
{
    private readonly Shell _shell = new();

    public void Dispose() => _shell.Dispose();

    [TheoryNeeding(Places.ReleasesVariable)]
    [MemberData(nameof(Release.Versions), MemberType = typeof(Release))]
    public void Every_command_option_and_choice_of_a_release_is_still_there(string version)
    {
        var release = new Release(version);
        string list = release.Run(_shell.Folder.Root, "--help").Split("Commands:")[1];
        string[] commands = [.. CommandName().Matches(list).Select(command => command.Value)];

        Assert.Contains("train", commands);
        Assert.All(commands, command => Assert.Empty(
            OptionsIn(release.Run(_shell.Folder.Root, command, "--help")).Except(OptionsIn(_shell.Succeed([command, "--help"])))));
    }

    [TheoryNeeding(Places.ReleasesVariable)]
    [MemberData(nameof(Release.Versions), MemberType = typeof(Release))]
    public void What_a_release_wrote_for_programs_is_written_the_same(string version)
    {
        var release = new Release(version);
        string corpus = Assert.Single(release.Files("recipes.txt")), model = _shell.Folder["recipes.tagger"];
        string text = _shell.Folder.Write("text.txt", "2 cups of red lentils , rinsed\n\n4 eggs\n");
        string records = _shell.Folder.Write("records.jsonl", """{"id": 7, "tags": [], "text": "2 cups of “red” lentils 😀"}""");
        release.Run(_shell.Folder.Root, "train", corpus, "-o", model);

        List<string[]> commands =
        [
            ["tag", model, text],
            ["tag", model, text, "--input", "lines", "--output", "slashes", "--beam", "2"],
            ["tag", model, text, "--output", "jsonl", "--nbest", "3"],
            ["tag", model, text, "--posterior", "--threads", "1"],
            ["sample", Assert.Single(release.Files("time-flies.tagger")), "--seed", "7"],
        ];
        if (release.IsAtLeast("0.2.0"))
        {
            commands.Add(["tag", model, text, "--output", "conllu", "--confidence", "--line-breaks", "sentence"]);
            commands.Add(["tag", model, text, "--output", "csv", "--beam", "2", "--right-to-left"]);
            commands.Add(["tag", model, text, "--output", "doccano", "--least-confident-first"]);
            commands.Add(["tag", model, records, "--input", "documents", "--output", "label-studio"]);
            commands.Add(["tag", model, records, "--input", "documents", "--confidence", "--skip-bad"]);
        }

        Assert.All(commands, command => Release.AssertKeeps(release.Run(_shell.Folder.Root, command), _shell.Succeed(command)));

        string[] scoring = ["eval", model, corpus, "--json"];
        Release.AssertKeeps(
            release.Run(_shell.Folder.Root, scoring).ReplaceLineEndings(""), _shell.Succeed(scoring).ReplaceLineEndings(""));
    }

    private static string[] OptionsIn(string help)
    {
        string[] options = [.. Option().Matches(help)
            .SelectMany(option => option.Groups[2].Value.Split('|'), (option, choice) => $"{option.Groups[1]} {choice}")];

        Assert.Contains("--encoding ", options);
        return options;
    }

    [GeneratedRegex(@"(?<=^  )[a-z]+", RegexOptions.Multiline)]
    private static partial Regex CommandName();

    [GeneratedRegex(@"(?<![\w-])(--?[a-z][\w-]*)(?: <(\w[\w-]*(?:\|[\w-]+)+)>)?")]
    private static partial Regex Option();
}
