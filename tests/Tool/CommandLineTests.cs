using System.Diagnostics;
using System.Text.Json;

namespace CompiledTagger.Tests;

public sealed class CommandLineTests : IDisposable
{
    private static readonly string s_fans =
        Places.Repository("sample-models/textbook/fans.tagger"), s_purses = Places.Repository("sample-models/textbook/purses.tagger");

    private readonly Shell _shell = new();

    public void Dispose() => _shell.Dispose();

    [Theory]
    [InlineData("", "the fans\n\nthe show", "the\tDT\nfans\tVB\n\nthe\tDT\nshow\tNN\n\n")]
    [InlineData("--input lines --output slashes", "the fans love\n\nthe show,\n", "the/DT fans/VB love/NN\nthe/DT show,/NN\n")]
    [InlineData("--input columns", "the x\nfans y\n", "the\tx\tDT\nfans\ty\tVB\n\n")]
    [InlineData(
        "--output jsonl",
        " the \"x\"",
        "{\"tokens\":[\"the\",\"\\\"\",\"x\",\"\\\"\"],\"tags\":[\"DT\",\"NN\",\"VB\",\"DT\"],\"starts\":[1,5,6,7]}\n")]
    [InlineData(
        "--output conllu",
        "the\nfans!",
        "# sent_id = 1\n# text = the fans!\n1\tthe\t_\t_\tDT\t_\t_\t_\t_\t_\n2\tfans\t_\t_\tVB\t_\t_\t_\t_\tSpaceAfter=No\n"
            + "3\t!\t_\t_\tDT\t_\t_\t_\t_\t_\n\n")]
    [InlineData(
        "--input conllu",
        "# id = 1\n1-2\tx\t_\t_\t_\t_\t_\t_\t_\t_\n1\tthe\tl\tU\t_\tF\t2\tdet\t_\t_\n2\tshow\t_\t_\t_\t_\t0\troot\t_\tM\n",
        "# id = 1\n# sent_id = 1\n# text = x\n1-2\tx\t_\t_\t_\t_\t_\t_\t_\t_\n1\tthe\tl\tU\tDT\tF\t2\tdet\t_\t_\n"
            + "2\tshow\t_\t_\tNN\t_\t0\troot\t_\tM\n\n")]
    [InlineData("--confidence", "the fans", "# probability = 0.555556\nthe\t1.000000\tDT\nfans\t0.555556\tVB\n\n")]
    [InlineData("--nbest 5 --output slashes", "fans", "# rank = 1\n# log_probability = -4.605170\nfans/NN\n")]
    public void Tag_reads_and_writes_each_format(string options, string input, string expected) =>
        Assert.Equal(expected, _shell.Succeed(["tag", s_fans, .. options.Split(' ', StringSplitOptions.RemoveEmptyEntries)], input));

    [Fact]
    public void Json_lines_spell_every_character_as_the_serializer_does()
    {
        string[] words = [.. Enumerable.Range(0, 0x10100)
            .Where(Rune.IsValid)
            .Select(code => $"a{new Rune(code)}b")
            .Where(word => !word.Any(char.IsWhiteSpace))];
        string corpus = string.Concat(words.Chunk(500).Select(tokens => JsonSerializer.Serialize(new { tokens }) + "\n"));

        string[] lines = _shell.Succeed(["tag", s_fans, "--input", "jsonl", "--output", "jsonl"], corpus).TrimEnd().Split('\n');

        Assert.Equal(
            words.Chunk(500).Select(tokens => JsonSerializer.Serialize(new { tokens }, Tool.JsonWriter.Options)[..^1]),
            lines.Select(line => line[..line.LastIndexOf(",\"tags\":", StringComparison.Ordinal)]));
    }

    [Fact]
    public void Tag_offers_a_beam() =>
        Assert.Equal(
            "he/N raises/V purses/N\n", _shell.Succeed(["tag", s_purses, "--beam", "1", "--output", "slashes"], "he raises purses"));

    [Fact]
    public void Tag_keeps_the_order_on_many_threads()
    {
        string[] lines = [.. Enumerable.Range(0, 30_000).Select(number => $"w{number}")];

        Assert.Equal(
            string.Concat(lines.Select(line => line + "/DT\n")),
            _shell.Succeed(["tag", s_fans, "--input", "lines", "--output", "slashes", "--threads", "8"], string.Join('\n', lines)));
    }

    [Fact]
    public async Task Tag_answers_a_pipe_at_once_and_ends_when_its_reader_does()
    {
        var start = new ProcessStartInfo("dotnet", [typeof(Tool.Terminal).Assembly.Location, "tag", s_fans, "--output", "slashes"])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
        };
        start.Environment["XDG_CACHE_HOME"] = _shell.Folder.Root;
        using var process = Process.Start(start);
        using var patience = new CancellationTokenSource(TimeSpan.FromMinutes(2));
        await using CancellationTokenRegistration kill = patience.Token.Register(process.Kill);

        await process.StandardInput.WriteAsync("the show\n\n");
        Assert.Equal("the/DT show/NN", await process.StandardOutput.ReadLineAsync(patience.Token));

        process.StandardOutput.Close();
        await Assert.ThrowsAsync<IOException>(async () =>
        {
            for (int count = 0; count < 10_000_000; count++)
            {
                await process.StandardInput.WriteAsync("the show\n\n");
            }
        });
        await process.WaitForExitAsync(patience.Token);
        Assert.Equal(0, process.ExitCode);
    }

    [Fact]
    public void Html_keeps_text_and_tags_as_text()
    {
        string model = _shell.Folder.Write(
            "m.tagger",
            "tagger: 1\nkind: crf\ntokenizer: whitespace\n[tags]\nO B-<i> I-<i>\n[template] word[0]\n\"<script>\" B-<i> 1\n& I-<i> 1\n");

        string page = _shell.Succeed(["tag", model, "--output", "html"], "a <script> &\r\n</p>");

        Assert.Contains(
            "a <mark class=\"doubt\" data-label=\"&lt;i&gt;\" style=\"--own-hue:255\">&lt;script&gt; &amp;<small>&lt;i&gt; "
                + "51%</small></mark> \n&lt;/p&gt;",
            page,
            StringComparison.Ordinal);
        Assert.EndsWith("</html>\n", page, StringComparison.Ordinal);
    }

    [Fact]
    public void A_model_is_trained_evaluated_inspected_and_explained()
    {
        string corpus = _shell.Folder.Write("c.txt", "in O\nOslo B-LOC\n\nAda B-PER\nran O\n"), model = _shell.Folder["m.tagger"];

        Assert.Equal("", _shell.Succeed(["train", corpus, "-o", model]));
        JsonElement report = JsonDocument.Parse(_shell.Succeed(["eval", model, corpus, "--json"])).RootElement;

        Assert.Equal(1, report.GetProperty("accuracy").GetDouble());
        Assert.Equal(2, report.GetProperty("spans").GetProperty("strict").GetProperty("overall").GetProperty("correct").GetInt32());
        Assert.Matches(@"Spans, as conlleval counts[^#]*all +\| +100.00[^#]*Spans, strict", _shell.Succeed(["eval", model, corpus]));
        Assert.Matches(@"tags: 3: B-LOC B-PER O[^#]*compiled size: \d[^#]*\| lower\[-1\] ", _shell.Succeed(["inspect", model]));
        Assert.Matches(@"\| decoder +\| small +\| \w[^#]*\| Reader.VocabularyEntries ", _shell.Succeed(["inspect", model, "--plan"]));
        Assert.Matches(@"^2\. Oslo: B-LOC[^#]*\| total", _shell.Succeed(["explain", model, "in Oslo", "--token", "Oslo"]));
        Assert.Matches(@"\| mean ", _shell.Succeed(["train", corpus, "--folds", "2"]));
    }

    [Theory]
    [InlineData("verbé")]
    [InlineData("VERBÉ.")]
    [InlineData("VERBE\u0301")]
    [InlineData("ＶＥＲＢÉ")]
    public void Training_warns_of_tags_that_look_alike(string slip)
    {
        string Errors(string tag) =>
            _shell.Run(
            [
                "train", _shell.Folder.Write("c.txt", $"a VERBÉ\nb {tag}\n"), "-o", _shell.Folder["m.tagger"], "--kind", "baseline",
            ]).Error;

        Assert.Contains("look alike", Errors(slip), StringComparison.Ordinal);
        Assert.DoesNotContain("look alike", Errors("VERBS"), StringComparison.Ordinal);
    }

    [Fact]
    public void Samples_are_a_corpus_that_Baum_Welch_and_counting_can_learn_from()
    {
        string corpus = _shell.Folder.Write(
            "c.txt", _shell.Succeed(["sample", s_purses, "-n", "50", "--seed", "3"])), model = _shell.Folder["m.tagger"];

        Assert.Contains(
            "Read 50 sentences",
            _shell.Run(["train", corpus, "-o", model, "--kind", "hmm", "--order", "2", "--smoothing", "kneser-ney"]).Error,
            StringComparison.Ordinal);
        Assert.Contains(
            "pass 2/100  log likelihood -",
            _shell.Run(["train", corpus, "-o", model, "--kind", "baum-welch", "--init", model]).Error,
            StringComparison.Ordinal);
        Assert.Equal(2, TaggerModel.Load(model).Definition.Order);
    }

    [Fact]
    public void Import_reports_how_many_tags_rounding_changes()
    {
        string foreign =
            _shell.Folder.Write("model", ImportTests.Sample("binary")), input =
                _shell.Folder.Write("input", "N\tx\nN\tx\n"), model = _shell.Folder["m.tagger"];

        Assert.Equal("Rounding changes 1 of 2 tags.\n", _shell.Succeed(["import", foreign, "-o", model, "--grid", "1", "--corpus", input]));
        Assert.Equal("", _shell.Succeed(["import", foreign, "-o", model]));
        Assert.Equal("N\nV\n\n", _shell.Succeed(["tag", model, input]));
    }

    [Theory]
    [InlineData("train {missing} -o {model}", "missing: There is no such file.")]
    [InlineData("train {corpus} -o {corpus}", "The output would replace its own input")]
    [InlineData("train {corpus}", "Name the model to write")]
    [InlineData("train {corpus} -o {model} --kind hmn", "Did you mean 'hmm'?")]
    [InlineData("train {corpus} -o {model} --kind hmm --c1 1", "--c1 does not apply to --kind hmm.")]
    [InlineData("train {corpus} -o {model} --kind hmm --order 9", "The order must be from 1 to 4")]
    [InlineData("train {corpus} -o {model} --dropout 1", "The dropout must be")]
    [InlineData("train {corpus} -o {model} --encoding nonesuch", "There is no encoding called 'nonesuch'")]
    [InlineData("import {corpus} -o {model}", "This is not a model of CRFsuite")]
    [InlineData("check {model}", "m.tagger(1,1): error CT0002")]
    [InlineData("tag {model}", "m.tagger(1,1): error CT0002")]
    [InlineData("tag {model} --nbest 10001", "--nbest must be from 1 to 10000.")]
    [InlineData("eval {model}", "See 'compiled-tagger eval --help'.")]
    public void A_failure_is_one_message_and_leaves_the_model_as_it_was(string command, string expected)
    {
        var files = new Dictionary<string, string>
        {
            ["{missing}"] = _shell.Folder["missing"],
            ["{corpus}"] = _shell.Folder.Write("c.txt", "a X\n"),
            ["{model}"] = _shell.Folder.Write("m.tagger", "precious"),
        };

        Outcome outcome = _shell.Run([.. command.Split(' ').Select(word => files.GetValueOrDefault(word, word))]);

        Assert.NotEqual(0, outcome.Code);
        Assert.Equal("", outcome.Output);
        Assert.Contains(
            expected,
            Assert.Single(outcome.Error.TrimEnd().Split('\n'), line => line.Split(' ')[0] is not ("Read" or "For")),
            StringComparison.Ordinal);
        Assert.Equal(["a X\n", "precious"], Directory.GetFiles(_shell.Folder.Root).Order().Select(File.ReadAllText));
    }

    [Fact]
    public void Interrupted_training_leaves_the_model_as_it_was()
    {
        string corpus = _shell.Folder.Write("c.txt", "a X\nb Y\n"), model = _shell.Folder.Write("m.tagger", "precious");
        using var interrupt = new CancellationTokenSource(TimeSpan.FromMilliseconds(300));

        Assert.Equal(130, _shell.Run(["train", corpus, "-o", model, "--iterations", "2000000000"], cancellation: interrupt.Token).Code);
        Assert.Equal("precious", File.ReadAllText(model));
    }

    [Fact]
    public void The_cache_follows_the_content_and_survives_damage()
    {
        string Tag(string favoured) =>
            _shell.Succeed(
                [
                    "tag",
                    _shell.Folder.Write("m.tagger", $"tagger: 1\nkind: crf\n[tags]\nA B\n[template] bias\n{favoured} 1\n"),
                    "--output",
                    "slashes",
                ],
                "x");

        Assert.Equal(["x/A\n", "x/B\n", "x/A\n"], [Tag("A"), Tag("B"), Tag("A")]);
        string[] entries = Directory.GetFiles(_shell.Folder["cache"]);
        Assert.Equal(2, entries.Length);
        Array.ForEach(entries, entry => File.WriteAllBytes(entry, File.ReadAllBytes(entry)[..^100]));
        Assert.Equal("x/B\n", Tag("B"));
    }
}
