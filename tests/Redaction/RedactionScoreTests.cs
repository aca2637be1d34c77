using System.Text.Json;
using System.Text.RegularExpressions;
using CompiledTagger.Redaction;
using Xunit.Abstractions;

namespace CompiledTagger.Tests;

/// <summary>Recall and precision in letters and digits, whatever type masks them. The output has the figures of the docs.</summary>
public class RedactionScoreTests(ITestOutputHelper output)
{
    private const string Harmless = "harmless", Plain = "plain";

    [Theory]
    [InlineData("personal-dev.txt", 95, 96)]
    [InlineData("personal-test.txt", 92, 90)]
    public void Tickets_mails_chats_and_logs_are_mostly_masked(string file, double recall, double precision)
    {
        IEnumerable<string> lines = File.ReadLines(Places.Repository("tests/Redaction/" + file)).Skip(1);

        Dictionary<string, double> byType = Score(lines.Select(OfMarked), recall, precision);

        Assert.All(["CARD", "IBAN", "EMAIL"], type => Assert.InRange(byType[type], 99, 100));
    }

    [TheoryNeeding(Places.DataVariable)]
    [InlineData("tab-test", 84, 88)]
    [InlineData("panorama-test", 76, 95)]
    public void Judgments_and_posts_are_mostly_masked(string name, double recall, double precision) =>
        Score(File.ReadLines(Places.Shared($"corpora/personal-data/{name}.jsonl")).Select(OfJson), recall, precision);

    private static Labelled OfMarked(string line)
    {
        string marked = Regex.Replace(line.Split('\t')[1], @"\\(.)", match => match.Value == @"\n" ? "\n" : match.Groups[1].Value);
        string[][] parts = [.. marked.Split('⟦', '⟧').Select((part, index) => index % 2 == 0 ? [Plain, part] : part.Split('|', 2))];
        return new(string.Concat(parts.Select(part => part[1])), [.. parts.SelectMany(part => part[1].Select(_ => part[0]))]);
    }

    private static Labelled OfJson(string line)
    {
        JsonElement record = JsonDocument.Parse(line).RootElement;
        string text = record.GetProperty("text").GetString();
        int[] offsets = [.. Enumerable.Range(0, text.Length).Where(index => !char.IsLowSurrogate(text[index])), text.Length];
        string[] labels = [.. text.Select(_ => Plain)];
        foreach (string list in (string[])[Harmless, "label"])
        {
            foreach (JsonElement span in record.GetProperty(list).EnumerateArray())
            {
                labels.AsSpan(offsets[span[0].GetInt32()]..offsets[span[1].GetInt32()]).Fill(list == Harmless ? list : span[2].GetString());
            }
        }

        return new(text, labels);
    }

    private Dictionary<string, double> Score(IEnumerable<Labelled> texts, double leastRecall, double leastPrecision)
    {
        var stars = new RedactionOptions { Replacement = Replacement.Stars };
        (string Label, bool IsMasked)[] letters = [.. texts
            .SelectMany(each => each.Text.Zip(PersonalData.Redact(each.Text, stars), each.Labels))
            .Where(letter => char.IsLetterOrDigit(letter.First) && letter.Third != Harmless)
            .Select(letter => (letter.Third, letter.Second == '*'))];
        double recall = letters.Where(letter => letter.Label != Plain).Average(letter => letter.IsMasked ? 100.0 : 0);
        double precision = letters.Where(letter => letter.IsMasked).Average(letter => letter.Label != Plain ? 100.0 : 0);
        var byType = letters.GroupBy(letter => letter.Label, letter => letter.IsMasked ? 100.0 : 0)
            .ToDictionary(same => same.Key, same => same.Average());

        output.WriteLine($"recall {recall:F1}, precision {precision:F1}; {string.Join(", ", byType.Select(t => $"{t.Key} {t.Value:F1}"))}");
        Assert.InRange(recall, leastRecall, 100);
        Assert.InRange(precision, leastPrecision, 100);
        return byType;
    }

    /// <summary>A text with a label for each char.</summary>
    private sealed record Labelled(string Text, string[] Labels);
}
