namespace CompiledTagger.Tests;

public class SegmentationTests
{
    public const string Portuguese = """
        tagger: 2
        kind: crf
        tokenizer: neutral
        hyphens: keep
        line-breaks: auto
        ideographs: split
        [tags]
        X ADP DET PRON
        [multiwords]
        do  de o
        à  a a
        nos  em os
        *-lhe  * lhe
        *melo  * me lo
        و*  و *
        [vocabulary]
        日日
        [segment] multiword kind
        nos  1
        [segment] multiword kind last2
        nos ele  -2
        [segment] token kind
        h|hh  1
        "h|h "  1
        n|&n  -1
        "x|.l"  -1
        [segment] token knownacross
        2  -2
        [segment] sentence kind
        "x+ X"  -1
        ",+ x"  -1
        ".| $"  -1
        [segment] sentence rightword
        the  2
        [segment] sentence beyond
        word  2
        [template] lower[0]
        de  ADP 1
        em  ADP 1
        o  DET 1
        os  DET 1
        nos  PRON 1
        lhe  PRON 1
        """;

    private static readonly TaggerModel s_model = TaggerModel.Parse(Portuguese);

    private static readonly Gen<string> s_texts = Gen.OneOf(
        Texts.Awkward,
        Gen.OneOfConst(" do ", " À ", " nos ", "dé-lhe", "ele", "dámelo", "\t", "\n- ", "\n1. ", "[4]", "日日", "”", "وها", "said"))
        .Array[0, 12].Select(parts => string.Concat(parts));

    [Theory]
    [InlineData("Do mar, DO rio", "Do=De/ADP Do=o/DET mar/X ,/X DO=DE/ADP DO=O/DET rio/X")]
    [InlineData("ele nos vê nos dias", "ele/X nos/PRON vê/X nos=em/ADP nos=os/DET dias/X")]
    [InlineData("Dê-lhe dámelo a\u0300", "Dê-lhe=Dê/X Dê-lhe=lhe/PRON dá/X me/X lo/X a\u0300=a/X a\u0300=a/X")]
    public void A_multiword_token_gives_its_words_in_every_form_of_text(string text, string expected)
    {
        ITagger<int> tagger = s_model.Compile();
        List<string> bytes = [], streamed = [];
        byte[] utf8 = Encoding.UTF8.GetBytes(text);
        foreach (TaggedToken<byte, int> token in tagger.Tag(utf8))
        {
            bytes.Add(Show(Encoding.UTF8.GetString(utf8, token.Start, token.Length), Encoding.UTF8.GetString(token.Form), token.Tag));
        }

        foreach (StreamToken<int> token in tagger.Tag(new StringReader(text)))
        {
            streamed.Add(Show(text.Substring((int)token.Start, token.Length), token.Form.ToString(), token.Tag));
        }

        Assert.Equal(expected, string.Join(' ', tagger.TagToList(text).Select(word => Show(word.Text, word.Form, word.Tag))));
        Assert.Equal(expected, string.Join(' ', bytes));
        Assert.Equal(bytes, streamed);

        string Show(string written, string form, int tag) => $"{written}{(form == written ? "" : "=" + form)}/{tagger.NameOf(tag)}";
    }

    [Fact]
    public void Weights_decide_only_at_the_kinds_of_place_that_have_one() =>
        Assert.Equal(
            "日日 月 , a& b on | The Sea , | the art. 5 . $ x . | $ word",
            s_model.Compile().Tokenizer.Show("日日月, a&b on The Sea, the art. 5. $ x. $ word"));

    [Fact]
    public void A_learnt_tokenizer_gives_the_same_in_chars_bytes_and_streams_and_with_no_compiler()
    {
        var random = new Seeded(1);
        Tokenizer uncompiled = Tokenizers.Of(s_model.Definition.Tokenizer);
        Seeded.Check(s_texts, 1500, text =>
        {
            byte[] utf8 = Encoding.UTF8.GetBytes(text);
            text = Encoding.UTF8.GetString(utf8);
            Assert.Equal(Texts.Pieces(s_model.Compile().Tokenizer, text), Texts.Pieces(uncompiled, text));
            foreach (Tokenizer tokenizer in new[]
            {
                uncompiled.With(random.OneOf(Enum.GetValues<LineBreaks>())),
                English.EnglishUpos.Tokenizer,
            })
            {
                List<Piece> pieces = Texts.Pieces(tokenizer, text), inBytes = [];
                foreach (Token<byte> token in tokenizer.Tokenize(utf8))
                {
                    inBytes.Add(
                        new Piece(
                            Encoding.UTF8.GetCharCount(utf8, 0, token.Start),
                            Encoding.UTF8.GetCharCount(token.Text),
                            token.IsSentenceStart));
                }

                Assert.Equal(pieces, inBytes);
                Assert.Equal(pieces, Texts.StreamedPieces(tokenizer, text, random, random.OneOf([1, 7, 60])));
                Assert.Equal(
                    text.Where(unit => !Texts.IsSpace(unit)),
                    pieces.DistinctBy(piece => piece.Start).SelectMany(piece => text.Substring(piece.Start, piece.Length)));
            }
        });
    }

    [Fact]
    public void The_fast_path_leaves_every_doubtful_place_to_the_classifier() =>
        Seeded.Check(Gen.OneOfConst("The", "the", "on", "5", "'s", "n't", "-", " ", " ", " ", ",", ".", "\n").Array[0, 14], 8000, parts =>
        {
            // No fast path can run on so short a text alone.
            string text = string.Concat(parts);
            text = text[..Math.Min(text.Length, 20)];
            Assert.All(
                [s_model.Compile().Tokenizer, English.EnglishUpos.Tokenizer],
                tokenizer => Assert.Equal(Texts.Pieces(tokenizer, text), Texts.Pieces(tokenizer, text + new string(' ', 40))));
        });

    [Fact]
    public void Learnt_segmentation_allocates_nothing()
    {
        ITagger<int> tagger = s_model.Compile();
        byte[] utf8 = Encoding.UTF8.GetBytes("Do mar à ﬁla, dê-lhe 日日月。\n- on The nos\tx");
        long Run()
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            foreach (TaggedToken<byte, int> token in tagger.Tag(utf8))
            {
                before += token.Form.IsEmpty ? 1 : 0;
            }

            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        Run();
        Assert.Equal(0, Run());
    }

    [Fact]
    public void An_ending_that_tokens_share_splits_new_ones_with_like_stems()
    {
        string[] verbs = ["alzar", "lavar", "trovar", "recar", "seder", "muover"];
        string[] whole = ["mesi", "paesi", "casi", "passi", "corsi", "quasi", "crisi", "analisi"];
        IEnumerable<string> sentences = verbs
            .Select(verb => Sentence(verb + "si", Row("2-3", verb + "si") + Row("2", verb, "VERB") + Row("3", "si", "PRON")))
            .Concat(whole.Select(word => Sentence(word, Row("2", word, "NOUN"))));
        using var folder = new TemporaryFolder();
        ITagger<int> tagger = Trainer.Train(Corpus.Read(folder.Write("it.conllu", string.Concat(sentences)))).Compile();

        Assert.Equal(["per", "fermar", "si", "spesi", "corsi"], tagger.TagToList("per fermarsi spesi corsi").Select(word => word.Form));

        static string Sentence(string token, string rows) => $"# text = per {token}\n{Row("1", "per", "ADP")}{rows}\n";
        static string Row(string id, string form, string tag = "_") => $"{id}\t{form}\t_\t{tag}\t_\t_\t_\t_\t_\t_\n";
    }

    [Fact]
    public void The_model_survives_being_written() =>
        Assert.Equal(TaggerModel.TextOf(s_model.Definition), TaggerModel.TextOf(TaggerModel.Of(s_model.Definition).Definition));

    [Theory]
    [InlineData("tagger: 2", "tagger: 1", "'tagger: 2'")]
    [InlineData("tokenizer: neutral", "tokenizer: characters", "needs 'tokenizer: english'")]
    [InlineData("do  de o", "do  de", "2 to 8 words")]
    [InlineData("*-lhe  * lhe", "*-lhe  dar lhe", "stands once")]
    [InlineData("à  a a", "DO  a a", "already has a row")]
    [InlineData("rightword", "rihgtword", "rightword")]
    [InlineData("rightword", "stemend", "'tagger: 3'")]
    [InlineData("the  2", "the  2.5", "whole number")]
    [InlineData("the  2", "the a  2", "a value for each")]
    public void A_faulty_section_is_named(string right, string wrong, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => TaggerModel.Parse(Portuguese.Replace(right, wrong))).Message);

    [Theory]
    [InlineData(
        "2 pkg. yeast , dried|3 eggs , beaten|1 cup milk|salt and pepper to taste|a few fresh bay leaves , torn|4 ripe plums",
        "2 pkg. yeast, sifted",
        "2 pkg. yeast , sifted")]
    [InlineData(
        "Wir kommen am 3. Mai .|Es gilt bis 31. 12. 2024 .|Das war im Jahr 1990 .|Er ist da .|Sie kam am 14. "
            + "Juni nach Hause .|Wir sind alle hier .",
        "Ab 7. April bis 30. 11. 2031. Gut.",
        "Ab 7. April bis 30. 11. 2031 . | Gut .")]
    [InlineData(
        "Wir kommen am 3 . Mai .|Es gilt bis 31 . 12 . 2024 .|Das war 1990 .|Er ist da .|Sie kam am 14 . Juni .|Bis zum 1 . Juli .",
        "Am 7. April bis 30. 11. 2031. Gut.",
        "Am 7 . April bis 30 . 11 . 2031 . | Gut .")]
    [InlineData("Il boit l' eau .|Elle aime l' air frais .", "l'homme boit.", "l' homme boit .")]
    [InlineData("我们 喜欢 北京 。|他们 喜欢 上海 。|我们 在 上海 学习 。|他们 在 北京 工作 。", "他们在上海工作。我们喜欢学习。", "他们 在 上海 工作 。 | 我们 喜欢 学习 。")]
    [InlineData("私 は 学生 です 。|これ は カメラ です 。|彼 は 先生 です 。", "これは学生です。", "これ は 学生 です 。")]
    [InlineData("ฉัน กิน ข้าว|เขา กิน ปลา|ฉัน ชอบ ปลา|เขา ชอบ ข้าว", "เขากินข้าว", "เขา กิน ข้าว")]
    public void A_corpus_of_tokens_alone_gets_its_tokens_back(string sentences, string text, string expected)
    {
        var corpus = new Corpus(
            sentences
                .Split('|')
                .Select(line => new LabeledSentence(line.Split(' '), line.Split(' ').Select(word => $"T{word.Length % 3}"))));
        Tokenizer tokenizer = Tokenizers.Of(Trainer.Train(corpus, new HmmOptions()).Definition.Tokenizer);

        Assert.Equal(expected, tokenizer.Show(text));
        Assert.Equal(1, new Reproduction(tokenizer, TokenizerLearner.TextOf(corpus)).Words.F1);
    }
}
