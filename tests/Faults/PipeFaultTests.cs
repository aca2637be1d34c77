using System.Text.Json;
using CompiledTagger.Tool;

namespace CompiledTagger.Tests;

/// <summary>The command in a pipe: bad lines, large records, and output that is no file.</summary>
public sealed class PipeFaultTests : IDisposable
{
    private const string Model = "tagger: 2\nkind: crf\n[tags]\nO B-LOC\n[template] bias\nO 4\n[template] word[0]\nRome B-LOC 9\n";

    private readonly Shell _shell = new();
    private readonly string _model;

    public PipeFaultTests() => _model = _shell.Folder.Write("m.tagger", Model);

    public void Dispose() => _shell.Dispose();

    [Fact]
    public void Lines_with_bad_bytes_are_skipped_and_each_is_reported_once()
    {
        string file = _shell.Folder.Write(
            "in.jsonl", [.. Record(1), 0xFF, .. "a"u8, 0xC3, .. "\r\n"u8, .. Record(3), 0, .. Record(4), .. Record(5), 0xE2]);
        Outcome outcome = _shell.Run(["tag", _model, file, "--input", "documents", "--skip-bad"]);

        Assert.Equal(0, outcome.Code);
        Assert.Equal([1, 3, 5], Ids(outcome.Output));
        Assert.Matches(
            @"^.*\(2\): warning: The text is not valid UTF-8.*\n.*\(4\): warning: The file holds a NUL.*\n.*\(6\): warning: .*\n$",
            outcome.Error);
    }

    [Fact]
    public void A_line_that_is_too_long_is_skipped()
    {
        var faults = new List<string>();
        using var text = new InputText(new MemoryStream(Encoding.UTF8.GetBytes($"a\n{new string('x', 300_000)}\nb\n")), "in", null);
        text.OnFault = fault =>
        {
            faults.Add(fault.Message);
            return true;
        };

        Assert.Equal([(1, "a"), (3, "b")], text.Lines(longest: 10).Select(line => ((int)line.Number, line.Text)));
        Assert.Equal(["in(2): A line can hold at most 10 characters."], faults);
    }

    [Theory]
    [InlineData("documents", "{\"text\":\"Rome\"}\n", 0xFF)]
    [InlineData("documents", "{\"text\":\"Rome\"}\n", 0)]
    [InlineData("documents", "{\"text\":\"Rome\"}\n", '{')]
    [InlineData("lines", "Rome\n", 0xFF)]
    [InlineData("text", "Rome\n\n", 0xFF)]
    [InlineData("columns", "Rome\n\n", 0)]
    [InlineData("conllu", "1\tRome\t_\t_\t_\t_\t_\t_\t_\t_\n\n", 0xFF)]
    [InlineData("conllu", "1\tRome\t_\t_\t_\t_\t_\t_\t_\t_\n\n", '?')]
    public void A_run_that_stops_has_written_all_that_came_before_the_line_that_it_names(string input, string record, byte fault)
    {
        byte[] good = Encoding.UTF8.GetBytes(string.Concat(Enumerable.Repeat(record, 10_000)));
        Outcome outcome = _shell.Run(
        [
            "tag", _model, _shell.Folder.Write("in", [.. good, (byte)record[0], fault, (byte)'\n', .. good]), "--input", input, "--output",
            "jsonl",
        ]);

        Assert.Equal((1, 10_000), (outcome.Code, outcome.Output.Count('\n')));
        Assert.Contains($"in({(10_000 * record.Count('\n')) + 1}): ", outcome.Error);
    }

    [Theory]
    [InlineData("jsonl")]
    [InlineData("doccano")]
    public void A_large_record_is_written_in_its_turn_as_a_small_one_would_be(string output)
    {
        const string Text = "To Rome. ";
        string padded = JsonSerializer.Serialize(new { id = 2, text = Text, pad = new string('é', 200_000) });
        string[] lines = _shell.Succeed(
            ["tag", _model, "--input", "documents", "--output", output, "--confidence"],
            $"{{\"id\":1,\"text\":\"{Text}\"}}\n{padded}\n{{\"id\":3,\"text\":\"\"}}\n").Split('\n');

        Assert.Equal([1, 2, 3], Ids(string.Join('\n', lines)));
        Assert.Equal(padded[..^1] + lines[0].Split(Text + '"')[1], lines[1]);
    }

    // A process of its own gets a heap of 128 MB for a record of 10 MB.
    [FactOnUnix]
    public void A_record_takes_a_small_multiple_of_its_size()
    {
        string text = string.Concat(Enumerable.Repeat("To Rome, a b c d. ", 555_556));
        string file = _shell.Folder.Write("in.jsonl", JsonSerializer.Serialize(new { text }));
        _shell.Succeed(["tag", _model]);
        string command = $"dotnet '{typeof(CommandLine).Assembly.Location}' tag m.tagger in.jsonl --input documents > out.jsonl";
        LocalFeed.Run(
            "env",
            _shell.Folder.Root,
            ["DOTNET_GCHeapHardLimit=0x8000000", $"XDG_CACHE_HOME={_shell.Folder.Root}", "sh", "-c", command],
            succeeds: true);

        Assert.InRange(new FileInfo(_shell.Folder["out.jsonl"]).Length / new FileInfo(file).Length, 8, 20);
    }

    [Fact]
    public void A_model_with_layers_puts_first_what_its_entities_doubt()
    {
        string model = _shell.Folder.Write("layers.tagger", """
            tagger: 2
            kind: crf
            [tags]
            N V
            [template] word[0]
            Bath N 9
            Rome N 0.1
            [layer] entities
            kind: crf
            [tags]
            O B-LOC
            [template] word[0]
            Bath B-LOC 0.5
            Rome B-LOC 9
            """);
        string output = _shell.Succeed(["tag", model, "--output", "doccano", "--least-confident-first"], "Rome\n\nBath\n");

        Assert.StartsWith("""{"text":"Bath","label":[[0,4,"LOC"]],"confidence":0.622""", output);
    }

    [FactOnUnix]
    public async Task A_pipe_is_written_to_and_stays_what_it_is()
    {
        string[] train = ["train", _shell.Folder.Write("c.txt", "a X\nb Y\n"), "--kind", "baseline", "-o"];
        Shell("mkfifo pipe && touch empty");
        Task<string> read = Task.Run(() => Shell("cat pipe"));
        Assert.All(["pipe", "empty"], name => _shell.Succeed([.. train, _shell.Folder[name]]));

        Assert.Equal(File.ReadAllText(_shell.Folder["empty"]).Trim(), await read);
        Assert.Equal("pipe", Shell("test -p pipe && echo pipe"));

        string Shell(string command) => LocalFeed.Run("sh", _shell.Folder.Root, ["-c", command], succeeds: true);
    }

    [Fact]
    public void No_control_character_becomes_a_form_of_conllu()
    {
        string output = _shell.Succeed(["tag", _model, "--output", "conllu"], "a \u001C b\u0001c \u001F\u007F");

        Assert.DoesNotContain(output, character => char.IsControl(character) && character is not ('\t' or '\n'));
        Assert.Contains("\n2\t_\t", output);
    }

    [Fact]
    public void Cross_validation_logs_a_line_for_each_fold()
    {
        Outcome outcome = _shell.Run(["train", Places.Repository("sample-models/textbook/recipes.jsonl"), "--folds", "2"]);

        Assert.EndsWith("fold 1/2\nfold 2/2\n", outcome.Error);
        Assert.DoesNotContain("loss", outcome.Error);
    }

    private static byte[] Record(int id) => Encoding.UTF8.GetBytes($"{{\"id\":{id},\"text\":\"Rome\"}}\n");

    private static int[] Ids(string output) =>
        [.. output
            .Split('\n', StringSplitOptions.RemoveEmptyEntries)
            .Select(line => JsonDocument.Parse(line).RootElement.GetProperty("id").GetInt32())];
}
