using System.Buffers;
using System.Security.Cryptography;
using System.Text.Json;
using System.Text.RegularExpressions;
using CompiledTagger.Redaction;

namespace CompiledTagger.Tests;

public class RedactionTests
{
    internal const string Key = "a key of sixteen bytes or more";

    internal static readonly string PrivateKey =
        PemEncoding.WriteString("RSA PRIVATE KEY", [.. Enumerable.Range(0, 200).Select(n => (byte)n)]);

    private static readonly RedactionOptions s_pseudonyms =
        new() { Replacement = Replacement.Pseudonym, Key = Encoding.UTF8.GetBytes(Key) };

    [Theory]
    [InlineData("Pay with 4111 1111 1111 1111 or 378282246310005.", "Pay with [CARD] or [CARD].")]
    [InlineData("to GB82 WEST 1234 5698 7654 32 and de89370400440532013000", "to [IBAN] and [IBAN]")]
    [InlineData("on (415) 555-0132 or +44 20 7946 0958 ext. 12", "on [PHONE] or [PHONE]")]
    [InlineData("from 203.0.113.7:8080 and [2001:db8::1] in version 10.2.3.4", "from [IP]:8080 and [[IP]] in version 10.2.3.4")]
    [InlineData("Server=db;User Id=sa;Password=hunter2;", "Server=db;User Id=sa;Password=[SECRET];")]
    [InlineData("DB_PASSWORD=ab!Cd?Ef.Gh next=1", "DB_PASSWORD=[SECRET] next=1")]
    [InlineData("GET /a?token=s3cr3t&page=2", "GET /a?token=[SECRET]&page=2")]
    [InlineData("Authorization: Bearer mF_9.B5f-4.1JqM", "Authorization: Bearer [SECRET]")]
    [InlineData("Send it to Flat 2, 14B Elm Street, Leeds LS1 4AB today.", "Send it to [ADDRESS] today.")]
    [InlineData("/home/hward/report.txt user=hward @hward", "/home/[USERNAME]/report.txt user=[USERNAME] @[USERNAME]")]
    [InlineData(@"C:\Users\nward\temp.txt", @"C:\Users\[USERNAME]\temp.txt")]
    [InlineData("user=h.ward@example.org", "user=[EMAIL]")]
    [InlineData("She is 42 years old, born 3 May 1982, passport no. 533380006.", "She is [AGE], born [DATE], passport no. [ID].")]
    [InlineData("my name is helen ward\r\n\r\nTHANKS, HELEN WARD", "my name is [PER]\r\n\r\nTHANKS, [PER]")]
    [InlineData("""{"note":"Call Jos\u00e9 Ward\non 555-0132"}""", """{"note":"Call [PER]\non [PHONE]"}""")]
    [InlineData("17,4111111111111111,415-555-0132,123-45-6789,1984-03-02", "17,[CARD],[PHONE],[ID],[DATE]")]
    [InlineData("+44 20 7946 0958 / 020 7946 0958", "[PHONE] / [PHONE]")]
    [InlineData("4111\u00A01111  1111–1111 on 415\u2011555\u20110132", "[CARD] on [PHONE]")]
    [InlineData("password=$ecret1 PGPASSWORD=true-blue MYSQL_PWD=a;b1", "password=[SECRET] PGPASSWORD=[SECRET] MYSQL_PWD=[SECRET]")]
    [InlineData("""{"smtpPassword":"p@ss\"word 99","n":1}""", """{"smtpPassword":"[SECRET]","n":1}""")]
    [InlineData("the login is h2@a.co and the password is P@ssw0rd.", "the login is [EMAIL] and the password is [SECRET].")]
    [InlineData("<password>hunter2</password>", "<password>[SECRET]</password>")]
    [InlineData("\e[1m4111111111111111\e[0m \e[36mpassword\e[0m=hunter2", "\e[1m[CARD]\e[0m \e[36mpassword\e[0m=[SECRET]")]
    [InlineData("""msg="paid\n4111111111111111\na@b.co" to=c%40d.co""", """msg="paid\n[CARD]\n[EMAIL]" to=[EMAIL]""")]
    [InlineData("""{"body":"{\"n\":\"x\\n4111111111111111\"}"}""", """{"body":"{\"n\":\"x\\n[CARD]\"}"}""")]
    public void Personal_data_is_replaced_and_the_rest_is_kept(string text, string redacted)
    {
        byte[] bytes = new byte[200];

        Assert.Equal(redacted, PersonalData.Redact(text));
        Assert.Equal(OperationStatus.Done, PersonalData.Redact(Encoding.UTF8.GetBytes(text), bytes, out int written));
        Assert.Equal(redacted, Encoding.UTF8.GetString(bytes, 0, written));
    }

    [Theory]
    [InlineData("order 4111 1111 1111 1112 has shipped")]
    [InlineData("   at System.Net.Http.HttpClient.SendAsync(HttpRequestMessage request) in /src/Client.cs:line 42")]
    [InlineData("2024-03-14T09:21:07.123Z INFO request 3f2504e0-4f89-11d3-9a0c-0305e82c3301 took 00:00:01.2345678")]
    [InlineData("Mar 14 09:21:07 web1 cron[77]: checked out da39a3ee5e6b4b0d3255bfef95601890afd80709 in 1500ms")]
    [InlineData("""{"time":"2024-03-14 09:21:07","at":1710408067123,"password":null}""")]
    [InlineData("The password is incorrect. Install lodash@4.17.21 and pay $40 on Friday.")]
    [InlineData("PWD=/srv password=${DB_PASSWORD} token=*** pass=12 user=root")]
    [InlineData("expected -----BEGIN RSA PRIVATE KEY----- header\nso it was not read")]
    public void What_only_looks_personal_is_returned_as_it_is(string text) => Assert.Same(text, PersonalData.Redact(text));

    [Fact]
    public void Secrets_too_long_for_a_pattern_are_masked_whole()
    {
        string[] lines = PrivateKey.Split('\n');

        Assert.Equal($"{lines[0]}\n[SECRET]\n{lines[^1]}", PersonalData.Redact(PrivateKey));
        Assert.Equal($"{lines[0]}\n[SECRET]", PersonalData.Redact(string.Join('\n', lines[..^1])));
        Assert.Equal("Bearer [SECRET] ok", PersonalData.Redact($"Bearer eyJ{new string('a', 3000)}.{new string('B', 2500)} ok"));
    }

    [Fact]
    public void A_value_is_found_wherever_a_long_line_is_cut() => Assert.All(Enumerable.Range(990, 15), words =>
    {
        string before = string.Concat(Enumerable.Repeat("then ", words));

        string secret = string.Concat(Enumerable.Repeat("abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ+", 20)) + "a";

        Assert.Equal(before + "[CARD] then", PersonalData.Redact(before + "4111 1111 1111 1111 then"));
        Assert.Equal(before[100..] + "secret=\"[SECRET]\"", PersonalData.Redact(before[100..] + $"secret=\"{secret}\""));
    });

    [Fact]
    public void A_link_that_is_to_stay_loses_what_is_not() => Assert.Equal(
        "https://example.com/u?email=[EMAIL]&card=[CARD]&token=[SECRET] postgres://bob:[SECRET]@[IP]:5432/app",
        PersonalData.Redact(
            "https://example.com/u?email=a@example.com&card=4111111111111111&token=abc123 postgres://bob:hunter2@198.51.100.4:5432/app",
            new() { Types = ["EMAIL", "CARD", "SECRET", "IP"] }));

    [Fact]
    public void A_name_is_found_again_and_keeps_its_pseudonym()
    {
        string[] masks = [.. Regex.Matches(
            PersonalData.Redact("Helen Ward met Omar Farouk.\nrows: Ward, HELEN WARD, Farouk\nThe ward was quiet in Ward_7.", s_pseudonyms),
            @"\[\w+:\w{16}]").Select(match => match.Value)];

        Assert.Equal([masks[0], masks[1], masks[0], masks[0], masks[1]], masks);
        Assert.NotEqual(masks[0], masks[1]);
    }

    [Fact]
    public void A_pseudonym_is_the_hmac_of_the_value_however_it_is_grouped()
    {
        string digest = Convert.ToHexStringLower(HMACSHA256.HashData(s_pseudonyms.Key.Span, "4111111111111111"u8))[..16];

        Assert.Equal($"[CARD:{digest}] or [CARD:{digest}]", PersonalData.Redact("4111-1111-1111-1111 or 4111111111111111", s_pseudonyms));
    }

    [Fact]
    public void The_caller_chooses_types_words_to_allow_patterns_and_models()
    {
        const string Text = "Helen Ward (help@example.org, h@example.org) sent KX-20417 about Zorblax.";
        var options = new RedactionOptions
        {
            Types = ["EMAIL"],
            Allowed = ["HELP@example.org"],
            Patterns = new Dictionary<string, Regex> { ["CASE"] = new(@"KX-\d+") },
            Models = [TaggerModel.Parse("tagger: 1\nkind: crf\n[tags]\nO B-PLAN\n[template] word[0]\nZorblax B-PLAN 1").Compile()],
        };

        Assert.Equal("Helen Ward (help@example.org, [EMAIL]) sent [CASE] about [PLAN].", PersonalData.Redact(Text, options));
        Assert.Equal("to ***** ok", PersonalData.Redact("to a@b.c ok", new() { Replacement = Replacement.Stars }));
        Assert.Equal("Ask Ward at [EMAIL]", PersonalData.Redact("Ask Ward at a@b.c", new() { Threshold = 1 }));
    }

    [Fact]
    public void Options_that_would_redact_less_than_they_seem_to_are_refused() => Assert.All(
        new RedactionOptions[]
        {
            new() { Types = ["EMIAL"] },
            new() { Types = [] },
            new() { Threshold = double.NaN },
            new() { Replacement = Replacement.Pseudonym, Key = new byte[15] },
        },
        options => Assert.Throws<ArgumentException>(() => PersonalData.Redact("", options)));

    [Fact]
    public void The_listed_types_are_the_models()
    {
        using var shell = new Shell();
        var tagger = new Tool.OpenTagger(
            Tool.ToolCommand.OpenModel("personal"), new Tool.Terminal(Stream.Null, TextWriter.Null, TextWriter.Null, shell.Folder.Root));

        Assert.Equal(PersonalData.Types.Order(), tagger.EntityTypes.Order());
    }

    [Fact]
    public void A_short_destination_or_bad_bytes_get_nothing()
    {
        char[] chars = new char[9];
        byte[] bytes = new byte[9], room = new byte[99];

        Assert.Equal((OperationStatus.DestinationTooSmall, 0), (PersonalData.Redact("to a@b.c ok", chars, out int written), written));
        Assert.Equal((OperationStatus.DestinationTooSmall, 0), (PersonalData.Redact("to a@b.c ok"u8, bytes, out written), written));
        Assert.Equal(OperationStatus.InvalidData, PersonalData.Redact([.. "a@b"u8, 0xFF, .. ".c"u8], room, out _));
        Assert.Equal(OperationStatus.InvalidData, PersonalData.Redact(Encoding.Unicode.GetBytes("a@b.c"), room, out _));
        Assert.Throws<ArgumentException>(() => PersonalData.Find([0xFF]).MoveNext());
        Assert.All(chars.Select(next => (byte)next).Concat(bytes).Concat(room), next => Assert.Equal(0, next));
    }

    [Fact]
    public void A_copy_of_an_enumerator_goes_on_after_the_other_has_ended()
    {
        PersonalSpans<char> spans = PersonalData.Find("a@b.c or d@e.f");
        spans.MoveNext();
        PersonalSpans<char> copy = spans;
        spans.Dispose();
        PersonalData.Redact("x@y.z");

        Assert.True(copy.MoveNext());
        Assert.Equal("d@e.f", copy.Current.Text);
    }

    [Fact]
    public void On_any_text_every_form_replaces_the_same_spans_and_nothing_else() => Seeded.Check(Gen.Int, 300, seed =>
    {
        string[] pieces =
        [
            "Helen Ward", "Ward", "Zoë", "é😀", "4111 1111 1111 1111", "a@b.co",
            "password=", "user=", "\"", "\":", "\\n", "\\u00e9", "\\",
            " ", " ", " ", "\n", "\r\n", "\uFEFF", ".", "14 Elm Street", "10.0.0.1", "12:00:01",
            "\e[1m", "%40", "'",
            "-----BEGIN PRIVATE KEY-----", "-----END",
        ];
        var random = new Seeded(seed);
        string text = string.Concat(Enumerable.Range(0, random.Below(30)).Select(_ => random.OneOf(pieces)));
        byte[] utf8 = Encoding.UTF8.GetBytes(text);
        (StringBuilder ofChars, StringBuilder ofBytes, int end) = (new(), new(), 0);
        foreach (PersonalSpan<char> span in PersonalData.Find(text))
        {
            ofChars.Append(text[end..span.Start]).Append('[').Append(span.Type).Append(']');
            end = span.Start + span.Length;
        }

        ofChars.Append(text[end..]);
        end = 0;
        foreach (PersonalSpan<byte> span in PersonalData.Find(utf8))
        {
            ofBytes.Append(Encoding.UTF8.GetString(utf8[end..span.Start])).Append('[').Append(span.Type).Append(']');
            end = span.Start + span.Length;
        }

        Assert.Equal(PersonalData.Redact(text), ofChars.ToString());
        Assert.Equal(ofChars.ToString(), ofBytes + Encoding.UTF8.GetString(utf8[end..]));

        using var json = new StringWriter();
        string record = JsonSerializer.Serialize(new Dictionary<string, object> { [text] = text, ["card"] = 4111111111111111 });
        new StreamRedaction(Policy.Default, isJson: true).Run(new StringReader(record), json, default);
        Assert.Equal("[CARD]", JsonDocument.Parse(json.ToString()).RootElement.EnumerateObject().Last().Value.GetString());
    });
}
