using Microsoft.ML.Tokenizers;
using Passages;

namespace CompiledTagger.Tests;

public class PassageTests
{
    private static readonly TiktokenTokenizer s_tokenizer = TiktokenTokenizer.CreateForEncoding("o200k_base");

    [Fact]
    public void Each_passage_has_its_headings_and_whole_paragraphs()
    {
        const string Document = """
            Read this first.
            # Guide
            ## 1. Install
            Fetch the package. Unpack it in a folder of its own.

            Then run this, and wait until it is done. It takes a minute.
            ```sh
            # fetch. All.

            make
            ```
            ## Empty
            Use
            ---
                # An indented comment
            # End #
            """;

        Assert.Equal(
            [
                "Read this first.",
                "Guide > 1. Install\n\nFetch the package. Unpack it in a folder of its own.",
                "Guide > 1. Install\n\nThen run this, and wait until it is done. It takes a minute.",
                "Guide > 1. Install\n\n```sh\n# fetch. All.\n\nmake\n```",
                "Guide > Empty\n\n",
                "Guide > Use\n\n    # An indented comment",
                "End\n\n",
            ],
            new Packer(s_tokenizer, 30).Pack(Document).Select(passage => passage.Text));
    }

    [Theory]
    [InlineData(16)]
    [InlineData(100)]
    [InlineData(500)]
    public void The_manual_fits_any_budget_and_loses_nothing_but_its_headings(int budget)
    {
        string hard = $"\n\n{new string('x', 3000)} {string.Concat(Enumerable.Repeat("😀", 300))}\n";
        string document = File.ReadAllText(Places.Repository("docs/analysis.md")) + hard;
        Passage[] passages = [.. new Packer(s_tokenizer, budget).Pack(document)];

        int end = 0;
        foreach (Passage passage in passages)
        {
            Assert.InRange(s_tokenizer.CountTokens(passage.Text), 1, budget);
            Assert.Equal(document.Substring(passage.Start, passage.Body.Length), passage.Body);
            Assert.Contains(document[end..passage.Start].Trim().TrimStart('#', ' '), (string[])["", passage.Headings[^1]]);
            Assert.False(char.IsLowSurrogate(passage.Body[0]));
            end = passage.Start + passage.Body.Length;
        }

        Assert.Equal(document.Length - 1, end);
        Assert.True(passages.Average(passage => passage.Tokens) > budget / 2);
    }

    [Fact]
    public void A_heading_too_long_to_repeat_is_kept_as_text() => Assert.Equal(
        ["# What to do when the build fails on a new machine\nRetry."],
        new Packer(s_tokenizer, 20).Pack("# What to do when the build fails on a new machine\nRetry.").Select(passage => passage.Text));

    [Fact]
    public void An_empty_document_has_no_passages() => Assert.Empty(new Packer(s_tokenizer, 50).Pack(" \n"));
}
