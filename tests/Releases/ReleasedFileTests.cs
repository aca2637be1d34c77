namespace CompiledTagger.Tests;

/// <summary>The files that a release shipped or wrote open whole.</summary>
public sealed class ReleasedFileTests : IDisposable
{
    private readonly Shell _shell = new();

    public void Dispose() => _shell.Dispose();

    [TheoryNeeding(Places.ReleasesVariable)]
    [MemberData(nameof(Release.Versions), MemberType = typeof(Release))]
    public void Each_model_of_a_release_is_read_whole_and_gives_the_same_answers(string version)
    {
        var release = new Release(version);
        string text = _shell.Folder.Write("text.txt", ReleasedLibraryTests.Text + "\n\nEla mora no Rio de Janeiro.\n\n他住在北京。");
        string[] trained = [.. release.Files("*.tagger").Where(model => File.ReadLines(model).Take(20).Any(IsTrainingNote))];

        Assert.Contains("english-upos.tagger", trained.Select(Path.GetFileName));
        Assert.All(trained, model =>
        {
            // What is written again as it was has lost nothing.
            Assert.Equal(File.ReadAllText(model), TaggerModel.TextOf(TaggerModel.Load(model).Definition));

            string[] command = ["tag", model, text, "--output", "jsonl"];
            Release.AssertKeeps(release.Run(_shell.Folder.Root, command), _shell.Succeed(command));
        });

        static bool IsTrainingNote(string line) => line.StartsWith("training:", StringComparison.Ordinal);
    }

    [TheoryNeeding(Places.ReleasesVariable)]
    [MemberData(nameof(Release.Versions), MemberType = typeof(Release))]
    public void Each_word_table_of_a_release_is_read_whole(string version)
    {
        var release = new Release(version);
        string[] tables = [.. release.Files("*.words"), .. release.Files("*.words.gz")];

        Assert.Equal(release.IsAtLeast("0.2.0"), tables.Length > 0);
        Assert.All(tables, table =>
        {
            using var text = InputText.Open(table);
            Assert.Equal(Words.Compose(text.ReadToEnd()), KnowledgeFile.TextOf(Knowledge.Load(table)));
        });
    }
}
