using CompiledTagger.English;

namespace CompiledTagger.Tests;

/// <summary>The figures of docs/accuracy.md, as floors.</summary>
public class CorporaTests
{
    private const string Ewt = "ud-english-ewt/en_ewt-ud-";

    [TheoryNeeding(Places.DataVariable)]
    [InlineData("btc/btc.dev", 1001, 15027, 7)]
    [InlineData("btc/btc.test", 2001, 35428, 7)]
    [InlineData("btc/btc.train", 6338, 99933, 7)]
    [InlineData("ud-czech-cltt/cs_cltt-ud-dev.conllu", 316, 10710, 15)]
    [InlineData("ud-czech-cltt/cs_cltt-ud-test.conllu", 338, 11409, 15)]
    [InlineData("ud-czech-cltt/cs_cltt-ud-train.conllu", 467, 13894, 15)]
    [InlineData("ud-english-ewt/en_ewt-ud-dev.conllu", 2001, 25147, 17)]
    [InlineData("ud-english-ewt/en_ewt-ud-test.conllu", 2077, 25094, 17)]
    [InlineData("ud-english-ewt/en_ewt-ud-train.conllu", 12544, 204577, 17)]
    [InlineData("ud-uyghur-udt/ug_udt-ud-dev.conllu", 900, 10644, 16)]
    [InlineData("ud-uyghur-udt/ug_udt-ud-test.conllu", 900, 10330, 16)]
    [InlineData("ud-uyghur-udt/ug_udt-ud-train.conllu", 1656, 19262, 16)]
    [InlineData("uner-english-ewt/en_ewt-ud-dev.iob2", 2001, 25149, 7)]
    [InlineData("uner-english-ewt/en_ewt-ud-test.iob2", 2077, 25097, 7)]
    [InlineData("usaddress/test.tsv", 146, 1094, 21)]
    [InlineData("usaddress/train.tsv", 1513, 10722, 29)]
    [InlineData("wikigold/wikigold.conll.txt", 1696, 39007, 5)]
    [InlineData("wnut17/emerging.dev.conll", 1009, 15733, 13)]
    [InlineData("wnut17/emerging.test.annotated", 1287, 23394, 13)]
    [InlineData("wnut17/wnut17train.conll", 3394, 62730, 13)]
    public void Every_corpus_reads_as_it_is(string file, int sentences, int tokens, int tags)
    {
        Corpus corpus = Read(file);

        Assert.Equal((sentences, tokens, tags), (corpus.Count, corpus.TokenCount, corpus.TagSet().Count));
    }

    [FactNeeding(Places.DataVariable)]
    public void The_shipped_models_reach_their_accuracy()
    {
        Assert.InRange(Score("upos", EnglishUpos.Instance, Read(Ewt + "test.conllu")).Tokens.Ratio, 0.963, 1);
        Assert.InRange(Score("xpos", EnglishXpos.Instance, Read(Ewt + "test.conllu", "xpos")).Tokens.Ratio, 0.958, 1);
        Assert.InRange(Score("hmm", EnglishHmm.Instance, Read(Ewt + "test.conllu")).Tokens.Ratio, 0.92, 1);
        Assert.InRange(Score("trigram", EnglishTrigram.Instance, Read(Ewt + "test.conllu")).Tokens.Ratio, 0.93, 1);
        Assert.InRange(Score("ner", EnglishNer.Instance, Read("uner-english-ewt/en_ewt-ud-test.iob2")).Spans.Overall.F1, 0.76, 1);
    }

    [FactNeeding(Places.DataVariable)]
    public void The_shipped_networks_reach_their_accuracy()
    {
        Assert.InRange(Score("upos-neural", EnglishUposNeural.Instance, Read(Ewt + "test.conllu")).Tokens.Ratio, 0.969, 1);
        Assert.InRange(
            Score("ner-neural", EnglishNerNeural.Instance, Read("uner-english-ewt/en_ewt-ud-test.iob2")).Spans.Overall.F1, 0.79, 1);
    }

    [FactNeeding(Places.DataVariable)]
    public void The_shipped_layers_reach_their_accuracy()
    {
        LayerScores english = Score("core", EnglishCore.Instance, Read(Ewt + "test.conllu", "all")).Layers;
        LayerScores portuguese = Evaluation.Run(
            Sample("portuguese-core"), Read("ud-portuguese-bosque/pt_bosque-ud-test.conllu", "all")).Layers;

        Assert.InRange(english.Lemmas.Ratio, 0.975, 1);
        Assert.InRange(english.Features.Ratio, 0.9616, 1);
        Assert.InRange(english.NounPhrases.F1, 0.92, 1);
        Assert.InRange(english.UnlabeledAttachment.Ratio, 0.87, 1);
        Assert.InRange(english.LabeledAttachment.Ratio, 0.84, 1);
        Assert.InRange(portuguese.LabeledAttachment.Ratio, 0.84, 1);
        Assert.InRange(portuguese.Lemmas.Ratio, 0.977, 1);
        Assert.InRange(portuguese.Features.Ratio, 0.944, 1);
        Assert.InRange(
            RawEvaluation.Run(Sample("chinese-ner").Compile(), Read("uner-chinese-gsdsimp/zh_gsdsimp-ud-test.iob2")).Spans.Value.F1,
            0.68,
            1);
    }

    // The corpus has one type for dates and times. The judge of years learnt from its first half.
    [FactNeeding(Places.DataVariable)]
    public void The_rules_find_the_times_that_people_marked()
    {
        ITagger<int> tagger = EnglishCore.Instance.WithTagNumbers();
        Matches total = default;
        Corpus corpus = Read("redocred/redocred.conll");
        foreach (LabeledSentence sentence in corpus.Skip(corpus.Count / 2))
        {
            string[] words = [.. sentence.Words];
            int[] tags = new int[words.Length];
            tagger.Tag(words, tags);
            IEnumerable<(int, int)> found = LayerResults.Of(tagger, words, tags, confidence: false)[LayerOutput.Entities]
                .Where(span => span.Type is "DATE" or "TIME")
                .Select(span => (span.First, span.End));
            IEnumerable<(int, int)> marked = Enumerable.Range(0, words.Length)
                .Where(first => sentence.Tags[first] == "B-TIME")
                .Select(first => (first, first + 1 + sentence.Tags.Skip(first + 1).TakeWhile(tag => tag == "I-TIME").Count()));
            total = total.Plus(Matches.Of([.. marked], [.. found]));
        }

        Assert.InRange(total.F1, 0.88, 1);
    }

    [TheoryNeeding(Places.DataVariable)]
    [InlineData(true)]
    [InlineData(false)]
    public void The_shipped_models_hold_up_in_one_letter_case(bool isUpper)
    {
        Corpus Recased(string file) => new(Read(file).Select(sentence =>
            new LabeledSentence(sentence.Words.Select(word => isUpper ? word.ToUpperInvariant() : Words.Lower(word)), sentence.Tags)));

        Assert.InRange(Score("upos", EnglishUpos.Instance, Recased(Ewt + "test.conllu")).Tokens.Ratio, 0.943, 1);
        Assert.InRange(Score("ner", EnglishNer.Instance, Recased("uner-english-ewt/en_ewt-ud-test.iob2")).Spans.Overall.F1, 0.65, 1);
    }

    [FactNeeding(Places.DataVariable)]
    public void The_built_in_knowledge_helps_a_small_corpus()
    {
        double F1(CrfOptions options) =>
            Evaluation.Run(Trainer.Train(Read("crossner/music-train.txt"), options), Read("crossner/music-dev.txt")).Spans.Overall.F1;

        Assert.InRange(F1(new CrfOptions { Knowledge = Knowledge.English }) - F1(new CrfOptions()), 0.05, 1);
    }

    [FactNeeding(Places.DataVariable)]
    public void Raw_english_is_tokenized_and_tagged_well()
    {
        var result = RawEvaluation.Run(EnglishUpos.Instance.WithTagNumbers(), Read(Ewt + "test.conllu"));

        Assert.InRange(result.Words.F1, 0.994, 1);
        Assert.InRange(result.Sentences.F1, 0.86, 1);
        Assert.InRange(result.Tags.F1, 0.956, 1);
    }

    [TheoryNeeding(Places.DataVariable)]
    [InlineData(Ewt + "train.conllu", Ewt + "test.conllu", "xpos", "trigram", 0.932, 1)]
    [InlineData(Ewt + "train.conllu", Ewt + "test.conllu", "upos", "baseline", 0.86, 0.864)]
    [InlineData("usaddress/train.tsv", "usaddress/test.tsv", null, "crf", 0.983, 1)]
    [InlineData("ud-czech-cltt/cs_cltt-ud-train.conllu", "ud-czech-cltt/cs_cltt-ud-test.conllu", "xpos", "crf", 0.835, 1)]
    public void Training_with_the_defaults_reaches_its_accuracy(
        string train, string test, string column, string kind, double least, double most)
    {
        TrainingOptions options = kind switch
        {
            "trigram" => new HmmOptions { Order = 2 },
            "baseline" => new BaselineOptions(),
            _ => new CrfOptions(),
        };

        Assert.InRange(Evaluation.Run(Trainer.Train(Read(train, column), options), Read(test, column)).Tokens.Ratio, least, most);
    }

    [TheoryNeeding(Places.DataVariable)]
    [InlineData("ud-czech-cltt/cs_cltt-ud-{0}.conllu", 0.99, 0.93)]
    [InlineData("ud-uyghur-udt/ug_udt-ud-{0}.conllu", 0.995, 0.79)]
    [InlineData("ud-korean-gsd/ko_gsd-ud-{0}.conllu", 0.998, 0.92)]
    [InlineData("ud-portuguese-bosque/pt_bosque-ud-{0}.conllu", 0.994, 0.89)]
    [InlineData("uner-chinese-gsdsimp/zh_gsdsimp-ud-{0}.iob2", 0.935, 0.98)]
    public void A_model_of_another_language_tokenizes_as_its_corpus_does(string corpus, double words, double sentences)
    {
        var result = RawEvaluation.Run(
            Trainer.Train(Read(corpus.Replace("{0}", "train")), new HmmOptions()).Compile(), Read(corpus.Replace("{0}", "dev")));

        Assert.InRange(result.Words.F1, words, 1);
        Assert.InRange(result.Sentences.F1, sentences, 1);
    }

    [TheoryNeeding(Places.DataVariable)]
    [InlineData("doccano.jsonl", "B-PER O B-LOC O")]
    [InlineData("hashtags.txt", "O O O I-PER")]
    [InlineData("hf-int.jsonl", "1 2 0 5")]
    [InlineData("ideographic-space.txt", "A A S")]
    [InlineData("ner-comment.csv", "B-PER O B-LOC")]
    [InlineData("pandas-lists.csv", "1 0 5")]
    [InlineData("plus.conllup", "PROPN VERB")]
    [InlineData("quoted-newline.csv", "O O I-PER O O O")]
    [InlineData("spacy.jsonl", "B-PER O O O")]
    [InlineData("spans-in-cell.csv", "B-PER O B-LOC O")]
    public void A_file_that_invites_a_misreading_gives_its_tags(string file, string first) =>
        Assert.Equal(first, string.Join(' ', Corpus.Read(Places.Shared("faults/corpora/" + file))[0].Tags));

    [FactNeeding(Places.DataVariable)]
    public void The_shipped_crfs_give_the_reference_path_on_real_sentences_at_every_width()
    {
        foreach (string name in new[] { "upos", "xpos", "ner" })
        {
            TaggerModel model = Shipped(name);
            var compiled = new AtEachWidth(model);
            var sentence = new LabeledSentence(Read(Ewt + "dev.conllu").Take(15).SelectMany(part => part.Words), []);
            int[] expected = new ReferenceDecoder(model.Definition, sentence).Viterbi().Path;

            compiled.Run((tagger, _) => Assert.Equal(expected, tagger.PathOf(sentence)));
        }
    }

    private static Corpus Read(string file, string column = null) =>
        Corpus.Read(Places.Shared("corpora/" + file), new CorpusOptions { Column = column });

    private static TaggerModel Sample(string name) =>
        TaggerModel.Load(Places.Repository($"sample-models/{name.Split('-')[0]}/{name}.tagger"));

    private static TaggerModel Shipped(string name) => Sample("english-" + name);

    private static Evaluation Score<TTag>(string name, ITagger<TTag> tagger, Corpus corpus)
        where TTag : unmanaged => Evaluation.Run(Shipped(name), corpus, tagger.WithTagNumbers());
}
