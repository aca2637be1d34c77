using CompiledTagger.English;

namespace CompiledTagger.Benchmarks;

/// <summary>Each row of the speed table: one pass over the test split.</summary>
internal static class Workloads
{
    public const string Lookup = "Dictionary lookup";

    public static readonly Dictionary<string, Func<int>> All = Create();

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

    private static Dictionary<string, Func<int>> Create()
    {
        var yardstick = new Yardstick();
        string[][] sentences = yardstick.Sentences;
        string text = Workspace.TestText();
        TaggerModel comparison = Workspace.Comparison("upos");
        var conventional = new DictionaryDecoder(comparison);
        float[] marginals = new float[sentences.Max(sentence => sentence.Length) * EnglishUpos.TagCount];

        // Every word gets two letters in its middle, which makes it unknown and keeps its ends and its shape.
        string[][] unknown = Array.ConvertAll(sentences, sentence => Array.ConvertAll(sentence, word => word.Insert(word.Length / 2, "zq")));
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
            ["english-upos from raw text"] = () => TagText(text),
            ["english-upos, unknown words only"] = Tagging(EnglishUpos.Instance, unknown.Any(sentence => sentence.Any(yardstick.Knows)) ? throw new InvalidOperationException("A word is known.") : unknown),
            ["english-upos marginals"] = ForEach(sentences, words => EnglishUpos.Marginals(words, marginals)),
            ["Conventional C# decoder, UPOS"] = ForEach(sentences, words => conventional.Tag(words)),
        };
        if (File.Exists(Peers.CrfSuiteModel))
        {
            all["Imported CRFsuite model, UPOS"] = Attributes(ImportedModel.Read(Peers.CrfSuiteModel).Model.Compile(), sentences);
        }

        conventional.CheckAgainst(comparison.Compile(), sentences);
        return all;
    }

    private static Func<int> ForEach<T>(T[] sentences, Action<T> action) => () =>
    {
        Array.ForEach(sentences, action);
        return sentences.Length;
    };

    private static int TagText(string text)
    {
        int sum = 0;
        foreach (TaggedToken<char, EnglishUposTag> token in EnglishUpos.Tag(text))
        {
            sum += (int)token.Tag + token.Length;
        }

        return sum;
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
