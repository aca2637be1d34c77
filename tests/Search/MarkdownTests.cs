using CompiledTagger.English;
using Markdig;
using Markdig.Syntax;
using TableRow = Markdig.Extensions.Tables.TableRow;

namespace CompiledTagger.Tests;

/// <summary>Each case is written with ¶ before a sentence that starts a paragraph, and § before any other.</summary>
public class MarkdownTests
{
    private static readonly Gen<string> s_marked = Gen.OneOfConst(
        "\n", "\n", "\n", "\r\n", "\r", "\n\n", " ", " ", "    ", "\t", "```", "```", "````", "~~~", "`", "# ", "#",
        "> ", "- ", "1. ", "|", " | ", "---", "===", ":", "cs", "It ran. ", "Step 2. ", "The end", "go on", "é", "日。",
        "\u2029", "\u200E").Array[0, 30].Select(string.Concat);

    public static TheoryData<string> Pages => [.. Directory.GetFiles(Places.Repository(), "*.md", SearchOption.AllDirectories)
        .Select(page => Path.GetRelativePath(Places.Repository(), page))
        .Where(page => !page.StartsWith("artifacts", StringComparison.Ordinal))];

    [Theory]
    [InlineData("¶It ran. §It stopped.\n\n¶We left.\n§- One\n§- Two")]
    [InlineData("¶## 1. Configure\n¶Open it. §Close it.\n¶### Why? Because. ###\n¶# Next")]
    [InlineData("¶Step 1. Configure\n=====\n¶Open it.\n\n¶Notes\n---\n\n¶It ends.")]
    [InlineData("¶Run it\n¶```sh\nmake. Then go.\n\n# not a heading\n\n\n| a | b |\n```\n¶Done. §Good.")]
    [InlineData("¶```\none\n```\n¶```\ntwo\n```")]
    [InlineData("¶````md\n```\nInner. Fence.\n```\n````\n¶After. §It.")]
    [InlineData("¶```\nOne. Two.\n``` no\n~~~\n    ```\n> ```\n`````  \n¶After.")]
    [InlineData("¶~~~python\nx. Y.\n\nz\n~~~\n\n¶~~~\nA. B.\n~~~")]
    [InlineData("¶1. Run it:\n\n    ¶```\n    One. Two.\n\n    three\n    ```\n¶2. Wait.")]
    [InlineData("¶- ```js\n  One. Two.\n\n¶The list is over. §So is the fence.")]
    [InlineData("¶> Run it.\n§> \n¶> ```\n> One. Two.\n>\n> ```\n¶> Done.")]
    [InlineData("¶> ```\n> One. Two.\n\n¶The quotation is over. §So is the fence.")]
    [InlineData("¶Go.\n¶```\nIt never closes. At all.\n\nSee.")]
    [InlineData("¶| Name | Use. Or not. |\n§|---|:-:|\n§| Dr. No.   | It ran.\tIt stopped. |\n§| Open. Ended\n¶Prose. §More.")]
    [InlineData("¶Name | What is it? Why?\n§--- | ---\n§One. Two | Three. Four\n\n¶Either | or. §That is prose.")]
    [InlineData("¶```a``` is inline. §So is this.\n\n¶#tag is none. §See.\n\n¶|x| is a norm. §It is.")]
    [InlineData("¶~~~~~~~~~~~~\n§Thanks. §Bye.\n\n¶~~~\n\n¶It was late. §We left.\n\n¶~~~ The End ~~~\n§So. §There.")]
    [InlineData("¶Thanks.\n§~~~~\n§Helen Ward\n\n¶It ran. §It stopped.\n\n¶~~~ helen\n§Go. §Now.")]
    [InlineData("¶Usage\n§~~~~~\n§Call it. §It runs.\n\n¶Notes\n§~~~~~\n§None.")]
    [InlineData("¶See you then.\n§-----\n\n¶- An item\n§---\n\n¶Title\t\n===")]
    public void A_heading_a_row_and_a_fence_are_each_one_sentence(string marked)
    {
        foreach (string expected in (string[])[marked, marked.ReplaceLineEndings("\r\n"), marked.ReplaceLineEndings("\r")])
        {
            string text = expected.Replace("¶", "").Replace("§", "");

            Assert.Equal(expected, Mark(text, SentencesOf(EnglishCore.Analyze(text))));
            Assert.Equal(
                expected, Mark(text, EnglishCore.AnalyzeToList(text).Select(each => ((int)each.Start, 0, each.IsParagraphStart))));
        }
    }

    [Fact]
    public void Only_lines_that_are_read_automatically_can_be_markdown()
    {
        var lines = new Tokenizer(new TokenizerOptions { LineBreaks = LineBreaks.Sentence });

        Assert.Equal("# Stop . | Go", lines.Show("# Stop. Go"));
        Assert.Equal("# Stop . | Go on", Tokenizer.English.Show("# Stop. Go\non"));
    }

    [Fact]
    public void Words_that_come_split_start_a_paragraph() =>
        Assert.True(EnglishCore.Analyzer.AnalyzeToList(["It", "ran"])[0].IsParagraphStart);

    [Theory]
    [MemberData(nameof(Pages))]
    public void Nothing_that_markdig_reads_as_one_is_cut_or_joined_in_the_manual(string page)
    {
        string text = File.ReadAllText(Places.Repository(page));
        MarkdownDocument document = Markdig.Markdown.Parse(
            text, new MarkdownPipelineBuilder().UsePipeTables().UsePreciseSourceLocation().Build());
        string[] lines = text.Split('\n');
        IEnumerable<string> units =
        [
            .. document.Descendants()
                .Where(block => block is FencedCodeBlock or HeadingBlock)
                .Select(block => text.Substring(block.Span.Start, block.Span.Length)),
            .. document.Descendants<TableRow>().Select(row => lines[text.AsSpan(0, row.Span.Start).Count('\n')]),
        ];

        Assert.Empty(units.Select(unit => unit.Trim()).Except(EnglishCore.AnalyzeToList(text).Select(sentence => sentence.Text)));
    }

    [Theory]
    [InlineData("Call(it). Then stop.\n", true)]
    [InlineData("Call(it). Then stop.\n", false)]
    [InlineData("x\n\n", true)]
    [InlineData("Call(it). ", true)]
    [InlineData("          \n", true)]
    public void A_fence_too_long_for_a_sentence_is_cut_between_lines_and_stays_open(string unit, bool closes)
    {
        string code = $"```\n{string.Concat(Enumerable.Repeat(unit, 9000))}\n# One. Two.\n";
        string text = code + (closes ? "```\nIt is prose. So is this." : "");
        List<(int Start, int Length, bool IsParagraphStart)> sentences = SentencesOf(EnglishCore.Analyze(text));
        var pieces = sentences.FindAll(sentence => sentence.Start <= code.Length);

        Assert.InRange(pieces.Count, 2, 80);
        Assert.Single(pieces, piece => piece.IsParagraphStart);
        Assert.All(pieces.Skip(1), piece => Assert.True(text[piece.Start - 1] == '\n' || !unit.Contains('\n')));
        Assert.Equal(closes ? [true, false] : [], sentences.Skip(pieces.Count).Select(sentence => sentence.IsParagraphStart));
        Assert.Equal(sentences, SentencesOf(EnglishCore.Analyze(Encoding.UTF8.GetBytes(text))));
        Assert.Equal(Texts.Pieces(EnglishCore.Tokenizer, text), Texts.StreamedPieces(EnglishCore.Tokenizer, text, new Seeded(1), 3000));
    }

    [Fact]
    public void An_endless_fence_gives_its_pieces_as_it_is_read()
    {
        using var text = new Trickle("```\n".Concat(Enumerable.Repeat(new string('x', 60) + "\n", int.MaxValue).SelectMany(line => line)));
        SentenceReader sentences = EnglishCore.Tokenizer.ReadSentences(text);
        for (int count = 0; count < 3; count++)
        {
            Assert.True(sentences.Read());
            Assert.InRange(text.Given - sentences.Start, 16_000, 19_000);
        }
    }

    [Fact]
    public void A_fence_that_comes_a_line_at_a_time_is_not_scanned_for_each()
    {
        string code = $"```\n{string.Concat(Enumerable.Repeat("a,b\n" + new string('\n', 50), 100))}```";
        var counter = new PlaceCounter();
        var tokenizer = new Tokenizer(new TokenizerOptions { LineBreaks = LineBreaks.Auto }, counter, multiwords: null);
        tokenizer.ReadSentences(new StringReader(code)).Read();
        int places = counter.Places;
        using var text = new Trickle(code + "\n\nIt ran.");

        Assert.True(tokenizer.ReadSentences(text).Read());
        Assert.Equal(code.Length + 2, text.Given);
        Assert.InRange(counter.Places, places + 1, 25 * places);
    }

    [Fact]
    public void Every_kind_of_input_gives_the_same_sentences_and_paragraphs()
    {
        var random = new Seeded(5);
        Seeded.Check(s_marked, 20_000, text =>
        {
            var whole = SentencesOf(EnglishCore.Analyze(text));
            byte[] utf8 = Encoding.UTF8.GetBytes(text);

            Assert.Equal(whole, SentencesOf(EnglishCore.Analyze(utf8)).Select(each => (
                Encoding.UTF8.GetCharCount(utf8, 0, each.Start),
                Encoding.UTF8.GetCharCount(utf8, each.Start, each.Length),
                each.IsParagraphStart)));
            if (random.Below(3) == 0)
            {
                Assert.Equal(whole, SentencesOf(EnglishCore.Analyze(new Trickle(text))));
            }
        });
    }

    [Fact]
    public void A_copy_of_the_enumerator_knows_that_it_is_in_a_fence()
    {
        string text = $"```\n{string.Concat(Enumerable.Repeat("It ran. It did.\n", 400))}```\nOne. Two.";
        AnalyzedSentences<EnglishCoreTag, EnglishCoreFeatures> sentences = EnglishCore.Analyze(text);
        sentences.MoveNext();
        sentences.MoveNext();
        AnalyzedSentences<EnglishCoreTag, EnglishCoreFeatures> copy = sentences;
        int length = sentences.Current.Length;
        var rest = SentencesOf(sentences);

        Assert.Equal(length, copy.Current.Length);
        Assert.Equal(rest, SentencesOf(copy));
    }

    private static List<(int Start, int Length, bool IsParagraphStart)> SentencesOf(
        AnalyzedSentences<EnglishCoreTag, EnglishCoreFeatures> sentences)
    {
        var all = new List<(int, int, bool)>();
        foreach (AnalyzedSentence<EnglishCoreTag, EnglishCoreFeatures> sentence in sentences)
        {
            all.Add((sentence.Start, sentence.Length, sentence.IsParagraphStart));
        }

        return all;
    }

    private static string Mark(string text, IEnumerable<(int Start, int Length, bool IsParagraphStart)> sentences) =>
        sentences.Reverse().Aggregate(text, (marked, sentence) => marked.Insert(sentence.Start, sentence.IsParagraphStart ? "¶" : "§"));
}
