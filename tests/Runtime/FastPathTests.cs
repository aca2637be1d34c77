using CompiledTagger.CompilerServices;

namespace CompiledTagger.Tests;

/// <summary>Each quick test or short cut, against the slow way that it stands in for.</summary>
public class FastPathTests
{
    [Fact]
    public void A_word_that_is_surely_normal_is_its_own_normal_form()
    {
        string[] before = ["", "e", "\u1100", "\uAC00", "か"];
        int skipped = 0;
        for (int code = 0; code <= char.MaxValue; code++)
        {
            foreach (string word in before.Select(start => start + (char)code).Where(word => NormalForm.IsSurelyNormal(word)))
            {
                Assert.Equal(word, NormalForm.Of(word, new char[word.Length]).ToString());
                skipped++;
            }
        }

        Assert.InRange(skipped, 55_000 * before.Length, int.MaxValue);
    }

    [Fact]
    public void No_two_words_share_a_key_and_none_looks_like_a_mark_of_the_table()
    {
        var random = new Seeded(1);
        string[] alphabets = ["ab\0", "aé\u0161", "бв\u0400", "б\u0531", "한\uFFFF\uD83D"];
        var words = new Dictionary<System.Runtime.Intrinsics.Vector128<byte>, string>();
        for (int count = 0; count < 200_000; count++)
        {
            string letters = random.OneOf(alphabets), word = new([.. Enumerable.Range(0, random.Below(17)).Select(_ => letters[random.Chance(0.8) ? 0 : random.Below(letters.Length)])]);
            var key = ShortWord.KeyOf(word);
            Assert.True(key.IsKey || word.Length > 7);
            Assert.InRange(key.Count, 0, 0x8E);
            Assert.Equal(word, key.IsKey && !words.TryAdd(key.Key, word) ? words[key.Key] : word);
            Assert.Equal(key.Key, ShortWordLoader.Load(word) is { IsValid: true } ascii ? ascii.Key : ShortWordLoader.LoadWide(word).Key);
        }
    }

    [Theory]
    [InlineData("<text=AB|É|’s>")]
    [InlineData("<lower=ab|é|k|𐐨>")]
    [InlineData("<lower=a-b|k.1|é-b>")]
    [InlineData("<shape=Xx|d-d|$d|x>")]
    [InlineData("<value=1..12>")]
    [InlineData("<is=number|currency>")]
    [InlineData("<is=digit|title|punct>")]
    [InlineData("<is=url|email>")]
    [InlineData("<is=url><shape=xxx.x>")]
    [InlineData("<!lower=ab><is=alpha>")]
    public void A_filter_lets_through_every_token_that_its_step_takes(string text)
    {
        string[] pieces = ["ab", "AB", "Ab", "a", "b", "É", "e\u0301", "’s", "'s", "\u212A", "𐐀", "a\u00ADb", "-", ".", "1", "12", "٣", "$", "€", "+", "@", "www", "a.b", "a@b.de", "x://", "日"];
        var step = new PatternMatcher.Step(PatternStep.Parse(text));
        var random = new Seeded(2);
        (int taken, int stopped) = (0, 0);
        for (int count = 0; count < 40_000; count++)
        {
            string[] words = [.. Enumerable.Range(0, 3).Select(_ => random.OneOf(pieces) + (random.Chance(0.3) ? random.OneOf(pieces) : ""))];
            bool passes = step.CountsThatPass(words, 0) != 0, mayPass = step.Filter.MayPass(SpanRules.Sketch(words, new TokenSketch[words.Length])[0]);
            Assert.True(mayPass || !passes, string.Join(' ', words));
            (taken, stopped) = (taken + (passes ? 1 : 0), stopped + (mayPass ? 0 : 1));
        }

        Assert.NotEqual(0, taken);
        Assert.Equal(text.Contains("alpha", StringComparison.Ordinal), stopped == 0);
    }
}
