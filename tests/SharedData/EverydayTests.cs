using System.Text.Json;
using CompiledTagger.English;
using Xunit.Abstractions;

namespace CompiledTagger.Tests;

/// <summary>English as users write it, and text that is not English at all.</summary>
public class EverydayTests(ITestOutputHelper output)
{
    private static readonly string[] s_stillFailing =
    [
        "entity: a cell of a table",
        "entity: a name that is a month",
        "entity: company with & and suffix",
        "entity: technical words as names",
        "entity: title before a name",
        "false date: a code as a year",
        "false time: ratio, verse, version",
        "features: imperative mood",
        "features: past tense equal to base",
        "imperative: commit message",
        "lemma: 's as has",
        "lemma: irregular homographs",
        "lemma: negative contractions",
        "lemma: silent e in -ing/-ed",
        "noun phrases: adjacent phrases",
        "sentences: ends in a capital letter",
        "sentences: ends in p.m. or Co.",

        "token: house number with a letter",
    ];

    [FactNeeding(Places.DataVariable)]
    public void Of_the_things_that_users_complained_of_only_the_listed_ones_still_fail()
    {
        string[] lines = File.ReadAllLines(Places.Shared("faults/english.jsonl"));
        JsonElement[] rows = Array.ConvertAll(lines, line => JsonDocument.Parse(line).RootElement);
        var failing = new List<string>();
        foreach (JsonElement row in rows)
        {
            var sentences = EnglishCore.Analyzer.AnalyzeToList(row.GetProperty("text").GetString());
            string[] faults = [.. row.GetProperty("expect").EnumerateObject().SelectMany(expected => FaultsOf(expected, sentences))];
            failing.AddRange(faults.Take(1).Select(_ => row.GetProperty("kind").GetString()));
            Array.ForEach(faults, fault => output.WriteLine($"{row.GetProperty("kind")}: {fault}"));
        }

        Assert.InRange(rows.Length, 50, 1000);
        Assert.Equal(s_stillFailing, failing);
    }

    [Theory]
    [InlineData("everyday-dev.txt", 25, 10)]
    [InlineData("everyday-test.txt", 59, 34)]
    public void Tags_and_lemmas_are_mostly_right(string file, int mostWrongTags, int mostWrongLemmas)
    {
        (int tags, int lemmas) = (0, 0);
        foreach (string line in File.ReadLines(Places.Repository("tests/SharedData/" + file)).Skip(1))
        {
            string[][] tokens = [.. line.Split('\t')[1].Split(' ').Select(token => token.Split('|'))];
            foreach (var sentence in EnglishCore.Analyze([.. tokens.Select(token => token[0])]))
            {
                for (int index = 0; index < tokens.Length; index++)
                {
                    string[] token = tokens[index];
                    tags += $"{sentence.Words[index].Tag}" == token[1] ? 0 : 1;
                    lemmas += sentence.Words[index].Lemma.SequenceEqual(token.ElementAtOrDefault(2) ?? token[0].ToLowerInvariant()) ? 0 : 1;
                }
            }
        }

        output.WriteLine($"{tags} wrong tags, {lemmas} wrong lemmas");
        Assert.InRange(tags, 0, mostWrongTags);
        Assert.InRange(lemmas, 0, mostWrongLemmas);
    }

    [TheoryNeeding(Places.DataVariable)]
    [InlineData("ud-portuguese-bosque/pt_bosque-ud-test.conllu", 0.95, 1)]
    [InlineData("ud-czech-cltt/cs_cltt-ud-test.conllu", 0.95, 1)]
    [InlineData("ud-russian-taiga/ru_taiga-ud-test.conllu", 0.95, 1)]
    [InlineData("ud-english-ewt/en_ewt-ud-test.conllu", 0, 0.01)]
    [InlineData("wnut17/emerging.test.annotated", 0, 0.03)]
    [InlineData("btc/btc.test", 0, 0.03)]
    public void Paragraphs_of_other_languages_are_unfamiliar(string file, double least, double most)
    {
        string[] paragraphs = [.. ParagraphsOf(Places.Shared("corpora/" + file))];
        double share = paragraphs.Average(text => EnglishCore.Familiarity(text) < 0.6 ? 1 : 0);

        output.WriteLine($"{share:P1} of {paragraphs.Length} paragraphs");
        Assert.InRange(share, least, most);
    }

    // A treebank marks its paragraphs or its extracts. A tweet is one, and one corpus has cut the sign from each handle.
    private static IEnumerable<string> ParagraphsOf(string path) => path.EndsWith(".conllu", StringComparison.Ordinal)
        ? File.ReadAllText(path).Split(["# newdoc", "# newpar"], StringSplitOptions.None)
            .Select(part => part.Split('\n').Where(line => line.StartsWith("# text = ", StringComparison.Ordinal)))
            .Select(lines => string.Join(' ', lines.Select(line => line["# text = ".Length..])))
            .Where(text => text.Length > 0)
        : Corpus.Read(path).Select(tweet => string.Join(' ', tweet.Words).Replace("@ ", "@").Replace("# ", "#"));

    private static IEnumerable<string> FaultsOf(JsonProperty expected, IReadOnlyList<StoredSentence<string, string>> sentences)
    {
        StoredWord<string, string>[] words = [.. sentences.SelectMany(sentence => sentence.Words)];
        return expected.Name switch
        {
            "lemmas" => OfWords(word => [word.Lemma]),
            "tags" => OfWords(word => [word.Tag]),
            "features" => OfWords(word => word.Features.Split('|')),
            "tokens" => OfList(words.Select(word => word.Text)),
            "sentences" => OfList(sentences.Select(sentence => sentence.Text)),
            "phrases" => OfList(sentences.SelectMany(sentence => sentence.NounPhrases, (_, phrase) => phrase.Text)),
            "entities" => OfList(sentences.SelectMany(sentence => sentence.Entities, (_, entity) => $"{entity.Text} {entity.Type}")),
            _ => [$"{expected.Name} is not a kind of result"],
        };

        IEnumerable<string> OfWords(Func<StoredWord<string, string>, string[]> read) => expected.Value.EnumerateObject()
            .Select(one => (Word: one.Name, Wanted: $"{one.Value}", Given: words.Where(word => word.Text == one.Name).SelectMany(read)))
            .Where(one => !one.Given.Contains(one.Wanted))
            .Select(one => $"{one.Word} has {string.Join('|', one.Given)}");

        IEnumerable<string> OfList(IEnumerable<string> given) => given.SequenceEqual(expected.Value.EnumerateArray()
            .Select(item => item.ValueKind == JsonValueKind.Array ? $"{item[0]} {item[1]}" : $"{item}"))
            ? []
            : [string.Join(", ", given)];
    }
}
