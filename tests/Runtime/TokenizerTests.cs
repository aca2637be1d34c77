namespace CompiledTagger.Tests;

public class TokenizerTests
{
    [Theory]
    [InlineData("she’ll go, we can't", "she ’ll go , we ca n't")]
    [InlineData("Well, we were ill", "Well , we were ill")]
    [InlineData("Go to room 519.", "Go to room 519 .")]
    [InlineData("I cannot; they shouldn't've. Gonna DON'T dont", "I can not ; they should n't 've . | Gon na DO N'T do nt")]
    [InlineData("the dog's bowl, the dogs' bowls, o'clock", "the dog 's bowl , the dogs ' bowls , o'clock")]
    [InlineData("a well-known e-mail co-author", "a well - known e-mail co-author")]
    [InlineData("Dr. Q. Ames met U.S. staff, e.g. Mr.Ames", "Dr. Q. Ames met U.S. staff , e.g. Mr. Ames")]
    [InlineData("See No. 5. No. Never.", "See No. 5 . | No . | Never .")]
    [InlineData(
        "$1,234.50 or 45% at 10:30pm on 3/14/2021, 5km, the 1990s, 4th",
        "$ 1,234.50 or 45 % at 10:30 pm on 3/14/2021 , 5 km , the 1990s , 4th")]
    [InlineData("call 555-0100 in 2019-2020 or 2021-03-14", "call 555-0100 in 2019 - 2020 or 2021-03-14")]
    [InlineData("(see https://example.org/a_(b)?x=1), www.example.org.", "( see https://example.org/a_(b)?x=1 ) , www.example.org .")]
    [InlineData(
        "write to <first.last-x@mail.example.org>, @someone #topic", "write to < first.last-x@mail.example.org > , @someone #topic")]
    [InlineData("great :-) but... really?!?! -- no", "great :-) but ... really ?!?! | -- no")]
    [InlineData("AT&T and/or R&D, w/ notes.txt", "AT&T and / or R&D , w/ notes.txt")]
    [InlineData("\"Stop.\" Then (it ended.) So \"why?\" she asked.", "\" Stop . \" | Then ( it ended . ) | So \" why ? \" she asked .")]
    [InlineData("We sell nails, etc. The rest is gone.", "We sell nails , etc. | The rest is gone .")]
    [InlineData("A line that is\nwrapped\r\nhere\r\n\r\nA heading\n \nText", "A line that is wrapped here | A heading | Text")]
    [InlineData("1. First item. 2. Second", "1 . First item . | 2 . Second")]
    [InlineData("a\u00A0b\u200Bc\uFEFF", "a b c")]
    [InlineData("cafe\u0301, हिन्दी!", "cafe\u0301 , हिन्दी !")]
    [InlineData("hi👩‍👩‍👧👍🏽🇫🇷🇩🇪❤️ 1️⃣", "hi 👩‍👩‍👧 👍🏽 🇫🇷 🇩🇪 ❤️ 1️⃣")]
    [InlineData("你好。再见！", "你好 。 | 再见 ！")]
    public void English_is_split_as_the_treebank_splits_it(string text, string expected) =>
        Assert.Equal(expected, Tokenizer.English.Show(text));

    [Theory]
    [InlineData(TokenizerKind.Neutral, "Im Haus gibt's 3,5 Äpfel. Am 3. mai", "Im Haus gibt's 3,5 Äpfel . | Am 3 . mai")]
    [InlineData(TokenizerKind.WhiteSpace, "12 Elm St., Apt. #4\nerror: x=1. Done", "12 Elm St., Apt. #4 | error: x=1. Done")]
    [InlineData(TokenizerKind.Characters, "我爱e\u0301。」好\n的", "我 爱 e\u0301 。 」 | 好 | 的")]
    public void The_other_kinds_know_no_english(TokenizerKind kind, string text, string expected) =>
        Assert.Equal(expected, new Tokenizer(new TokenizerOptions { Kind = kind }).Show(text));

    [Fact]
    public void Own_rules_match_any_case_accent_form_and_apostrophe()
    {
        var french = new Tokenizer(new TokenizerOptions
        {
            Kind = TokenizerKind.Neutral,
            KeepHyphens = true,
            Prefixes = ["l'", "d'"],
            Suffixes = ["-t-il", "-il"],
            Splits = ["d'abord", "déjà vu"],
            Abbreviations = ["éd."],
        });

        Assert.Equal(
            "L’ eau d'abord , a -t-il dit , porte-clé e\u0301d. de\u0301ja\u0300 vu",
            french.Show("L’eau d'abord, a-t-il dit, porte-clé e\u0301d. de\u0301ja\u0300vu"));
    }

    [Theory]
    [InlineData("x.")]
    [InlineData("a-")]
    [InlineData("a@")]
    [InlineData("'")]
    [InlineData("(")]
    [InlineData("word ")]
    [InlineData("e\u0301")]
    [InlineData("\u0301")]
    [InlineData("😀\u200D")]
    public void Text_with_no_end_is_cut_at_the_documented_lengths(string unit)
    {
        string text = string.Concat(Enumerable.Repeat(unit, 50_000));
        List<Piece> pieces = Texts.Pieces(Tokenizer.English, text);

        Assert.Equal(text.Count(character => character != ' '), pieces.Sum(piece => piece.Length));
        Assert.All(pieces, piece => Assert.InRange(piece.Length, 1, 2048));
        Assert.InRange(
            pieces.Count(piece => piece.IsSentenceStart), Math.Max(text.Length / (16_384 + 2048), pieces.Count / 3049), pieces.Count);
        Assert.All(pieces, piece => Assert.False(char.IsLowSurrogate(text[piece.Start]) || (unit[0] == 'e' && text[piece.Start] != 'e')));
        Assert.Equal(pieces, Texts.StreamedPieces(Tokenizer.English, text, new Seeded(1), 5000));
    }

    [Theory]
    [InlineData(TokenizerKind.English)]
    [InlineData(TokenizerKind.Neutral)]
    [InlineData(TokenizerKind.WhiteSpace)]
    [InlineData(TokenizerKind.Characters)]
    public void Tokens_are_in_order_and_cover_all_but_white_space(TokenizerKind kind)
    {
        var tokenizer = new Tokenizer(new TokenizerOptions { Kind = kind });
        Seeded.Check(Gen.OneOf(Texts.Awkward, Gen.String[0, 40]), 6000, text =>
        {
            int end = 0;
            foreach (Piece piece in Texts.Pieces(tokenizer, text).Append(new Piece(text.Length, 1, false)))
            {
                Assert.True(piece.Start >= end && piece.Length > 0);
                Assert.All(text[end..piece.Start], character => Assert.True(Texts.IsSpace(character)));
                Assert.False(piece.Start == end && end > 0 && end < text.Length && Texts.IsInsideCluster(text, end), $"split at {end}");
                end = piece.Start + piece.Length;
                Assert.DoesNotContain(text[piece.Start..Math.Min(end, text.Length)], Texts.IsSpace);
            }
        });
    }

    [Theory]
    [InlineData(TokenizerKind.English)]
    [InlineData(TokenizerKind.Neutral)]
    [InlineData(TokenizerKind.WhiteSpace)]
    [InlineData(TokenizerKind.Characters)]
    public void A_stream_gives_the_same_tokens_wherever_its_reads_end(TokenizerKind kind)
    {
        var tokenizer = new Tokenizer(new TokenizerOptions { Kind = kind });
        var random = new Seeded(2);
        Seeded.Check(
            Texts.Awkward,
            2500,
            text => Assert.Equal(Texts.Pieces(tokenizer, text), Texts.StreamedPieces(tokenizer, text, random, random.OneOf([1, 7, 60]))));

        string big = string.Concat(random.Draw(Texts.Awkward.Array[1500])).Insert(30_000, new string(' ', 50_000));
        Assert.Equal(Texts.Pieces(tokenizer, big), Texts.StreamedPieces(tokenizer, big, random, 30_000));
    }

    [Fact]
    public void The_fast_paths_change_nothing() =>
        Seeded.Check(Gen.OneOf(Texts.Awkward, Gen.String[Gen.Char["aIsnotMr5''-    ,.?!:;)\"\n\n"], 0, 31]), 40_000, text =>
        {
            // One needs 32 chars ahead and the other 20, so they cannot run on a short text alone.
            text = text[..Math.Min(text.Length, text.Length % 2 == 0 ? 31 : 20)];
            Assert.Equal(Texts.Pieces(Tokenizer.English, text), Texts.Pieces(Tokenizer.English, text + new string(' ', 40)));
        });

    [Fact]
    public void Utf8_gives_the_same_tokens_even_with_invalid_bytes()
    {
        var random = new Seeded(3);
        Seeded.Check(Texts.Awkward.Array[1, 12], 1500, parts =>
        {
            byte[] bytes = random.Mutate(Encoding.UTF8.GetBytes(string.Concat(parts)));
            string text = Encoding.UTF8.GetString(bytes);
            var tokens = new List<(string, bool)>();
            foreach (Token<byte> token in Tokenizer.English.Tokenize(bytes))
            {
                tokens.Add((Encoding.UTF8.GetString(bytes, token.Start, token.Length), token.IsSentenceStart));
            }

            Assert.Equal(
                Texts.Pieces(Tokenizer.English, text).Select(piece => (text.Substring(piece.Start, piece.Length), piece.IsSentenceStart)),
                tokens);
        });
    }

    [Fact]
    public void Accent_forms_and_quote_styles_are_split_alike() => Seeded.Check(Texts.Awkward, 4000, text =>
    {
        text = new string([.. text.Where(character => !char.IsSurrogate(character))]);
        string Tokens(string form) => Words.Normalize(Tokenizer.English.Show(form));

        Assert.Equal(
            Tokens(text.Normalize(NormalizationForm.FormC).Replace('’', '\'')),
            Tokens(text.Normalize(NormalizationForm.FormD).Replace('\'', '’')));
    });
}
