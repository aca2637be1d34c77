using CompiledTagger.English;

namespace CompiledTagger.Tests;

/// <summary>
/// Text as programs meet it. Each case is written with | where a sentence ends, and must hold by rule and after learning.
/// </summary>
public class HardTextTests
{
    private static readonly Tokenizer[] s_english = [new(new TokenizerOptions { LineBreaks = LineBreaks.Auto }), EnglishUpos.Tokenizer];

    [Theory]
    [InlineData("The lease went to Arthur C. Doyle. | He signed it.")]
    [InlineData("It was just you and I. | Did James I. Stuart come?")]
    [InlineData("Prof. Challenger and Capt. Nemo saw Mt. Etna. | They left.")]
    [InlineData("She joined Acme Inc. last May and left Acme Inc. | Nobody knew why.")]
    [InlineData("We moved to the U.K. | Did you? | She advises the U.K. Treasury on tax.")]
    [InlineData("At 7 a.m. Dr. Watson left. | He was back by 9 p.m. | Mrs. Hudson had waited.")]
    [InlineData("Lind et al. (2015) agree, see Eq. 4 and Ref. 9.")]
    [InlineData("As Thm. 2 and Tab. 3 show (cf. Fig. 1a, pp. 4-6), it holds. | Open a new tab. | It is empty.")]
    [InlineData("See Marbury v. Madison, 5 U.S. 137, and Fed. R. Civ. P. 12(b) (9th Cir. 1999). | They blamed the Fed. | Rates rose.")]
    [InlineData("Give 5 mg b.i.d. for 2 wks. and then stop. | Candida spp. were found.")]
    [InlineData("Add one ctn. of cream. | Stir.")]
    [InlineData("We moved to .NET last year. | .NET is fast. | Call Console.WriteLine or System.Text first.")]
    [InlineData("It rained on Monday.|The roof held.|Mr. Holmes did not.")]
    [InlineData(
        "The mill shut in 1931.[4] | It is now a museum.[5][6] | Entry is free.[citation needed] | Dogs are not.² | Cats are. [7] | Come.")]
    [InlineData("**Stop here.** | Then go on. | _Is it done?_ | `It is.` | Good.")]
    [InlineData("\"Who's there?\" Omar whispered. | \"Go away!\" Dr. Watson said at last. | \"Why?\" I asked. | \"No!\" | She ran.")]
    [InlineData("He said, “It is late.” | Then he left (it was ten.) | 'Fine.' she said.")]
    [InlineData("Well... I suppose so. | The plan was . . . I forget. | It ended there . . . . | Nothing followed.")]
    [InlineData("\"It [...] was all (...) Greek\" to me. | He works at Yahoo! in sales.")]
    [InlineData("It costs $4.50. | Version 2.0.1 is at https://example.org/a.b?c=1. | Write to a.b@example.org. | Thanks!")]
    [InlineData("1. Open the lid | 2. Add water | 3. Wait")]
    [InlineData("a) Open the lid. | b) Add water")]
    [InlineData("• Open the lid | • Add water")]
    [InlineData("1. Go back to step 2. | Then wait.")]
    [InlineData("We won! 🎉 | Now we rest.")]
    [InlineData("她问：“你来吗？”|他点了点头。|“好。”|走吧。")]
    [InlineData("यह घर है। | वह बड़ा है। | هل هو هنا؟ | نعم. | ሰላም ነው። | አዎ")]
    [InlineData("It is Spain\u202C.\u200F | We left.")]
    public void Sentences_end_where_a_reader_ends_them(string marked) =>
        AssertSentences(marked.Replace(" | ", " ").Replace("|", ""), marked);

    [Theory]
    [InlineData("Present:\n|Helen Ward\n|Martin Cole\n|Julia Stone")]
    [InlineData("1. Open the lid\n|2. Add water\n|- Stir\n|- Wait")]
    [InlineData("Thanks,\r\n|Helen Ward\r\n|Acme Corp.\r\n|Seattle")]
    [InlineData("Helen Ward\t|Acme Corp\t|Seattle\n|Martin Cole    |Paris")]
    [InlineData("1.\tOpen the lid\n|2.\tAdd water")]
    [InlineData("eggs\n|brown sugar\n|flour, sifted")]
    [InlineData("# Getting started with the tool today\n|install it first.")]
    [InlineData("A Short History of the Northern Railways\n|The first line opened in the spring of 1846.")]
    [InlineData("Setup\n=====\n|Run it once.")]
    [InlineData("From: the office of the harbour master\n|Subject: the dredging of the east basin.")]
    [InlineData("Here is what you will need for the whole job\n|- a ladder\n|- two brushes")]
    [InlineData("- The first item is long enough to go on\n  to a second line\n|- The second is not")]
    [InlineData("10:01 WARN Disk is nearly full on the first volume\n|10:02 INFO Backup has started for the second volume")]
    [InlineData("It was a long\nday on the road.")]
    [InlineData("They met in\nParis.")]
    public void Lines_are_sentences_unless_they_are_wrapped(string marked) => AssertSentences(marked.Replace("|", ""), marked);

    [Fact]
    public void Prose_has_the_same_tokens_and_sentences_at_any_width()
    {
        const string Prose = "The ferry that Captain Nemo took from Oslo to Kiel in March 1931 was late, and nobody on board knew why. "
            + "Dr. Watson, who had written No. "
            + "4 on his trunk, asked the purser about it - twice - before they sighted the coast of Denmark at 5 p.m. on Friday. "
            + "\"Is it the ice?\" Holmes asked. It was not. "
            + "The North Sea Steam Company had sold 12 of its ships to New York (see the report of 1930), "
            + "and the rest were old. I think that they reached port on day 3. Nobody complained.";

        foreach (int width in Enumerable.Range(40, 80))
        {
            string wrapped = System.Text.RegularExpressions.Regex.Replace(
                Prose, $"(.{{1,{width}}})( |$)", width % 2 == 0 ? "$1\n" : "$1\r\n");
            Assert.All(s_english, tokenizer => Assert.Equal(tokenizer.Show(Prose), tokenizer.Show(wrapped)));
        }
    }

    [Theory]
    [InlineData(LineBreaks.Space, "One line and more Two | Three")]
    [InlineData(LineBreaks.Sentence, "One line and | more | Two | Three")]
    [InlineData(LineBreaks.Auto, "One line and more | Two | Three")]
    public void A_line_break_means_what_the_option_says(LineBreaks lineBreaks, string expected) => Assert.All(
        [TokenizerKind.English, TokenizerKind.WhiteSpace],
        kind => Assert.Equal(
            kind == TokenizerKind.WhiteSpace && lineBreaks == LineBreaks.Auto ? "One line and | more | Two | Three" : expected,
            new Tokenizer(new TokenizerOptions { Kind = kind, LineBreaks = lineBreaks }).Show("One line and\nmore\nTwo\n\nThree")));

    [Theory]
    [InlineData("Use F#, C++ or g++ on .NET with a .gitignore file.", "Use F# , C++ or g++ on .NET with a .gitignore file .")]
    [InlineData("1½ cups, ¾ tsp and 3 km²", "1½ cups , ¾ tsp and 3 km²")]
    [InlineData("don´t donʼt don`t it′s", "do n´t do nʼt do n`t it ′s")]
    [InlineData("\u200EGermany\u200F and \u202ASpain\u202C, hy\u00ADphen", "Germany and Spain , hy\u00ADphen")]
    [InlineData("col·lecció צה\"ל", "col·lecció צה\"ל")]
    public void Names_numbers_and_marks_stay_whole(string text, string expected) =>
        Assert.All(s_english, tokenizer => Assert.Equal(expected, tokenizer.Show(text)));

    [Fact]
    public void Scripts_without_spaces_are_cut_as_unicode_says() =>
        Assert.Equal("iPhone 手 机 と カメラ ภาษาไทย 12", EnglishUpos.Tokenizer.Show("iPhone手机とカメラภาษาไทย12"));

    [Theory]
    [InlineData("I don´t think itʼs the ﬁnal oﬃce", "I don't think it's the final office")]
    [InlineData("The 𝐛𝐨𝐥𝐝 Ｗｏｒｄｓ van\u200Eish", "The bold Words vanish")]
    public void Lookalikes_are_tagged_as_what_they_look_like(string text, string plain) => Assert.Equal(
        EnglishUpos.TagToList(plain, confidence: true).Select(word => (word.Tag, word.Confidence)),
        EnglishUpos.TagToList(text, confidence: true).Select(word => (word.Tag, word.Confidence)));

    [Theory]
    [InlineData("Present:\nHelen Ward\nMartin Cole\nJulia Stone", "PER Helen Ward, PER Martin Cole, PER Julia Stone")]
    [InlineData("Helen Ward\tMartin Cole", "PER Helen Ward, PER Martin Cole")]
    [InlineData("Thanks,\nHelen Ward\nAcme Corp\nSeattle", "PER Helen Ward, ORG Acme Corp, LOC Seattle")]
    [InlineData("Germany\u200F and \u202ASpain\u202C", "LOC Germany, LOC Spain")]
    [InlineData("POLICE SAY HELEN WARD LEFT DENVER AFTER STORM", "PER HELEN WARD, LOC DENVER")]
    [InlineData("police say helen ward left denver after storm", "PER helen ward, LOC denver")]
    [InlineData("Police Say Helen Ward Left Denver After Storm", "PER Helen Ward, LOC Denver")]
    [InlineData("Shares of Siemens fell after the European Central Bank met.", "ORG Siemens, ORG European Central Bank")]
    public void Entities_are_found_in_text_of_every_shape(string text, string expected)
    {
        IReadOnlyList<FoundEntity> found = EnglishNer.EntitiesToList(text);

        Assert.Equal(expected, string.Join(", ", found.Select(entity => $"{entity.Type} {entity.Text}")));
        Assert.All(found, entity => Assert.Equal(entity.Text, text.Substring(entity.Start, entity.Length)));
    }

    private static void AssertSentences(string text, string marked)
    {
        foreach (Tokenizer tokenizer in s_english)
        {
            List<Piece> pieces = Texts.Pieces(tokenizer, text);
            int[] starts = [.. pieces.Where(piece => piece.IsSentenceStart).Select(piece => piece.Start), text.Length];

            Assert.Equal(
                string.Join('|', marked.Split('|', StringSplitOptions.TrimEntries)),
                string.Join('|', starts.Zip(starts[1..], (start, end) => text[start..end].Trim())));
            Assert.Equal(pieces, Texts.StreamedPieces(tokenizer, text, new Seeded(1), longestRead: 1));
        }
    }
}
