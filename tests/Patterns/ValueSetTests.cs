using System.Globalization;
using System.Text.Json;
using CompiledTagger.English;
using Xunit.Abstractions;

namespace CompiledTagger.Tests;

/// <summary>Scores english-core's patterns on model-labelled sentences that were written without sight of them.</summary>
public class ValueSetTests(ITestOutputHelper output)
{
    private static readonly string[] s_types = ["DATE", "TIME", "MONEY", "PERCENT"];

    [Theory]
    [InlineData("dev")]
    [InlineData("test")]
    public void Spans_and_their_values_are_right(string half)
    {
        (int gold, int found, int same, int valued, int right, int wrong) = (0, 0, 0, 0, 0, 0);
        int invented = 0;
        foreach (JsonElement record in RecordsOf(Places.Repository($"tests/Patterns/values-{half}.jsonl")))
        {
            var context = new ValueContext
            {
                Today = DateOnly.Parse(record.GetProperty("today").GetString(), CultureInfo.InvariantCulture),
                DayFirst = record.TryGetProperty("dayFirst", out JsonElement dayFirst) && dayFirst.GetBoolean(),
            };
            string text = record.GetProperty("text").GetString();
            Span[] marked = [.. MarkedIn(record)];
            Span[] given = [.. EnglishCore.EntitiesToList(text).Where(entity => s_types.Contains(entity.Type)).Select(entity =>
                new Span(entity.Start, entity.Length, entity.Type, Shown(entity.GetValue(context))))];

            (gold, found) = (gold + marked.Length, found + given.Length);
            same += marked.Count(span => given.Any(other => other with { Value = span.Value } == span));
            valued += marked.Count(span => span.Value.Length > 0);
            right += marked.Count(span => span.Value.Length > 0 && given.Any(other => other.Meets(span) && other.Value == span.Value));
            wrong += marked.Count(span => given.Any(other => other.Meets(span) && other.Value.Length > 0 && other.Value != span.Value));
            invented += given.Count(span => span.Value.Length > 0 && !marked.Any(span.Meets));
        }

        output.WriteLine($"{gold} spans, {found} found, {same} the same; {valued} with values, {right} right, {wrong} wrong");
        output.WriteLine($"{invented} values where there is no span");
        Assert.InRange((double)invented / found, 0, 0.05);
        Assert.InRange(2.0 * same / (gold + found), 0.92, 1);
        Assert.InRange((double)right / valued, 0.9, 1);
        Assert.InRange((double)wrong / gold, 0, 0.02);
    }

    private static IEnumerable<JsonElement> RecordsOf(string path) =>
        File.ReadLines(path).Select(line => JsonDocument.Parse(line).RootElement);

    private static string Shown(EntityValue value) => $"{value} {value.GetEnd()} {value.Currency}".Trim();

    private static IEnumerable<Span> MarkedIn(JsonElement record)
    {
        int end = 0;
        foreach (JsonElement span in record.GetProperty("spans").EnumerateArray())
        {
            string text = Field("text"), value = Field("value").Length == 0
                ? ""
                : $"{Field("value")} {Field("to")} {Field("currency")}".Trim();
            end = record.GetProperty("text").GetString().IndexOf(text, end, StringComparison.Ordinal) + text.Length;
            yield return new Span(end - text.Length, text.Length, Field("type"), value);

            // Zeros at the end of a fraction say nothing.
            string Field(string name) => !span.TryGetProperty(name, out JsonElement field) ? ""
                : name is "value" or "to" ? System.Text.RegularExpressions.Regex.Replace($"{field}", @"(?<=\.\d*[1-9])0+\b|\.0+\b", "")
                : $"{field}";
        }
    }

    private sealed record Span(int Start, int Length, string Type, string Value)
    {
        public bool Meets(Span other) => Start < other.Start + other.Length && other.Start < Start + Length;
    }
}
