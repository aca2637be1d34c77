using CompiledTagger.CompilerServices;

namespace CompiledTagger.Tests;

public class FeatureFunctionTests
{
    [Theory]
    [InlineData("lower[0]", "ÉİΣ𐐀x", "éiσ𐐨x")]
    [InlineData("asciilower[0]", "ÉAb", "Éab")]
    [InlineData("prefix2[0]", "😀😀😀", "😀😀")]
    [InlineData("suffix3(lower[0])", "RUNNING", "ing")]
    [InlineData("suffix3[0]", "at", "at")]
    [InlineData("stem2[0]", "a😀s", "a")]
    [InlineData("stem3[0]", "at", "")]
    [InlineData("shape[0]", "McÉ-12日", "XxX-dda")]
    [InlineData("shortshape[0]", "Hello--42", "Xx-d")]
    [InlineData("length[0]", "a😀", "2")]
    [InlineData("length[0]", "internationalisation", "12")]
    [InlineData("hasdigit[0]", "a٣", "true")]
    [InlineData("hashyphen[0]", "a_b", "false")]
    [InlineData("iscapitalized[0]", "iPhone", "false")]
    [InlineData("isupper[0]", "U.S.", "true")]
    [InlineData("isdigits[0]", "", "false")]
    [InlineData("isletters[0]", "हिन्दी", "true")]
    [InlineData("ispunctuation[0]", "?!", "true")]
    [InlineData("tags[0]", "saw", "N|V")]
    [InlineData("usualtag[0]", "saw", "V")]
    [InlineData("tags[0]", "SAW", "")]
    [InlineData("anycasetags[0]", "SAW", "N|P|V")]
    [InlineData("match(\"\\\\u\\\\l*\", word[0])", "From", "F")]
    [InlineData("match(\"\\\\u\\\\l*$\", word[0])", "aFrom", "From")]
    [InlineData("match(\"^.?.?\", word[0])", "abc", "ab")]
    [InlineData("match(\".?.?.?$\", word[0])", "café", "fé")]
    [InlineData("match(\"..$\", word[0])", "a", "")]
    [InlineData("match(\"\\\\D\\\\.\", word[0])", "1.a.", "a.")]
    [InlineData("test(\"^\\\\p\\\\p*$\", word[0])", "?!", "true")]
    [InlineData("test(\"^\\\\u\", word[0])", "Élan", "false")]
    public void A_function_gives_its_documented_value(string template, string word, string expected)
    {
        var values = new ReadingValues(new ModelDefinition(), [("saw", ["V", "N"]), ("Saw", ["P"])]);

        Assert.Equal(expected, values.Of(TemplateParser.Parse(template).Atoms[0].Reading, word));
        Assert.Equal(template, TemplateParser.Parse(template).ToString());
    }

    [Fact]
    public void A_pattern_can_cut_a_character_in_two_and_takes_linear_time()
    {
        var values = new ReadingValues(new ModelDefinition());

        Assert.Equal("\uDCA9", values.Of(new TokenReading(WordFunctions.Match, TokenReading.Word, Text: ".$"), "café"));
        Assert.Equal(
            "false",
            values.Of(
                new TokenReading(WordFunctions.Test, TokenReading.Word, Text: string.Concat(Enumerable.Repeat("a*", 60)) + "b"),
                new string('a', 100_000)));
    }

    [Fact]
    public void A_list_takes_the_longest_phrase_from_the_left()
    {
        var model = new ModelDefinition();
        model.Lists.Add(("places", [["York"], ["New", "York"], ["new", "york", "city"], ["city", "hall"]]));

        Assert.Equal(
            "B I E O S O",
            string.Join(
                ' ',
                new ReadingValues(model).Along(
                    TemplateParser.Parse("in(\"places\", lower[0])").Atoms[0].Reading, "NEW York City hall york new".Split(' '))));
    }

    [Fact]
    public void Composed_and_decomposed_forms_normalize_alike()
    {
        IEnumerable<string> letters = Enumerable.Range(0xC0, 0x2000 - 0xC0)
            .Concat(Enumerable.Range(0x3040, 0xC0))
            .Concat(Enumerable.Range(0xAC00, 600))
            .Select(code => $"{(char)code}")
            .Where(text => char.IsLetter(text[0]));

        Assert.All(
            letters,
            letter => Assert.Equal(
                Words.Normalize(letter.Normalize(NormalizationForm.FormC)), Words.Normalize(letter.Normalize(NormalizationForm.FormD))));
        Assert.Equal("\"café's\"", Words.Normalize("“ca\u00ADfe\u0301’s”"));
    }

    [Fact]
    public void Short_words_agree_with_the_definitions() =>
        Seeded.Check(
            Gen.OneOf(
                Gen.String[Gen.Char['\0', '\u0081'], 0, 18],
                Gen.String[Gen.Char["aZz09-A"], 0, 18],
                Gen.String[Gen.Char["aaaaaa\u0141\u8061"], 0, 18]),
            5000,
            text =>
            {
                static string Show(ShortWord word) => word.IsValid ? $"{word.Key}" : "not valid";
                static string Expected(ReadOnlySpan<char> word) =>
                    word.Length < 16 && Ascii.IsValid(word)
                        ? $"<{string.Join(", ", Encoding.ASCII.GetBytes(word.ToString().PadRight(15, '\0') + (char)word.Length))}>"
                        : "not valid";
                ShortWord word = ShortWordLoader.Load(text);
                char[] buffer = new char[64];

                Assert.Equal(Expected(text), Show(word));
                Assert.All(
                    [text, text + "É-9Z and more after it"],
                    whole => Assert.Equal(Expected(text), Show(ShortWordLoader.Load(whole, new TokenRange(0, text.Length)))));
                if (word.IsValid)
                {
                    Assert.Equal(Expected(AnyWord.Lower(text, buffer)), Show(word.Lower()));
                    Assert.Equal(Expected(AnyWord.Shape(text, buffer)), Show(word.Shape()));
                    Assert.Equal(Expected(AnyWord.ShortShape(text, buffer)), Show(word.ShortShape()));
                    Assert.Equal((AnyWord.Traits(text), AnyWord.Length(text)), (word.Traits(), word.Length()));
                    Assert.All(new byte[] { 1, 3, 15, 32 }, count => Assert.Equal(
                        (Expected(AnyWord.Prefix(text, count)), Expected(AnyWord.Suffix(text, count)), Expected(AnyWord.Stem(text, count))),
                        (Show(word.Prefix(count)), Show(word.Suffix(count)), Show(word.Stem(count)))));
                }
            });

    [Fact]
    public void Wide_words_agree_with_the_definitions() => Seeded.Check(
        Gen.OneOf(
            Gen.String[Gen.Char["ааааЯЯ-1 aZİ"], 0, 17],
            Gen.String[Gen.Char["éÉaAŸǅ٣한글\u0301!€\0\t"], 0, 9],
            Gen.String[Gen.Char["ббббббб-Б"], 7, 16]),
        5000,
        text => Assert.Equal(text.Length < 16, AgreesIfWide(text)));

    [Fact]
    public void Each_char_is_either_read_as_the_definitions_read_it_or_left_to_them() =>
        Assert.InRange(Enumerable.Range(0, char.MaxValue + 1).Count(code => AgreesIfWide($"{(char)code}")), 60_000, 63_000);

    [Fact]
    public void Any_bytes_survive_as_text() =>
        Seeded.Check(Gen.Byte.Array[0, 8], 3000, bytes => Assert.Equal(bytes, Words.ToBytes(Words.FromBytes(bytes))));

    private static bool AgreesIfWide(string text)
    {
        if (!WideWord.TryLoad(text, out WideWord word))
        {
            return false;
        }

        char[] buffer = new char[16];
        Same(text, word);
        Same(AnyWord.Lower(text, buffer), word.Lower());
        Same(AnyWord.AsciiLower(text, buffer), word.AsciiLower());
        Same(AnyWord.Shape(text, buffer), word.Shape());
        Same(AnyWord.ShortShape(text, buffer), word.ShortShape());
        foreach (byte count in new byte[] { 1, 3, 9, 32 })
        {
            Same(AnyWord.Prefix(text, count), word.Prefix(count));
            Same(AnyWord.Suffix(text, count), word.Suffix(count));
            Same(AnyWord.Stem(text, count), word.Stem(count));
        }

        return true;

        // A form must also serve as the input of another function.
        static void Same(ReadOnlySpan<char> expected, WideWord actual) => Assert.True(
            (ShortWord.KeyOf(expected).Key,
                AnyWord.Traits(expected),
                AnyWord.Length(expected),
                ShortWord.KeyOf(AnyWord.Shape(expected, new char[16])).Key)
            == (actual.Key.Key, actual.Traits(), actual.Length(), actual.Shape().Key.Key));
    }
}
