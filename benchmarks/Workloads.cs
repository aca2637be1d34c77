using System.Text;
using CompiledTagger.English;

namespace CompiledTagger.Benchmarks;

/// <summary>Each row of the speed table: one pass over the test split.</summary>
internal static class Workloads
{
    public const string Lookup = "Dictionary lookup", EveryLayer = "english-core from raw text, every layer";

    private static readonly Yardstick s_english = new();
    private static readonly Dictionary<string, Yardstick> s_otherYardsticks = [];

    public static Dictionary<string, Func<int>> All { get; } = Create();

    /// <summary>Each language is measured against its own vocabulary.</summary>
    public static Yardstick YardstickOf(string name) => s_otherYardsticks.GetValueOrDefault(name, s_english);

    public static Func<int> Tagging<TTag>(ITagger<TTag> tagger, string[][] sentences)
        where TTag : unmanaged
    {
        var tags = new TTag[sentences.Max(sentence => sentence.Length)];
        return () =>
        {
            foreach (string[] words in sentences)
            {
                tagger.Tag(words, tags);
            }

            return tags.Length;
        };
    }

    public static int Tokenize(string text)
    {
        int sum = 0;
        foreach (Token<char> token in Tokenizer.English.Tokenize(text))
        {
            sum += token.Length;
        }

        return sum;
    }

    public static int Sum<TUnit>(TaggedTokens<TUnit, EnglishUposTag> tokens)
        where TUnit : unmanaged
    {
        int sum = 0;
        foreach (TaggedToken<TUnit, EnglishUposTag> token in tokens)
        {
            sum += (int)token.Tag + token.Length;
        }

        return sum;
    }

    private static Dictionary<string, Func<int>> Create()
    {
        Yardstick yardstick = s_english;
        string[][] sentences = yardstick.Sentences;
        string text = Workspace.TestText();
        byte[] utf8 = Encoding.UTF8.GetBytes(text);
        TaggerModel window = Workspace.Trained(
            "window",
            () => Workspace.Ewt("train"),
            new CrfOptions { Network = new NetworkOptions { Form = NetworkForm.Window }, Knowledge = Knowledge.English });
        TaggerModel comparison = Workspace.Comparison("upos");
        TaggerModel ungated = Trainer.Train(new Corpus([]), new CrfOptions { Initial = comparison, GateLoss = null });
        var conventional = new DictionaryDecoder(ungated);
        float[] marginals = new float[sentences.Max(sentence => sentence.Length) * EnglishUpos.TagCount];

        // Every word gets two letters in its middle, which makes it unknown and keeps its ends and its shape.
        string[][] unknown = Array.ConvertAll(
            sentences, sentence => Array.ConvertAll(sentence, word => word.Insert(word.Length / 2, "zq")));
        var all = new Dictionary<string, Func<int>>
        {
            [Lookup] = yardstick.Run,
            ["Tokenizer alone"] = () => Tokenize(text),
            ["english-hmm"] = Tagging(EnglishHmm.Instance, sentences),
            ["english-trigram"] = Tagging(EnglishTrigram.Instance, sentences),
            ["UPOS CRF, comparison features"] = Tagging(comparison.Compile(), sentences),
            ["XPOS CRF, comparison features"] = Tagging(Workspace.Comparison("xpos").Compile(), sentences),
            ["english-upos"] = Tagging(EnglishUpos.Instance, sentences),
            ["english-xpos"] = Tagging(EnglishXpos.Instance, sentences),
            ["english-ner"] = Tagging(EnglishNer.Instance, sentences),
            ["english-upos from raw text"] = () => Sum(EnglishUpos.Tag(text)),
            ["english-upos from raw UTF-8"] = () => Sum(EnglishUpos.Tag(utf8)),
            ["english-core from raw text, tags only"] = () => AnalyzeTags(text),
            [EveryLayer] = () => AnalyzeAll(text),
            ["english-upos-neural"] = Tagging(EnglishUposNeural.Instance, sentences),
            ["english-ner-neural"] = Tagging(EnglishNerNeural.Instance, sentences),
            ["UPOS window network"] = Tagging(window.Compile(), sentences),
            ["english-upos, unknown words only"] = Tagging(
                EnglishUpos.Instance,
                unknown.Any(sentence => sentence.Any(yardstick.Knows)) ? throw new InvalidOperationException("A word is known.") : unknown),
            ["english-upos marginals"] = ForEach(sentences, words => EnglishUpos.Marginals(words, marginals)),
            ["Conventional C# decoder, UPOS"] = ForEach(sentences, words => conventional.Tag(words)),
        };
        AddLanguage(all, "Russian UPOS CRF", split => Workspace.CorpusOf("ud-russian-taiga/ru_taiga-ud-{0}.conllu", split));
        AddLanguage(all, "Korean UPOS CRF", split => Workspace.CorpusOf("ud-korean-gsd/ko_gsd-ud-{0}.conllu", split));
        AddLanguage(
            all,
            "CRF on Chinese characters",
            split => Characters(Workspace.CorpusOf("uner-chinese-gsdsimp/zh_gsdsimp-ud-{0}.iob2", split)));
        if (File.Exists(Peers.CrfSuiteModel))
        {
            ITagger<int> imported = ImportedModel.Read(Peers.CrfSuiteModel).Model.Compile();
            all["Imported CRFsuite model, UPOS"] = Attributes(imported, sentences);
            all["Imported model, attributes found in advance"] = FoundAttributes(imported, sentences);
        }

        conventional.CheckAgainst(ungated.Compile(), sentences);
        return all;
    }

    private static Func<int> ForEach<T>(T[] sentences, Action<T> action) => () =>
    {
        Array.ForEach(sentences, action);
        return sentences.Length;
    };

    private static void AddLanguage(Dictionary<string, Func<int>> all, string name, Func<string, Corpus> split)
    {
        Corpus train = split("train");
        Yardstick yardstick = s_otherYardsticks[name] = new Yardstick(train, split("test"));
        all[name] = Tagging(Workspace.Trained(name, () => train, new CrfOptions()).Compile(), yardstick.Sentences);
    }

    // Each character is a token, and its tag says whether it starts a word.
    private static Corpus Characters(Corpus corpus) => new(corpus.Select(sentence => new LabeledSentence(
        sentence.Words.SelectMany(word => word.EnumerateRunes().Select(character => character.ToString())),
        sentence.Words.SelectMany(word => word.EnumerateRunes().Select((_, index) => index == 0 ? "first" : "later")))));

    private static int AnalyzeTags(string text)
    {
        int sum = 0;
        foreach (AnalyzedSentence<EnglishCoreTag, EnglishCoreFeatures> sentence in EnglishCore.Analyze(text))
        {
            foreach (AnalyzedWord<EnglishCoreTag, EnglishCoreFeatures> word in sentence.Words)
            {
                sum += (int)word.Tag;
            }
        }

        return sum;
    }

    public static int AnalyzeAll(string text)
    {
        int sum = 0;
        foreach (AnalyzedSentence<EnglishCoreTag, EnglishCoreFeatures> sentence in EnglishCore.Analyze(text))
        {
            foreach (AnalyzedWord<EnglishCoreTag, EnglishCoreFeatures> word in sentence.Words)
            {
                sum += (int)word.Tag + word.Lemma.Length + word.Xpos.Length + (int)word.Features.Number.GetValueOrDefault();
            }

            foreach (Entity<char> phrase in sentence.NounPhrases)
            {
                sum += phrase.Length;
            }

            foreach (Entity<char> entity in sentence.Entities)
            {
                sum += entity.Length;
            }
        }

        return sum;
    }

    private static Func<int> FoundAttributes(ITagger<int> tagger, string[][] sentences)
    {
        var items = new ItemSequence();
        int[] tags = new int[sentences.Max(sentence => sentence.Length)];
        AttributeKey[][] Found(string[] words) =>
            Array.ConvertAll(ComparisonFeatures.Of(words), item => Array.ConvertAll(item, name => tagger.FindAttribute(name)));
        return ForEach(Array.ConvertAll(sentences, Found), sentence =>
        {
            items.Clear();
            foreach (AttributeKey[] item in sentence)
            {
                items.NextItem();
                foreach (AttributeKey attribute in item)
                {
                    items.AddFound(attribute);
                }
            }

            tagger.Tag(items, tags);
        });
    }

    // The strings are given; copying them into the sequence is part of the work.
    private static Func<int> Attributes(ITagger<int> tagger, string[][] sentences)
    {
        var items = new ItemSequence();
        int[] tags = new int[sentences.Max(sentence => sentence.Length)];
        return ForEach(Array.ConvertAll(sentences, ComparisonFeatures.Of), sentence =>
        {
            items.Clear();
            foreach (string[] item in sentence)
            {
                items.NextItem();
                foreach (string attribute in item)
                {
                    items.Add(attribute);
                }
            }

            tagger.Tag(items, tags);
        });
    }
}
