using System.Text.Json;

namespace CompiledTagger.Tests;

/// <summary>The commands that carry a user's own texts from a labelling tool and back.</summary>
public sealed class LabellingTests : IDisposable
{
    private const string Documents = """
        {"id":12345678901234567890,"tags":["news"],"entities":1,"text":"😀 Rome.\nTo Bath </script>"}
        {"id":2,"text":"Rome"}
        """;

    private readonly Shell _shell = new();
    private readonly string _model;

    public LabellingTests() =>
        _model = _shell.Folder.Write(
            "m.tagger", "tagger: 1\nkind: crf\n[tags]\nO B-LOC\n[template] bias\nO 4\n[template] word[0]\nRome B-LOC 9\nBath B-LOC 5\n");

    public void Dispose() => _shell.Dispose();

    [Fact]
    public void A_document_keeps_its_fields_and_gets_offsets_into_its_own_text()
    {
        string[] lines = _shell.Succeed(["tag", _model, "--input", "documents"], Documents).Split('\n');
        JsonElement first = JsonDocument.Parse(lines[0]).RootElement;

        Assert.StartsWith("""{"id":12345678901234567890,"tags":["news"],"original_entities":1,"text":""", lines[0]);
        Assert.Equal(
            ["Rome 3", "Bath 12"],
            first.GetProperty("entities").EnumerateArray().Select(entity => $"{entity.GetProperty("text")} {entity.GetProperty("start")}"));
        Assert.Equal("B-LOC", first.GetProperty("predicted_tags")[1].GetString());
        Assert.Equal(
            """{"id":2,"text":"Rome","entities":[{"text":"Rome","type":"LOC","start":0,"firstToken":0,"tokenCount":1}],"tokens":["Rome"],"tags":["B-LOC"],"starts":[0]}""",
            lines[1]);
    }

    [Fact]
    public void A_bad_record_is_reported_with_its_line_and_can_be_skipped()
    {
        const string Input = "{\"text\":\"a\"}\n{\"text\":3}\n{\"te\n{\"text\":\"b\"}\n";
        Outcome stopped = _shell.Run(["tag", _model, "--input", "documents"], Input), skipped = _shell.Run(
            ["tag", _model, "--input", "documents", "--skip-bad"], Input);

        Assert.Equal((1, 1, 0, 2), (stopped.Code, stopped.Output.Count('\n'), skipped.Code, skipped.Output.Count('\n')));
        Assert.StartsWith("standard input(2): The record is not an object with a string named text", stopped.Error);
        Assert.Contains("standard input(3): warning", skipped.Error);
    }

    [Fact]
    public void Pre_annotations_count_as_their_tools_do_and_the_doubtful_can_come_first()
    {
        string reversed = string.Join('\n', Documents.Split('\n').Reverse());
        string doccano = _shell.Succeed(
            ["tag", _model, "--input", "documents", "--output", "doccano", "--least-confident-first"], reversed);
        JsonElement tasks = JsonDocument.Parse(
            _shell.Succeed(["tag", _model, "--input", "documents", "--output", "label-studio"], Documents)).RootElement;

        Assert.Contains("\"label\":[[3,7,\"LOC\"],[12,16,\"LOC\"]]", doccano.Split('\n')[0]);
        Assert.Equal(
            3, Corpus.Read(_shell.Folder.Write("back.jsonl", doccano)).Sum(sentence => sentence.Tags.Count(tag => tag == "B-LOC")));
        Assert.Equal(
            """{"start":11,"end":15,"text":"Bath","labels":["LOC"]}""",
            tasks[0].GetProperty("predictions")[0].GetProperty("result")[1].GetProperty("value").GetRawText());
        Assert.Equal("Rome", tasks[1].GetProperty("data").GetProperty("text").GetString());
    }

    [Fact]
    public void Errors_are_listed_with_the_most_confident_first()
    {
        string corpus = _shell.Folder.Write("c.txt", "to O\nBath O\n\nRome B-LOC\n\nin O\nRome O\n");

        Assert.Equal(
            $"{corpus}(6): 99.33% in [Rome: O → B-LOC]\n{corpus}(1): 73.11% to [Bath: O → B-LOC]\n",
            _shell.Succeed(["eval", _model, corpus, "--errors"]));
    }

    [Theory]
    [InlineData("w{0}\tid{0}\n\n", "may be ids")]
    [InlineData("N\tword{0}\nV\tverb{0}\n\n", "may be swapped")]
    [InlineData("walk{0}\twalk{0}\n\n", "look like words")]
    [InlineData("w{0}\t{{\"a\":1}}\n\n", "pieces of JSON")]
    [InlineData("a b c {0}\tgood\n", "whole texts")]
    [InlineData("w{0}\tN\nw\tV\nw\tN\nw\tV\nw\tN\nw\tV\n", "only 1 sentence")]
    public void An_implausible_reading_stops_training_unless_it_is_forced(string rows, string cause)
    {
        string corpus = _shell.Folder.Write("c.txt", string.Concat(Enumerable.Range(0, 40).Select(row => string.Format(null, rows, row))));
        string[] train = ["train", corpus, "--kind", "baseline", "-o", _shell.Folder["new.tagger"]];
        Outcome outcome = _shell.Run(train);

        Assert.Equal((1, false), (outcome.Code, File.Exists(train[^1])));
        Assert.Contains(cause, outcome.Error);
        Assert.Contains("For example: ", outcome.Error);
        _shell.Succeed([.. train, "--force"]);
    }

    [Fact]
    public void Training_says_what_the_tokenizer_gives_back_and_the_output_has_multiword_tokens()
    {
        const string Conllu =
            "# text = do mar\n1-2\tdo\t_\t_\t_\t_\t_\t_\t_\t_\n1\tde\t_\tADP\t_\t_\t_\t_\t_\t_\n2\to\t_\tDET\t_\t_\t_\t_\t_\t_\n"
                + "3\tmar\t_\tNOUN\t_\t_\t_\t_\t_\t_\n\n";
        string[] train = ["train", _shell.Folder.Write("c.conllu", Conllu), "-o", _model];

        Assert.Contains("Warning: tokens such as 'do'", _shell.Run([.. train, "--tokenizer", "white-space"]).Error);
        Assert.Contains("gives back 3 of 3", _shell.Run(train).Error);
        Assert.Equal("# sent_id = 1\n" + Conllu, _shell.Succeed(["tag", _model, "--output", "conllu"], "do mar"));
        Assert.Equal(
            "de/ADP o/DET mar/NOUN\n", _shell.Succeed(["tag", _model, "--output", "slashes", "--line-breaks", "space"], "do\nmar"));
    }
}
