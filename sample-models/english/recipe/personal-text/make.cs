#:package Bogus
#:property UsesTraining=true
#:property PublishAot=false
#:property PathMap=

// Writes made-up lines with names and addresses in them, a token and its tag a row, from the rules beside this file:
//   dotnet run make.cs DATA LINES SEED CORPUS... > FILE
// The corpora give real sentences, whose names are often swapped for others.
using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using Bogus;
using CompiledTagger;
using CompiledTagger.Training;

int seed = int.Parse(args[2], CultureInfo.InvariantCulture);
Randomizer.Seed = new Random(seed);
var random = new Random(seed);
string folder = (string)AppContext.GetData("EntryPointFileDirectoryPath")!;
var grammar = new Grammar(Directory.GetFiles(folder, "*.txt"), new Sources(args[0], random).All, args[3..], random);
var tokenizer = TaggerModel.Load(Path.Combine(folder, "../english-personal.main")).Compile().Tokenizer;
using var output = new StreamWriter(Console.OpenStandardOutput()) { NewLine = "\n" };
for (int count = int.Parse(args[1], CultureInfo.InvariantCulture); count > 0; count--)
{
    (string text, List<Marked> spans) = grammar.NextLine();
    Marked? last = null;
    foreach (Token<char> token in tokenizer.Tokenize(text))
    {
        (int start, int end) = (token.Start, token.Start + token.Length);
        Marked? span = spans.Find(each => each.Start < end && start < each.End);
        output.WriteLine($"{token.Text}\t{(span is null ? "O" : (span == last ? "I-" : "B-") + span.Type)}");
        last = span;
    }

    output.WriteLine();
}

internal sealed record Marked(int Start, int End, string Type);

internal sealed record Rule(string Type, List<string> Choices);

/// <summary>Expands the rules at random.</summary>
internal sealed partial class Grammar
{
    private readonly Dictionary<string, Rule> _rules = [];
    private readonly Dictionary<string, Func<string>> _sources;
    private readonly string[][][] _corpora;
    private readonly Random _random;
    private readonly StringBuilder _text = new();
    private readonly List<Marked> _spans = [];

    public Grammar(string[] files, Dictionary<string, Func<string>> sources, string[] corpora, Random random)
    {
        (_sources, _random) = (sources, random);
        _corpora = Array.ConvertAll(corpora, SentencesOf);
        List<string> choices = [];
        foreach (string line in files.SelectMany(File.ReadLines).Where(line => !line.StartsWith("# ", StringComparison.Ordinal)))
        {
            if (Heading().Match(line) is { Success: true, Groups: var parts })
            {
                _rules.Add(parts[1].Value, new Rule(parts[2].Value, choices = []));
            }
            else
            {
                choices.Add(line);
            }
        }
    }

    public (string Text, List<Marked> Spans) NextLine()
    {
        _text.Clear();
        _spans.Clear();
        Expand("«line»");
        return (_text.Replace('¦', '|').ToString(), _spans);
    }

    private static string[][] SentencesOf(string path) =>
        Array.ConvertAll(File.ReadAllText(path).Split("\n\n", StringSplitOptions.RemoveEmptyEntries), sentence => sentence.Split('\n'));

    [GeneratedRegex(@"^\[([\w-]+)\] ?([A-Z]*)$")]
    private static partial Regex Heading();

    private T OneOf<T>(IReadOnlyList<T> items) => items[_random.Next(items.Count)];

    private void Expand(string template)
    {
        List<string> choices = [];
        for (int index = 0, depth = 0, start = 0; index < template.Length; index++)
        {
            char next = template[index];
            depth += next == '«' ? 1 : 0;
            if (depth == 0)
            {
                _text.Append(next);
            }
            else if (depth == 1 && next is '«' or '|' or '»')
            {
                choices.AddRange(next == '«' ? [] : [template[start..index]]);
                start = index + 1;
            }

            if (next == '»' && --depth == 0)
            {
                Choose(choices);
                choices.Clear();
            }
        }
    }

    private void Choose(List<string> choices)
    {
        string choice = OneOf(choices);
        if (choice is ['#' or '^', >= '1' and <= '9' and var count])
        {
            string signs = choice[0] == '#' ? "01234567891234" : "ABCDEFGHJKLMNPRSTUVWY";
            _text.Append(_random.GetItems(signs.AsSpan(), count - '0'));
        }
        else if (choices.Count == 1)
        {
            Add(choice);
        }
        else
        {
            Expand(choice);
        }
    }

    private void Add(string name)
    {
        int start = _text.Length;
        if (name == "real")
        {
            AddReal(OneOf(OneOf(_corpora)));
        }
        else if (name[0] == '_')
        {
            Add(name[1..]);
            string lower = _text.ToString(start, _text.Length - start).ToLowerInvariant();
            _text.Remove(start, lower.Length).Append(lower);
        }
        else if (_rules.TryGetValue(name, out Rule? rule))
        {
            Expand(OneOf(rule.Choices));
            Mark(start, rule.Type);
        }
        else
        {
            _text.Append(_sources[name]());
        }
    }

    private void Mark(int start, string type)
    {
        if (type.Length > 0 && start < _text.Length)
        {
            _spans.RemoveAll(inner => inner.Start >= start);
            _spans.Add(new Marked(start, _text.Length, type));
        }
    }

    private void AddReal(string[] rows)
    {
        string[][] cells = [.. rows.Select(row => row.Split('\t')).Where(row => row.Length == 2)];
        for (int first = 0, end; first < cells.Length; first = end)
        {
            string type = cells[first][1] == "O" ? "" : cells[first][1][2..];
            end = first + 1 + cells.Skip(first + 1).TakeWhile(row => row[1] == "I-" + type).Count();
            int start = _text.Append(first == 0 ? "" : " ").Length;
            if (type.Length > 0 && _random.NextDouble() < 0.5)
            {
                bool mayBeAddress = type == "LOC" && first > 0 && cells[first - 1][0] is "at" or "to" or "from";
                Add(mayBeAddress && _random.NextDouble() < 0.5 ? "ADDRESS" : type);
            }
            else
            {
                _text.AppendJoin(' ', cells[first..end].Select(row => row[0]));
                Mark(start, type);
            }
        }
    }
}

/// <summary>Names and words, from Bogus and from the public lists.</summary>
internal sealed class Sources(string data, Random random)
{
    private const string Locales = "en en_US en_GB en_IE en_IND en_IND en_AU en_CA en_NG en_NG en_ZA de de_AT de_CH fr fr_CA es "
        + "es_MX it nl nl_BE pl pt_BR pt_PT ro sv nb_NO fi cz sk hr tr tr az lv id_ID vi af_ZA zu_ZA ne";

    private readonly Faker[] _fakers = [.. Locales.Split(' ').Select(locale => new Faker(locale))];

    public Dictionary<string, Func<string>> All
    {
        get
        {
            string[][] cities = [.. Lines("names/geonames-cities.tsv").Select(line => line.Split('\t'))];
            string[][] people = [.. Lines("names/wikidata-people.txt").Select(line => line.Split(' ')).Where(name => name.Length == 2)];
            Func<string> listedGiven = From(Lines("names/census-given-names.txt").Concat(people.Select(name => name[0])));
            Func<string> listedFamily = From(Lines("names/census-surnames.txt").Take(30_000).Concat(people.Select(name => name[1])));
            Func<string> noun = WordsOf("N"), verb = WordsOf("V"), adjective = WordsOf("A");
            Faker english = _fakers[0];
            return new()
            {
                ["given"] = () => random.Next(3) == 0 ? listedGiven() : Local.Name.FirstName(),
                ["family"] = () => random.Next(3) == 0 ? listedFamily() : Local.Name.LastName(),
                ["full-name"] = () => Local is var local ? $"{local.Name.FirstName()} {local.Name.LastName()}" : "",
                ["famous"] = From(people.Select(name => string.Join(' ', name))),
                ["city"] = From(cities.Select(city => city[0])),
                ["big-city"] = From(cities.Where(IsBig).Select(city => city[0])),
                ["country"] = () => english.Address.Country(),
                ["state"] = () => Local.Address.State(),
                ["state-code"] = () => english.Address.StateAbbr(),
                ["local-street"] = () => Local.Address.StreetAddress(),
                ["local-address"] = () => AddressIn(Local),
                ["company"] = () => Local.Company.CompanyName(),
                ["listed-company"] = From(Lines("names/wikidata-companies.txt").Concat(Lines("names/sec-companies.txt"))),
                ["university"] = From(Lines("names/universities.txt")),
                ["noun"] = noun,
                ["Noun"] = () => Capitalized(noun()),
                ["Verb"] = () => Capitalized(verb()),
                ["Adjective"] = () => Capitalized(adjective()),
                ["email"] = () => Local.Internet.Email().ToLowerInvariant(),
                ["handle"] = () => Local.Internet.UserName().ToLowerInvariant(),
                ["guid"] = () => english.Random.Guid().ToString(),
                ["hex"] = () => english.Random.Hash(4 * random.Next(2, 11)),
            };
        }
    }

    private Faker Local => _fakers[random.Next(_fakers.Length)];

    private static bool IsBig(string[] city) => int.Parse(city[2], CultureInfo.InvariantCulture) > 70_000;

    private static bool IsLatin(string name) => name.All(letter => letter < 'ɐ');

    private static string Capitalized(string word) => char.ToUpperInvariant(word[0]) + word[1..];

    private static string AddressIn(Faker local) => $"{local.Address.StreetAddress()}, {local.Address.ZipCode()} {local.Address.City()}";

    private IEnumerable<string> Lines(string path) => File.ReadLines(Path.Combine(data, "english", path));

    private Func<string> From(IEnumerable<string> items)
    {
        string[] all = [.. items.Where(item => item.Length is > 1 and < 50 && IsLatin(item) && !item.AsSpan().ContainsAny('«', '»'))];
        return () => all[random.Next(all.Length)];
    }

    // Short words are the commoner ones.
    private Func<string> WordsOf(string part) => From(Lines("words/2of12id.txt")
        .Select(line => line.Split(' ', ':'))
        .Where(cells => cells[1] == part && cells[0].Length is > 2 and < 9 && cells[0].All(char.IsAsciiLetterLower))
        .Select(cells => cells[0]));
}
