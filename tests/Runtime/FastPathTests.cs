using System.Runtime.Intrinsics;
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
        string[] replaced = [.. UnicodeTables.Compositions.Chunk(3).Where(triple => triple[1] == '\0').Select(triple => $"{triple[0]}")];
        Assert.NotEmpty(replaced);
        Assert.All(replaced, word => Assert.NotEqual(word, NormalForm.Of(word, new char[1]).ToString()));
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
    public void Every_way_to_a_key_gives_the_defined_one_and_no_two_words_share_it()
    {
        var random = new Seeded(1);
        string[] alphabets = ["ab\0", "aé\u0161", "бв\u0400", "б-\0\u0531", "한\uFFFF\uD83D"];
        var words = new Dictionary<Vector128<byte>, string>();
        for (int count = 0; count < 200_000; count++)
        {
            string letters = random.OneOf(alphabets), word = new(
                [.. Enumerable.Range(0, random.Below(17)).Select(_ => letters[random.Chance(0.8) ? 0 : random.Below(letters.Length)])]);
            byte[] defined = new byte[TableHash.KeySize];
            bool isKey = TableHash.TryPack(word, defined);
            ShortWord key = ShortWord.KeyOf(word);

            Assert.Equal(isKey ? Vector128.Create(defined) : ShortWord.None.Key, key.Key);
            Assert.Equal((isKey, word.Length < 16 && Ascii.IsValid(word)), (key.IsKey, key.IsValid));
            Assert.True(isKey || word.Length > 7);
            Assert.Equal(word, isKey && !words.TryAdd(key.Key, word) ? words[key.Key] : word);
            Assert.Equal(key.Key, ShortWordLoader.Load(word).Key);
            Assert.Equal(key.Key, ShortWordLoader.Load(word + "Яand more after it", new TokenRange(0, word.Length)).Key);
        }

        Assert.InRange(words.Values.Count(word => word.Length > 7 && word.Contains('б') && word.Contains('-')), 100, int.MaxValue);
    }

    [Fact]
    public void A_plain_letter_has_no_other_spelling_and_is_of_a_script_with_spaces()
    {
        string[] letters = [.. Enumerable.Range(0, char.MaxValue + 1)
            .Select(code => (char)code)
            .Where(Scripts.IsPlainLetter)
            .Select(letter => $"{letter}")];

        Assert.All("aÉžЯαאبकქ한", letter => Assert.Contains($"{letter}", letters));
        Assert.All(letters, letter => Assert.True(
            NormalForm.IsSurelyNormal(letter) && !Lookalikes.MayBeIn(letter) && Place.IsSpacedLetter(Place.SymbolOf(letter[0])), letter));
    }

    [Theory]
    [InlineData("english", "")]
    [InlineData("neutral", "")]
    [InlineData("neutral", "\"a+ a\"  1\n\"x+ X\"  1\n\",+ x\"  1\n\".| X\"  -1")]
    [InlineData("english", "\"a+ X\"  1\n\"X+ a\"  1\n\",+ a\"  1\n\"x+ «\"  1")]
    public void The_tokenizers_short_cuts_change_no_token(string kind, string sentenceKinds)
    {
        string tokenKinds = sentenceKinds == ""
            ? ""
            : "[segment] token kind\n\"a|! \"  -1\n\"x|.l\"  -1\n\"X|, \"  -1\n[segment] sentence kind";
        string rules = "[abbreviations]\nим.\nżółw.\n[splits]\nтак же\nö ğe\n[prefixes]\nl'\n[suffixes]\n's t's n't 'ab";
        Tokenizer quick = TaggerModel.Parse(
            $"tagger: 2\nkind: crf\ntokenizer: {kind}\n[tags]\nX\n{rules}\n{tokenKinds}\n{sentenceKinds}\n[transitions]\nX  X 1\n")
                .Compile().Tokenizer;
        Tokenizer slow = quick.With(quick.LineBreaks, shortCuts: false);
        Gen<string> words = Gen.OneOfConst(
            "the", "It", "cannot", "Mr", "a", "12", "don't", "слово", "Да", "ЖЖ", "я", "им", "Им", "также", "ТАКЖЕ", "Żółw", "ÖĞE",
            "l's", "it's", "IT's", "DON't", "n't", "he'ab", "we're", "o'er",
            "한국", "של", "naïve", "aʼb", "日", "«так", new('щ', 28));
        Gen<string> gaps = Gen.OneOfConst(
            " ", " ", " ", " ", " ", ", ", ", ", ". ", ". ", "! ", "? ", ": ", ") ", "\" ", "\n", ".\n\n", "-");
        Gen<string> pieces = Gen.Frequency((30, Gen.Select(words, gaps, (word, gap) => word + gap)), (1, Texts.Awkward));

        Seeded.Check(
            pieces.Array[0, 60].Select(parts => string.Concat(parts)),
            1500,
            text => Assert.Equal(Texts.Pieces(slow, text), Texts.Pieces(quick, text)));
    }

    [Fact]
    public void The_filter_of_listed_words_turns_none_away_in_any_letter_case()
    {
        var rules = new WordRules();
        rules.Add(["им.", "İşte.", "d'é.", "한."], WordRule.Abbreviation);

        Assert.All(
            ["ИМ.", "им.", "işte.", "İŞTE.", "D’É.", "d`é.", "d'e\u0301.", "\u1112\u1161\u11AB."],
            word => Assert.True(rules.Has(word, WordRule.Abbreviation), word));
        Assert.False(rules.Has("ил.", WordRule.Abbreviation));
    }

    [Theory]
    [InlineData(2)]
    [InlineData(12)]
    public void Attributes_that_are_found_in_advance_score_as_their_names_do(int tags)
    {
        var random = new RandomModels(9);
        (ITagger<int> tagger, ITagger<int> other) = (random.Crf(tags, "real", form: "attributes").Compile(),
            random.Crf(3, "real", form: "attributes").Compile());
        string[] names = [.. random.Sentence(60).Words, "a name that is too long to be its own key", ""];
        (ItemSequence named, ItemSequence found, ItemSequence mixed) = (new(), new(), new());
        foreach ((string first, string second) in names.Zip(names[1..]))
        {
            named.NextItem().Add(first).Add(second, 0.5).Add(first, -2);
            found.NextItem()
                .AddFound(tagger.FindAttribute(first))
                .AddFound(tagger.FindAttribute(second), 0.5)
                .AddFound(tagger.FindAttribute(first), -2);
            mixed.NextItem().AddFound(tagger.FindAttribute(first)).Add(second, 0.5).AddFound(tagger.FindAttribute(first), -2);
        }

        float[] MarginalsOf(ItemSequence items)
        {
            float[] marginals = new float[items.Count * tags];
            tagger.Marginals(items, marginals);
            return marginals;
        }

        Assert.InRange(MarginalsOf(named).Distinct().Count(), 3 * tags, int.MaxValue);
        Assert.Equal(MarginalsOf(named), MarginalsOf(found));
        Assert.Equal(MarginalsOf(named), MarginalsOf(mixed));
        Assert.Throws<ArgumentException>(() => other.Tag(found, new int[found.Count]));
        Assert.Throws<ArgumentException>(() => found.AddFound(other.FindAttribute("a")));
        Assert.Throws<ArgumentException>(() => named.AddFound(default));
    }
}
