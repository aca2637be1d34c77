using System.Runtime.CompilerServices;
using System.Text.Json;
using System.Text.Json.Serialization;
using CompiledTagger.CompilerServices;
using CompiledTagger.English;

namespace CompiledTagger.Tests;

public partial class MisuseTests
{
    [Fact]
    public void A_decoder_never_sees_the_span_of_the_caller()
    {
        var engine = new Spy();

        new Tagger<int>(engine).Tag(new[] { "a", "b" }, engine.Output);

        Assert.False(engine.SawOutput);
        Assert.Equal([1, 1], engine.Output);
    }

    [Fact]
    public void Writing_to_the_arguments_during_a_call_can_only_spoil_its_result()
    {
        string[] words = [.. Enumerable.Repeat("They can fish in New Zealand".Split(' '), 30).SelectMany(part => part)];
        char[] text = string.Join(' ', words).ToCharArray();
        int[] tags = new int[words.Length];
        bool isDone = false;
        var vandal = new Thread(() =>
        {
            for (int turn = 0; !Volatile.Read(ref isDone); turn++)
            {
                Array.Fill(tags, int.MaxValue - turn);
                words[turn % words.Length] = turn % 3 == 0 ? "" : "unheard-of-" + turn;
                text[turn % text.Length] = "a .é-\uD800"[turn % 6];
            }
        });
        ITagger<int>[] taggers =
            [EnglishUpos.Instance.WithTagNumbers(), EnglishNer.Instance.WithTagNumbers(), EnglishTrigram.Instance.WithTagNumbers()];
        vandal.Start();
        try
        {
            for (int round = 0; round < 3000; round++)
            {
                ITagger<int> tagger = taggers[round % taggers.Length];
                tagger.Tag(words, tags);
                Exception failure = Record.Exception(() =>
                {
                    foreach (TaggedToken<char, int> token in tagger.Tag(text))
                    {
                        Assert.InRange(token.Tag, 0, tagger.TagCount - 1);
                    }
                });
                Assert.True(failure is null or ArgumentOutOfRangeException or IndexOutOfRangeException, $"{failure}");
            }
        }
        finally
        {
            Volatile.Write(ref isDone, true);
            vandal.Join();
        }
    }

    [Theory]
    [InlineData("", 0)]
    [InlineData("  the fans", 0)]
    [InlineData("the fans", 3)]
    public void Current_is_refused_before_the_first_token_and_after_the_last(string text, int moves)
    {
        Assert.Throws<InvalidOperationException>(() =>
        {
            TaggedTokens<char, FansTag> tokens = Fans.Tag(text);
            for (int move = 0; move < moves; move++)
            {
                tokens.MoveNext();
            }

            _ = tokens.Current;
        });
        Assert.Throws<InvalidOperationException>(() =>
        {
            Tokens<byte> tokens = Tokenizer.English.Tokenize(Encoding.UTF8.GetBytes(text));
            for (int move = 0; move < moves; move++)
            {
                tokens.MoveNext();
            }

            _ = tokens.Current;
        });
        StreamTokens<FansTag> stream = Fans.Tag(new StringReader(text));
        Assert.Equal(moves > 0, Enumerable.Range(0, moves).Select(_ => stream.MoveNext()).ToList().Contains(false));
        Assert.Throws<InvalidOperationException>(() => _ = stream.Current.Length);
    }

    [Theory]
    [InlineData(-1)]
    [InlineData(1L << 61)]
    [InlineData(1L << 28)]
    public void No_count_gets_more_memory_than_was_taken(long count) => Assert.Throws<ArgumentException>(() =>
    {
        var scratch = new Scratch(stackalloc byte[Scratch.StackSize]);
        scratch.Take<double>(count);
    });

    [Fact]
    public void The_memory_of_a_huge_call_goes_back_to_the_collector()
    {
        WeakReference memory = UseHugeArray();

        GC.Collect();

        Assert.False(memory.IsAlive);
    }

    [Fact]
    public void Results_serialise_with_default_options_and_read_back()
    {
        const string Text = "They left Australia.";
        foreach (bool confidence in new[] { false, true })
        {
            IReadOnlyList<FoundEntity> entities = EnglishNer.EntitiesToList(Text, confidence);
            IReadOnlyList<TaggedWord<EnglishUposTag>> words = EnglishUpos.TagToList(Text, confidence);

            Assert.Equal(entities, JsonSerializer.Deserialize<FoundEntity[]>(JsonSerializer.Serialize(entities)));
            Assert.Equal(words, JsonSerializer.Deserialize<TaggedWord<EnglishUposTag>[]>(JsonSerializer.Serialize(words)));
            Assert.Equal(JsonSerializer.Serialize(entities[0]), JsonSerializer.Serialize(entities[0], Generated.Default.FoundEntity));
            Assert.Equal(!confidence, JsonSerializer.Serialize(words).Contains("\"Confidence\":null", StringComparison.Ordinal));
        }

        Assert.Contains("\\uFFFD", JsonSerializer.Serialize(EnglishUpos.TagToList("\uD800")), StringComparison.Ordinal);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static WeakReference UseHugeArray()
    {
        byte[] array = ScratchPool.Rent(50 << 20);
        ScratchPool.Return(array);
        Assert.Same(array, ScratchPool.Rent(50 << 20));
        ScratchPool.Return(array);
        return new WeakReference(array);
    }

    [JsonSerializable(typeof(FoundEntity))]
    private sealed partial class Generated : JsonSerializerContext;

    private sealed class Spy() : TaggerEngine(["A", "B"], isHmm: false, columnCount: 1, stepsDependOnWords: false)
    {
        public int[] Output { get; } = new int[2];

        public bool SawOutput { get; private set; }

        protected override bool Decode(scoped in Sentence sentence, Span<int> path, scoped ref Scratch scratch)
        {
            SawOutput = path.Overlaps(Output);
            path.Fill(1);
            return true;
        }

        protected override void Score(scoped in Sentence sentence, SentenceScores scores, scoped ref Scratch scratch) =>
            throw new NotSupportedException();

        protected override TransitionTable CreateTransitions() => throw new NotSupportedException();

        protected override Tokenizer CreateTokenizer() => throw new NotSupportedException();
    }
}
