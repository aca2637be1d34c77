using System.Globalization;
using System.Text.Json;
using CompiledTagger.CompilerServices;
using CompiledTagger.English;

namespace CompiledTagger.Tests;

public class ValueTests
{
    // A Thursday.
    private static readonly DateOnly s_today = new(2024, 3, 14);

    [Theory]
    [InlineData("tomorrow", "2024-03-15")]
    [InlineData("in two weeks", "2024-03-28")]
    [InlineData("last Friday", "2024-03-08")]
    [InlineData("last Thursday", "2024-03-07")]
    [InlineData("next Friday", "2024-03-22")]
    [InlineData("next week on Monday", "2024-03-18")]
    [InlineData("next week", "2024-03-18 to 2024-03-24")]
    [InlineData("3 days ago", "2024-03-11")]
    [InlineData("3 months ago", "2023-12")]
    [InlineData("14-Mar-2024", "2024-03-14")]
    [InlineData("2024 Mar 14", "2024-03-14")]
    [InlineData("fourteenth of March 2024", "2024-03-14")]
    [InlineData("Thu, 14 Mar 2024", "2024-03-14")]
    [InlineData("03/04/2024", "2024-03-04")]
    [InlineData("13/04/2024", "2024-04-13")]
    [InlineData("December 24", "2023-12-24")]
    [InlineData("30 February 2024", "")]
    [InlineData("March 2024", "2024-03")]
    [InlineData("June 3–5, 2026", "2026-06-03 to 2026-06-05")]
    [InlineData("28 December - 3 January 2025", "2024-12-28 to 2025-01-03")]
    [InlineData("01/03/2024 - 15/03/2024", "2024-03-01 to 2024-03-15")]
    [InlineData("2-3 weeks ago", "")]
    [InlineData("last Friday of March", "")]
    [InlineData("9:00-5:00", "")]
    [InlineData("quarter to midnight", "23:45:00")]
    [InlineData("2024-03-14 03:15:22 PM GMT+2", "2024-03-14T15:15:22+02:00")]
    [InlineData("$5 to $10 million", "5000000 to 10000000")]
    [InlineData("€1.200-1.500", "1200 to 1500 EUR")]
    [InlineData("Rp 15.000", "15000 IDR")]
    [InlineData("Rs 2 cr", "20000000")]
    [InlineData("1990s", "1990 to 1999")]
    [InlineData("half past six pm", "18:30:00")]
    [InlineData("quarter to twelve pm", "11:45:00")]
    [InlineData("noon", "12:00:00")]
    [InlineData("12 am", "00:00:00")]
    [InlineData("2-4pm", "14:00:00 to 16:00:00")]
    [InlineData("11-1pm", "11:00:00 to 13:00:00")]
    [InlineData("2024-06-18T21:04:00+02:00", "2024-06-18T21:04:00+02:00")]
    [InlineData("2024-06-18 21:04:00.250", "2024-06-18T21:04:00.25")]
    [InlineData("Tue, 18 Jun 2024 21:04:00 -0330", "2024-06-18T21:04:00-03:30")]
    [InlineData("0001-01-01T00:00:00+05:00", "")]
    [InlineData("$1,234.56", "1234.56")]
    [InlineData("EUR 1.234,56", "1234.56 EUR")]
    [InlineData("1 234,56 €", "1234.56 EUR")]
    [InlineData("CHF 1'234.56", "1234.56 CHF")]
    [InlineData("-$45.00", "-45")]
    [InlineData("£5-7 million", "5000000 to 7000000 GBP")]
    [InlineData("$500-2k", "500 to 2000")]
    [InlineData("₹2 crore", "20000000 INR")]
    [InlineData("half a million dollars", "500000")]
    [InlineData("one million two hundred and five thousand euros", "1205000 EUR")]
    [InlineData("four dollars and twenty cents", "4.2")]
    [InlineData("5 to 10 cents", "0.05 to 0.1")]
    [InlineData("$1234567890123456789012345678901234567890", "")]
    [InlineData("-2.4%", "-2.4")]
    [InlineData("two point five per cent", "2.5")]
    public void A_text_is_one_span_with_its_value_in_any_culture(string text, string value)
    {
        foreach (string culture in (string[])["en-US", "de-DE", "ar-SA"])
        {
            CultureInfo before = CultureInfo.CurrentCulture;
            CultureInfo.CurrentCulture = new CultureInfo(culture);
            try
            {
                FoundEntity entity = Assert.Single(EnglishCore.EntitiesToList($"It is {text} now."));
                Assert.Equal((text, value), (entity.Text, Shown(entity.GetValue(s_today))));
            }
            finally
            {
                CultureInfo.CurrentCulture = before;
            }
        }
    }

    [Theory]
    [InlineData("We will meet on Monday.", "2024-03-18")]
    [InlineData("We met on Monday.", "2024-03-11")]
    [InlineData("We moved it to Monday.", "2024-03-18")]
    [InlineData("It is due on the 18th.", "2024-03-18")]
    [InlineData("It came on the 18th.", "2024-02-18")]
    [InlineData("It was published on September 1.", "2023-09-01")]
    [InlineData("The card expires 04/27.", "2027-04")]
    [InlineData("The balance is £120.00 CR.", "120 GBP")]
    [InlineData("Come tonight at 1:30.", "")]
    [InlineData("Come at 3:30.", "")]
    [InlineData("Come tonight at 7:30.", "19:30:00")]
    [InlineData("It was built in 1920.", "1920")]
    [InlineData("The tea cost 2 pounds.", "2 GBP")]
    public void The_neighbours_settle_what_they_can(string text, string value) =>
        Assert.Equal(value, Shown(EnglishCore.EntitiesToList(text)[^1].GetValue(s_today)));

    [Theory]
    [InlineData("We sold 1920 chairs.")]
    [InlineData("The plan has a scale of 1:50.")]
    [InlineData("The cat weighs 2 pounds.")]
    [InlineData("It says 25:61 there.")]
    [InlineData("We swim every Monday.")]
    public void A_look_alike_is_no_span(string text) => Assert.Empty(EnglishCore.EntitiesToList(text));

    [Fact]
    public void The_caller_says_what_the_text_leaves_open()
    {
        var context = new ValueContext { DayFirst = true, Year = 2020, Offset = TimeSpan.FromHours(1), Currencies = ["JPY", "cad"] };
        IReadOnlyList<FoundEntity> found = EnglishCore.EntitiesToList(
            "On 03/04/2024, 5 June, 2024-01-02 03:04:05 or tomorrow, pay $5, ¥6 or Rs. 7 now.");

        Assert.Equal(["2024-03-04", "", "2024-01-02T03:04:05", "", "5", "6", "7"], found.Select(entity => Shown(entity.Value)));
        Assert.Equal(
            ["2024-04-03", "2020-06-05", "2024-01-02T03:04:05+01:00", "", "5 CAD", "6 JPY", "7"],
            found.Select(entity => Shown(entity.GetValue(context))));
    }

    [Fact]
    public void Each_call_gives_only_its_own_kind_of_value()
    {
        const string Text = "Né 2024-06-18T21:04:00+02:00 in Oslo, 5pm, March 2024, tomorrow and €3.";
        List<string> given = [];
        foreach (Entity<byte> entity in EnglishCore.Entities(Encoding.UTF8.GetBytes(Text)))
        {
            given.Add(FormattableString.Invariant($"{entity.Type}")
                + (entity.TryGetDate(s_today, out DateOnly date) ? $" {date:O}" : "")
                + (entity.TryGetTime(out TimeOnly time) ? $" {time.Hour}h" : "")
                + (entity.TryGetTimestamp(out DateTimeOffset stamp) ? $" {stamp.UtcDateTime.Hour}Z" : "")
                + (entity.TryGetAmount(out decimal amount) ? $" {amount} {entity.Currency}" : ""));
        }

        Assert.Equal(
            ["DATE 2024-06-18 21h 19Z", "TIME 17h", "DATE", "DATE 2024-03-15", "MONEY 3 EUR"], given.Where(each => each.Length > 3));
        Assert.True(EnglishCore.EntitiesToList("in February 2024")[0].Value.TryGetDays(out _, out DateOnly last) && last.Day == 29);
        Assert.False(EnglishCore.EntitiesToList("See you tomorrow")[0].TryGetDate(null, out _));
    }

    [Fact]
    public void Stored_spans_write_their_values_to_json_and_still_read_back_equal()
    {
        IReadOnlyList<StoredSpan> spans = EnglishCore.AnalyzeToList("Norway paid £5-7m on 3 May 2021.")[0].Entities;
        string json = JsonSerializer.Serialize(spans, JsonSerializerOptions.Web);

        Assert.Contains("\"confidence\":null},", json, StringComparison.Ordinal);
        Assert.Contains("\"value\":5000000,\"to\":7000000,\"currency\":\"GBP\"}", json, StringComparison.Ordinal);
        Assert.Contains("\"value\":\"2021-05-03\"}", json, StringComparison.Ordinal);
        Assert.Equal(spans, JsonSerializer.Deserialize<StoredSpan[]>(json, JsonSerializerOptions.Web));
    }

    [Fact]
    public void A_documents_own_today_takes_the_place_of_the_option()
    {
        using var shell = new Shell();
        string rules = shell.Folder.Write("days.txt", "[matches] DATE\n/tomorrow/ days=1\n"), model = shell.Folder["m.tagger"];
        shell.Succeed(["train", "--rules", rules, "-o", model]);
        string[] todays = ["", ",\"today\":\"2020-02-28\"", ",\"today\":\"soon\""];
        Outcome outcome = shell.Run(
            ["tag", model, "--input", "documents", "--today", "2024-03-14"],
            string.Concat(todays.Select(today => $"{{\"text\":\"tomorrow\"{today}}}\n")));

        Assert.Equal(["2024-03-15", "2020-02-29", null], outcome.Output.Split('\n')[..3].Select(line =>
            JsonDocument.Parse(line).RootElement.GetProperty("entities")[0].TryGetProperty("value", out JsonElement value)
                ? value.GetString()
                : null));
        Assert.Contains("standard input(3)", outcome.Error, StringComparison.Ordinal);
        Assert.Contains("--today takes a date", shell.Run(["tag", model, "--today", "14/03/2024"]).Error, StringComparison.Ordinal);
    }

    // Any parts in any order, with any digits and constants, at both ends of the calendar.
    [Fact]
    public void No_parts_make_a_reader_throw()
    {
        string[] numbers = ["0", "1", "2", "7", "12", "13", "29", "31", "60", "99", "2024", "9999", "999999", "99999999999999999999999"];
        string[] parts = [.. Mark.Parts.Keys];
        var random = new Seeded(5);
        int values = 0;
        for (int round = 0; round < 4000; round++)
        {
            int near = random.Below(parts.Length);
            (string Part, string Number)[] said = [.. Enumerable.Range(0, 1 + random.Below(6)).Select(_ =>
                (random.Chance(0.3) ? random.OneOf(parts) : parts[(near + random.Below(7)) % parts.Length], random.OneOf(numbers)))];
            Expression[] pieces = [.. said.Select(each => random.Chance(0.5) || each.Part is "currency" or "may_be"
                ? ExpressionParser.Parse($"(?<{each.Part}>{each.Number})")
                : new Sequence(ExpressionParser.Parse(each.Number), new Mark(MarkRole.GivesConstant, each.Part, Constant(each.Number))))];
            string data = PatternTables.Of([], [(0, new CharPattern("X", new Sequence(pieces), []))], null, work: 0).Data;
            var pattern = new CompiledPattern(new SpanRules(data), 0);
            foreach (DateOnly today in (DateOnly[])[DateOnly.MinValue, s_today, DateOnly.MaxValue])
            {
                var context = new ValueContext
                {
                    Today = today,
                    Offset = random.OneOf([TimeSpan.Zero, TimeSpan.MinValue, TimeSpan.FromSeconds(1)]),
                };
                EntityValue value = pattern.ValueOf(string.Concat(said.Select(each => each.Number)), context);
                _ = (value.TryGetDays(out _, out _), value.TryGetTimestamp(out _), value.TryGetTime(out _));
                values += Shown(value).Length > 0 ? 1 : 0;
            }
        }

        Assert.InRange(values, 1000, 10_000);

        decimal Constant(string digits) =>
            decimal.Parse(digits, CultureInfo.InvariantCulture) * random.OneOf([1, 1, 1, -1, 0.01m, 700_000]);
    }

    private static string Shown(EntityValue value) =>
        $"{value}{(value.GetEnd().IsEmpty ? "" : $" to {value.GetEnd()}")} {value.Currency}".TrimEnd();
}
