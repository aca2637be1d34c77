using System.Globalization;
using CompiledTagger.CompilerServices;

namespace CompiledTagger.Model;

/// <summary>Computes readings as strings, for the trainer and for folding at build time.</summary>
internal sealed class ReadingValues(ModelDefinition model, IEnumerable<(string Word, string[] Labels)> lexicon)
{
    /// <summary>Positions from here on are not told apart.</summary>
    public const int LastPosition = 9;

    private static readonly string[] s_truths = ["false", "true"];

    // In the order of SpanRole.
    private static readonly string[] s_roles = ["O", "B", "I", "E", "S"];

    private readonly Dictionary<Function, Dictionary<string, string>> _lexicons = [];
    private readonly Dictionary<Reading, (HashSet<Feature> Phrases, int Longest)> _lists = [];
    private char[] _buffer = new char[64];

    public ReadingValues(ModelDefinition model)
        : this(model, model.Lexicon)
    {
    }

    /// <summary>The values of a reading that the runtime computes as a number, in that number's order; otherwise null.</summary>
    public static string[]? NumberedValues(Function function) => function switch
    {
        Function.Trait or Function.Test => s_truths,
        Function.In => s_roles,
        Function.Length => Numbers(WordFeatures.LongestLength),
        Function.Position or Function.Remaining => Numbers(LastPosition),
        _ => null,
    };

    /// <summary>A column's string as readings see it.</summary>
    public string Cell(string text) => model.Normalizes ? Words.Normalize(text) : text;

    /// <summary>The value of a local reading for a column's string.</summary>
    public string Of(Reading reading, string cell) => reading.Input is null ? cell : Apply(reading, Of(reading.Input, cell));

    /// <summary>The value of a local reading's outermost function, given that of its input.</summary>
    public string Apply(Reading reading, string input)
    {
        ReadOnlySpan<char> text = input.AsSpan();
        if (_buffer.Length < text.Length * 3)
        {
            _buffer = new char[text.Length * 3];
        }

        ReadOnlySpan<char> value = reading.Function switch
        {
            Function.Lower => WordFeatures.Lower(text, _buffer),
            Function.AsciiLower => WordFeatures.AsciiLower(text, _buffer),
            Function.Prefix => WordFeatures.Prefix(text, reading.Number),
            Function.Suffix => WordFeatures.Suffix(text, reading.Number),
            Function.Stem => WordFeatures.Stem(text, reading.Number),
            Function.Shape => WordFeatures.Shape(text, _buffer),
            Function.ShortShape => WordFeatures.ShortShape(text, _buffer),
            Function.Match => WordFeatures.Match(text, reading.Text!, _buffer),
            _ => default,
        };
        return reading.Function switch
        {
            Function.Trait => s_truths[(WordFeatures.Traits(text) >> reading.Number) & 1],
            Function.Test => s_truths[WordFeatures.Test(text, reading.Text!)],
            Function.Length => Number(WordFeatures.Length(text)),
            _ when reading.ReadsLexicon => Lexicon(reading.Function).TryGetValue(reading.Function == Function.AnyCaseTags ? Words.Lower(input) : input, out string? labels) ? labels : "",
            _ => value.SequenceEqual(text) ? input : value.ToString(),
        };
    }

    /// <summary>The value of any reading at each token, given the strings of its column.</summary>
    public string[] Along(Reading reading, string[] cells) => reading.Function switch
    {
        Function.Position => [.. cells.Select((_, index) => Number(Math.Min(index, LastPosition)))],
        Function.Remaining => [.. cells.Select((_, index) => Number(Math.Min(cells.Length - 1 - index, LastPosition)))],
        Function.In => MarkPhrases(reading, Along(reading.Input!, cells)),
        _ => Array.ConvertAll(cells, cell => Of(reading, cell)),
    };

    /// <summary>The value so many tokens before the sentence (negative) or after it.</summary>
    public string? Outside(Reading reading, int distance)
    {
        string sign = distance < 0 ? "-" : "+", far = Number(Math.Abs(distance));
        return !reading.IsLocal ? null : model.Padding switch
        {
            Padding.Crfpp => Of(reading, "_B" + sign + far),
            Padding.Wapiti => Of(reading, "_x" + sign + (Math.Abs(distance) > 4 ? "#" : far)),
            _ => null,
        };
    }

    /// <summary>A lexicon function's value for each word that has one. For any case, the words are in lower case.</summary>
    public Dictionary<string, string> Lexicon(Function function)
    {
        if (!_lexicons.TryGetValue(function, out Dictionary<string, string>? values))
        {
            _lexicons[function] = values = [];
            var seen = new Dictionary<string, string[]>();
            foreach ((string word, string[] labels) in lexicon.Where(entry => entry.Labels.Length > 0))
            {
                string key = function == Function.AnyCaseTags ? Words.Lower(Cell(word)) : Cell(word);
                string[] all = seen[key] = seen.TryGetValue(key, out string[]? earlier) ? [.. earlier.Union(labels)] : labels;
                values[key] = function == Function.UsualTag || all.Length == 1 ? all[0] : string.Join("|", all.OrderBy(label => label, StringComparer.Ordinal));
            }
        }

        return values;
    }

    /// <summary>The phrases of an <c>in</c> reading's list, with each word read as the sentence's words are.</summary>
    public IEnumerable<string[]> Phrases(Reading reading) => model.Lists
        .Where(list => list.Name == reading.Text)
        .SelectMany(list => list.Phrases)
        .Select(phrase => Array.ConvertAll(phrase, word => Of(reading.Input!, Cell(word))));

    private static string Number(int number) => number.ToString(CultureInfo.InvariantCulture);

    private static string[] Numbers(int last) => [.. Enumerable.Range(0, last + 1).Select(Number)];

    private string[] MarkPhrases(Reading reading, string[] words)
    {
        if (!_lists.TryGetValue(reading, out (HashSet<Feature> Phrases, int Longest) list))
        {
            HashSet<Feature> phrases = [.. Phrases(reading).Select(phrase => new Feature(phrase))];
            _lists[reading] = list = (phrases, phrases.Select(phrase => phrase.Values.Length).Append(0).Max());
        }

        string[] roles = new string[words.Length];
        for (int start = 0; start < words.Length;)
        {
            int length = Math.Min(list.Longest, words.Length - start);
            while (length > 0 && !list.Phrases.Contains(new Feature(new ReadOnlySpan<string>(words, start, length).ToArray())))
            {
                length--;
            }

            for (int index = 0; index < Math.Max(1, length); index++)
            {
                SpanRole role = length == 0 ? SpanRole.Outside : length == 1 ? SpanRole.Single
                    : index == 0 ? SpanRole.Begin : index == length - 1 ? SpanRole.End : SpanRole.Inside;
                roles[start + index] = s_roles[(int)role];
            }

            start += Math.Max(1, length);
        }

        return roles;
    }
}
