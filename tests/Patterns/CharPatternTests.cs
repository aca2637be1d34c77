using System.Text.Json;

namespace CompiledTagger.Tests;

public sealed class CharPatternTests : IDisposable
{
    private const string Numbers = """
        # Things in digits.
        [terms]
        group /\d{4}/

        [matches] PHONE !word[-2..-1]=order|invoice
        /\((?<area>\d{3})\) ?\d{3}-{group}/

        [matches] CARD
        /{group}([ -]?{group}){3}/ check=luhn

        [matches] IBAN
        /[A-Z]{2}\d\d( ?[A-Z\d]){11,30}/ check=mod97

        [matches] KEY before=/key=/
        /(?<first>\w)\w*/
        """;

    private static readonly Lazy<ITagger<int>> s_numbers = new(() =>
    {
        using var folder = new TemporaryFolder();
        return Trainer.Train(new([]), new CrfOptions { Rules = [RuleFile.Load(folder.Write("numbers.txt", Numbers))] }).Compile();
    });

    private readonly Shell _shell = new();

    public void Dispose() => _shell.Dispose();

    [Theory]
    [InlineData("no", "a 1 b 2 c . 3 d", "NAME a 1 b 2 c|NAME 3 d")]
    [InlineData("yes", "a 1 b 2 c . 3 d", "NAME a|N 1|NAME b|N 2|NAME c|N 3|NAME d")]
    public void A_match_can_hold_inside_a_longer_entity(string inside, string words, string entities)
    {
        var model = TaggerModel.Parse($"""
            tagger: 3
            kind: crf
            tokenizer: whitespace
            [tags]
            W
            [template] bias
            W 1
            [layer] entities
            kind: crf
            [tags]
            O I-NAME
            [template] word[0]
            . O 2
            [template] bias
            I-NAME 1
            [layer] rules
            [tags]
            O B-N I-N
            [matches] N inside={inside}
            /\d/
            """);

        Assert.Equal(entities, string.Join('|', model.Compile().EntitiesToList(words).Select(each => $"{each.Type} {each.Text}")));
    }

    [Theory]
    [InlineData("Call (415) 555-0132 or (415)\u00A0555-0133 now", "PHONE (415) 555-0132|PHONE (415)\u00A0555-0133")]
    [InlineData("Order no (415) 555-0132, or (415) 555-01321", "")]
    [InlineData("4111 1111 1111 1111 but not 4111-1111-1111-1112", "CARD 4111 1111 1111 1111")]
    [InlineData("GB82 WEST 1234 5698 7654 32 OR GB83WEST12345698765432", "IBAN GB82 WEST 1234 5698 7654 32")]
    [InlineData("See https://é.example/é?key=ñu1&b=é&key=x2 now", "KEY ñu1|KEY x2")]
    public void Matches_do_not_depend_on_tokens_and_have_the_same_text_in_every_form_of_input(string text, string found)
    {
        ITagger<int> tagger = s_numbers.Value;
        byte[] utf8 = Encoding.UTF8.GetBytes(text);
        List<string> inBytes = [];
        foreach (Entity<byte> entity in tagger.Entities(utf8))
        {
            Assert.True(entity.Text.SequenceEqual(utf8.AsSpan(entity.Start, entity.Length)));
            inBytes.Add($"{entity.Type} {Encoding.UTF8.GetString(entity.Text)}");
        }

        Assert.Equal(found, tagger.Found(text));
        Assert.Equal(found, string.Join('|', inBytes));
        Assert.All(tagger.EntitiesToList(text), entity => Assert.Equal(entity.Text, text.Substring(entity.Start, entity.Length)));
    }

    [Fact]
    public void Words_that_are_already_split_are_matched_with_spaces_between_them() =>
        Assert.Equal("O B-PHONE I-PHONE O", s_numbers.Value.TagsOf("on (415) 555-0132 now"));

    [Fact]
    public void A_part_is_read_by_its_name()
    {
        FoundEntity phone = s_numbers.Value.EntitiesToList("(415) 555-0132")[0];
        Entities<byte> keys = s_numbers.Value.Entities("é key=ñu"u8);

        Assert.Equal(("415", "", true), (phone.GetPart("area"), phone.GetPart("first"), phone.Value.IsEmpty));
        Assert.True(keys.MoveNext() && keys.Current.GetPart("first").SequenceEqual("ñ"u8));
    }

    [Fact]
    public void A_file_as_people_save_it_gives_the_same_model() => Assert.Single(
        SavedForms(Numbers)
            .Select(bytes =>
                Trainer.Train(new([]), new CrfOptions { Rules = [RuleFile.Load(_shell.Folder.Write("n.txt", bytes))] }).ToString())
            .Distinct());

    [Theory]
    [InlineData("[matches] X\n/a{99999}{9}/", 2, "follows nothing")]
    [InlineData("[matches] X\n/(a{999}){999}/", 2, "at most 100000 steps")]
    [InlineData("[terms]\na //\nb /{a}{999}/\n[matches] X\n/x{b}{999}/", 5, "at most 100000 steps")]
    [InlineData("[matches] X\n\n/(?<=a)b/", 3, "use before= and after=")]
    [InlineData("#dates\n#\n[matches] X\na+", 4, "between slashes")]
    [InlineData("[matches] X\na+", 2, "between slashes")]
    [InlineData("[matches] X\n/[b-a]/", 2, "reverse order")]
    [InlineData("[terms]\nmonth /a/\n[matches] X\n/{mnth}/", 4, "'month'")]
    [InlineData("[terms]\na /a/\nb /b/\na /c/\n[matches] X\n/{a}/", 4, "stand together")]
    [InlineData("[terms]\na /a/ check=luhn\n[matches] X\n/a/", 2, "no conditions")]
    [InlineData("[matches] X\n/a/ chek=luhn", 2, "'check'")]
    [InlineData("[matches] X\n/a/ month=May", 2, "not a number")]
    [InlineData("[matches] X\n/a/ currency=euro", 2, "three letters")]
    [InlineData("[matches] X\n/a/ word[-99]=b", 2, "at most 16 tokens")]
    [InlineData("[matches]\n/a/", 1, "a type")]
    [InlineData("[matches] X\n/a/\n[tags]\nA", 3, "not one of")]
    [InlineData("[matches] X\n/a/ judge=j\n[judge] j\nword[1] a 0.5", 4, "whole number")]
    [InlineData("[matches] X\n/a/ judge=j", 0, "--judge CORPUS")]
    [InlineData("[matches] X\n/a/ tag[1]=NOUN", 0, "Only a layer of rules")]
    public void A_fault_is_named_with_its_file_and_line(string rules, int line, string cause)
    {
        Outcome outcome = _shell.Run(["train", "--rules", _shell.Folder.Write("bad.txt", rules), "-o", _shell.Folder["m.tagger"]]);

        Assert.Contains(line == 0 ? "bad.txt" : $"bad.txt({line})", outcome.Error, StringComparison.Ordinal);
        Assert.Contains(cause, outcome.Error, StringComparison.Ordinal);
        Assert.False(File.Exists(_shell.Folder["m.tagger"]));
    }

    [Fact]
    public void A_pattern_past_the_limit_is_a_build_error_at_its_line()
    {
        var model = new ModelFile("m.tagger", "tagger: 3\nkind: crf\n[tags]\nO B-X I-X\n[matches] X\n/a/\n/(a{999}){999}/\n");

        Assert.Equal(6, Assert.Single(new Project(model).Generate()).Location.GetLineSpan().StartLinePosition.Line);
    }

    [Fact]
    public void A_damaged_model_is_refused_with_a_message_or_compiles_and_reads_back()
    {
        byte[] original = File.ReadAllBytes(Places.Repository("tests/Patterns/patterns.tagger"));
        var random = new Seeded(6);
        int taken = 0;
        for (int round = 0; round < 1000; round++)
        {
            if (ModelReader.Read(Encoding.UTF8.GetString(random.Mutate(original)), out _) is { } model)
            {
                model.Rules.Compile(new CompilerServices.SpanScheme(model.Tags), default);
                Assert.Equal(model.Rules.PatternCount, TaggerModel.Of(model).Definition.Rules.PatternCount);
                taken++;
            }
        }

        Assert.InRange(taken, 50, 900);
    }

    [Fact]
    public void A_layer_of_rules_can_ask_about_tags_and_keeps_its_terms_from_those_of_an_earlier_file()
    {
        string tagger = _shell.Folder.Write("t.tagger", "tagger: 1\nkind: crf\n[tags]\nOTHER NOUN\n[template] word[0]\ncats NOUN 1\n");
        string counts = _shell.Folder.Write("counts.txt", "[terms]\nn /\\d+/\n[matches] COUNT\n/{n}/ tag[1]=NOUN\n");
        string codes = _shell.Folder.Write("codes.txt", "[terms]\nn /x\\d/\n[matches] CODE\n/{n}/ !tag[-1..1]=NOUN\n");
        _shell.Succeed(["train", "--join", tagger, "--rules", counts, "--rules", codes, "-o", _shell.Folder["m.tagger"]]);

        Assert.Equal("COUNT 3|CODE x2", TaggerModel.Load(_shell.Folder["m.tagger"]).Compile().Found("3 cats x1 ate 4 of x2"));
    }

    [Fact]
    public void A_judge_learns_from_a_corpus_which_matches_are_spans()
    {
        IEnumerable<string> sentences = Enumerable.Range(100, 200)
            .Select(number => number % 2 == 0 ? $"in\tO\nroom\tO\n{number}\tB-ROOM\n\n" : $"we\tO\nsold\tO\n{number}\tO\n\n");
        string corpus = _shell.Folder.Write("rooms.tsv", string.Concat(sentences)), model = _shell.Folder["m.tagger"];
        _shell.Succeed(
            ["train", "--rules", _shell.Folder.Write("r.txt", "[matches] ROOM\n/\\d{3}/ judge=room\n"), "--judge", corpus, "-o", model]);

        Assert.Equal("ROOM 777", TaggerModel.Load(model).Compile().Found("we sold 888 in Room 777"));
    }

    [Fact]
    public void Parts_give_values_in_any_language_and_the_command_line_writes_them()
    {
        string rules = _shell.Folder.Write("de.txt", """
            [terms]
            monat /März/ month=3
            [matches] DATUM
            /(?<day>\d\d?) {monat}/
            [matches] GELD
            /(?<sign>-)?(?<whole>\d+),(?<fraction>\d\d) Euro/ currency=EUR
            """);
        _shell.Succeed(["train", "--rules", rules, "-o", _shell.Folder["de.tagger"]]);
        string Tag(string format) =>
            _shell.Succeed(["tag", _shell.Folder["de.tagger"], "--output", format, "--today", "2024-01-01"], "Am 9 März -12,50 Euro");
        JsonElement entities = JsonDocument.Parse(Tag("jsonl")).RootElement.GetProperty("entities");

        Assert.Equal("2024-03-09", entities[0].GetProperty("value").GetString());
        Assert.Equal((-12.5m, "EUR"), (entities[1].GetProperty("value").GetDecimal(), entities[1].GetProperty("currency").GetString()));
        Assert.StartsWith("\uFEFFsentence,word,value,to,currency,tag\r\n", Tag("csv"), StringComparison.Ordinal);
        Assert.Contains("\"-12.5\",\"\",\"EUR\",\"B-GELD\"", Tag("csv"), StringComparison.Ordinal);
        Assert.Contains("<small class=\"value\">-12.5 EUR</small>", Tag("html"), StringComparison.Ordinal);
    }

    [FactNeeding(Places.DataVariable)]
    public void A_pattern_with_many_counted_repeats_runs() => Assert.Equal(
        "HOST mail.example.org",
        TaggerModel.Load(Places.Shared("faults/rules/host-name.tagger")).Compile().Found("Try mail.example.org again"));
}
