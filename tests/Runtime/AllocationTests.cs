using CompiledTagger.English;
using CompiledTagger.Redaction;

namespace CompiledTagger.Tests;

// Alone, because a collection that another test provokes can empty the array pool.
[CollectionDefinition(nameof(AllocationTests), DisableParallelization = true)]
[Collection(nameof(AllocationTests))]
public class AllocationTests
{
    private const string Text = "Dr. Zorp’s unheard-of café in Oslo won't open at 9:30, says https://example.org. ";

    [Theory]
    [InlineData(Replacement.Type, 0)]
    [InlineData(Replacement.Stars, 0.5)]
    [InlineData(Replacement.Pseudonym, 0)]
    public void Redacting_spans_allocates_nothing(Replacement replacement, double threshold)
    {
        string text = $$"""{"note":"Helen Ward\n4111 1111 1111 1111"}""" + $"\nrows: Ward KX-1 {Text}\n{RedactionTests.PrivateKey}";
        (byte[] utf8, byte[] bytes, char[] chars) = (Encoding.UTF8.GetBytes(text), new byte[2000], new char[2000]);
        var options = new RedactionOptions
        {
            Replacement = replacement,
            Threshold = threshold,
            Key = new byte[16],
            Allowed = ["Oslo"],
            Patterns = new Dictionary<string, System.Text.RegularExpressions.Regex> { ["CASE"] = new(@"KX-\d") },
            Models = [EnglishNer.Instance.WithTagNumbers()],
        };
        (long Bytes, int Spans) Run()
        {
            (long before, int count) = (GC.GetAllocatedBytesForCurrentThread(), 0);
            PersonalData.Redact(text, chars, out _, options);
            PersonalData.Redact(utf8, bytes, out _, options);
            foreach (PersonalSpan<byte> span in PersonalData.Find(utf8, options))
            {
                count++;
            }

            return (GC.GetAllocatedBytesForCurrentThread() - before, count);
        }

        Assert.InRange(Run().Spans, 6, 20);
        Assert.Equal(0, Run().Bytes);
    }

    [Fact]
    public void Indexing_markdown_allocates_nothing()
    {
        string text = $"# Notes\n```\nRun(it);\n```\n| 24/7 | C# |\n{string.Concat(Enumerable.Repeat(Text, 500))}";
        using var analyzer = new Lucene.LemmaAnalyzer(EnglishCore.Analyzer);
        (long Bytes, int Terms) Run()
        {
            using var terms = analyzer.GetTokenStream("body", text);
            (long before, int count) = (GC.GetAllocatedBytesForCurrentThread(), 0);
            for (terms.Reset(); terms.IncrementToken();)
            {
                count++;
            }

            terms.End();
            return (GC.GetAllocatedBytesForCurrentThread() - before, count);
        }

        Assert.InRange(Run().Terms, 5000, 10_000);
        Assert.Equal(0, Run().Bytes);
    }

    [Theory]
    [InlineData("upos", 1)]
    [InlineData("upos", 300)]
    [InlineData("xpos", 2)]
    [InlineData("ner", 2)]
    [InlineData("core", 2)]
    [InlineData("neural", 30)]
    [InlineData("hmm", 300)]
    [InlineData("trigram", 2)]
    [InlineData("time-flies", 2)]
    public void Tagging_words_and_text_allocates_nothing(string model, int repeats)
    {
        ITagger<int> tagger = model switch
        {
            "upos" => EnglishUpos.Instance.WithTagNumbers(),
            "xpos" => EnglishXpos.Instance.WithTagNumbers(),
            "ner" => EnglishNer.Instance.WithTagNumbers(),
            "core" => EnglishCore.Instance.WithTagNumbers(),
            "neural" => EnglishUposNeural.Instance.WithTagNumbers(),
            "hmm" => EnglishHmm.Instance.WithTagNumbers(),
            "trigram" => EnglishTrigram.Instance.WithTagNumbers(),
            _ => TimeFlies.Instance.WithTagNumbers(),
        };
        string text = string.Concat(Enumerable.Repeat(Text, repeats)) + new string('x', 1500);
        string[] words = [.. text.Split(' '), "an", "an"];
        byte[] utf8 = [.. Encoding.UTF8.GetBytes(text), 0xFF];

        AssertNothingIsAllocated(tagger, words.Length, () => words, isHmm: model is "hmm" or "trigram" or "time-flies", () =>
        {
            int sum = tagger.Familiarity(text).CompareTo(0);
            foreach (TaggedToken<char, int> token in tagger.Tag(text, confidence: true))
            {
                sum += token.Tag + tagger.NameOf(token.Tag).Length;
            }

            foreach (TaggedToken<byte, int> token in tagger.Tag(utf8))
            {
                sum += token.Length;
            }

            foreach (Entity<char> entity in tagger.Entities(Text, confidence: true))
            {
                sum += entity.Length;
            }

            foreach (Token<char> token in tagger.Tokenizer.Tokenize(text))
            {
                if (token.Start > 20)
                {
                    break;
                }
            }

            return sum;
        });
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Analysing_every_layer_allocates_nothing(bool confidence)
    {
        string text = Text + "The Zorblings paid €5 on 3 May 2021. " + string.Concat(Enumerable.Repeat("and glorped ", 400));
        byte[] utf8 = Encoding.UTF8.GetBytes(text);
        string[] words = text.Split(' ');
        int sum = 0;

        Assert.Equal(0, Allocated(() => Read(EnglishCore.Analyze(text, confidence))));
        Assert.Equal(0, Allocated(() => Read(EnglishCore.Analyze(utf8, confidence))));
        Assert.Equal(0, Allocated(() => Read(EnglishCore.Analyze(words, confidence))));

        void Read(AnalyzedSentences<EnglishCoreTag, EnglishCoreFeatures> sentences)
        {
            foreach (var sentence in sentences)
            {
                foreach (var word in sentence.Words)
                {
                    sum += word.Lemma.Length + word.Xpos.Length + (int)word.Tag + (word.Features.Number is null ? 0 : 1)
                        + word.Confidence.CompareTo(0);
                    sum += word.Head + (int)word.Relation + word.RelationName.Length + word.Subtree.Text.Length;
                    foreach (var child in word.Children)
                    {
                        sum += child.Index;
                    }
                }

                foreach (var span in sentence.Entities)
                {
                    sum += span.Length + sentence.NounPhrases[0].Length + span.Currency.Length + span.GetPart("day").Length;
                    sum += span.TryGetDate(DateOnly.MinValue, out _) | span.TryGetTime(out _) | span.TryGetAmount(out _) ? 1 : 0;
                }
            }
        }
    }

    [Theory]
    [InlineData("pairs", 5)]
    [InlineData("chain", 70)]
    [InlineData("attributes", 12)]
    public void Columns_lists_patterns_and_attributes_allocate_nothing(string form, int tags)
    {
        var random = new RandomModels(6);
        LabeledSentence sentence = random.Sentence(50);
        var items = new ItemSequence();
        Sentence Input()
        {
            items.Clear();
            for (int index = 0; index < sentence.Length; index++)
            {
                items.NextItem().Add(sentence.Words[index]).Add("c", "at", 0.5);
            }

            return form == "attributes" ? items : sentence.ToSentence();
        }

        AssertNothingIsAllocated(random.Crf(tags, "real", form: form).Compile(), sentence.Length, Input, isHmm: false, () => 0);
    }

    [Fact]
    public void The_static_calls_allocate_nothing_and_a_stream_only_its_buffers()
    {
        Assert.Equal(0, Allocated(() =>
        {
            Span<FansTag> tags = stackalloc FansTag[2];
            Fans.Tag(["the", "show"], tags);
            Fans.TryTag(["the", "show"], [new(1, FansTag.VB)], tags);
        }));

        long ForStreamOf(int repeats)
        {
            byte[] bytes = Encoding.UTF8.GetBytes(string.Concat(Enumerable.Repeat(Text, repeats)));
            return Allocated(() =>
            {
                for (StreamTokens<EnglishUposTag> tokens = EnglishUpos.Tag(new MemoryStream(bytes)); tokens.MoveNext();)
                {
                }
            });
        }

        // The JIT may keep a small object or two on the stack in one run and not in the other.
        Assert.InRange(ForStreamOf(5000) - ForStreamOf(1), -256, 256);
    }

    private static void AssertNothingIsAllocated(ITagger<int> tagger, int length, Func<Sentence> input, bool isHmm, Func<int> more)
    {
        (int[] tags, float[] probabilities, double[] scores) = (new int[3 * length], new float[length * tagger.TagCount], new double[3]);
        TagConstraint<int>[] constraints = [new(1, 0), new(1, 1)];

        Assert.Equal(0, Allocated(() =>
        {
            Sentence sentence = input();
            tagger.Tag(sentence, tags);
            tagger.TagWithConfidence(sentence, tags, probabilities);
            tagger.TagPosterior(sentence, tags);
            tagger.TagBeam(sentence, tags, 2, 5);
            tagger.TagBeamBackward(sentence, tags, 2, 5);
            tagger.TryTag(sentence, constraints, tags);
            tagger.NBest(sentence, tags, scores);
            tagger.Marginals(sentence, probabilities);
            _ = tagger.LogProbability(sentence, tags) + (isHmm ? tagger.LogLikelihood(sentence) : 0) + more();
        }));
    }

    // The least of a few calls: the first warms up, and the JIT may allocate on this thread when it optimises a loop.
    private static long Allocated(Action action) => Enumerable.Range(0, 4).Min(_ =>
    {
        long before = GC.GetAllocatedBytesForCurrentThread();
        action();
        return GC.GetAllocatedBytesForCurrentThread() - before;
    });
}
