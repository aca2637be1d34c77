using System.Globalization;
using CompiledTagger.CompilerServices;

namespace CompiledTagger.Model;

/// <summary>Computes readings as strings, for the trainer and for folding at build time.</summary>
internal sealed class ReadingValues(ModelDefinition model, IEnumerable<(string Word, string[] Labels)> lexicon)
{
    private readonly Dictionary<TokenReading, (HashSet<Feature> Phrases, int Longest)> _lists = [];
    private Dictionary<string, string[]>? _labels, _anyCaseLabels;
    private char[] _buffer = new char[64];

    public ReadingValues(ModelDefinition model)
        : this(model, model.Lexicon)
    {
    }

    /// <summary>A column's string as readings see it.</summary>
    public string Cell(string text) => model.Normalizes ? Words.Normalize(text) : text;

    /// <summary>The value of a local reading for a column's string.</summary>
    public string Of(TokenReading reading, string cell) => reading.Input is null ? cell : Apply(reading, Of(reading.Input, cell));

    /// <summary>The value of a local reading's outermost function, given that of its input.</summary>
    public string Apply(TokenReading reading, string input)
    {
        switch (reading.Function)
        {
            case TextFunction function:
                _buffer = _buffer.Length < input.Length * function.Growth ? new char[input.Length * function.Growth] : _buffer;
                ReadOnlySpan<char> value = function.ValueOf(input.AsSpan(), reading.Number, reading.Text, _buffer);
                return value.SequenceEqual(input.AsSpan()) ? input : value.ToString();
            case ChoiceFunction function:
                return function.ValueOf(input.AsSpan(), reading.Text);
            case LexiconFunction function:
                return Lexicon(function).TryGetValue(function.IgnoresCase ? Words.Lower(input) : input, out string[]? labels)
                    ? function.ValueOf(labels)
                    : "";
            case KnowledgeFunction:
                return model.Knowledge!.ValueOf(input, reading.Text!);
            default:
                throw new ArgumentException($"'{reading}' is not a function of one string.", nameof(reading));
        }
    }

    /// <summary>The value of any reading at each token, given the strings of its column.</summary>
    public string[] Along(TokenReading reading, string[] cells) => reading.Function switch
    {
        PositionFunction function => [.. cells.Select((_, index) => function.ValueAt(index, cells.Length))],
        ListFunction => MarkPhrases(reading, Along(reading.Input!, cells)),
        _ => Array.ConvertAll(cells, cell => Of(reading, cell)),
    };

    /// <summary>The value so many tokens before the sentence (negative) or after it.</summary>
    public string? Outside(TokenReading reading, int distance)
    {
        string sign = distance < 0 ? "-" : "+", far = Number(Math.Abs(distance));
        return !reading.IsLocal ? null : model.Padding switch
        {
            Padding.Crfpp => Of(reading, "_B" + sign + far),
            Padding.Wapiti => Of(reading, "_x" + sign + (Math.Abs(distance) > 4 ? "#" : far)),
            _ => null,
        };
    }

    /// <summary>The labels of each word that has some, as a function looks for it: for any case, the words are in lower case.</summary>
    public Dictionary<string, string[]> Lexicon(LexiconFunction function) =>
        function.IgnoresCase ? _anyCaseLabels ??= LabelsBy(word => Words.Lower(Cell(word))) : _labels ??= LabelsBy(Cell);

    /// <summary>The phrases of an <c>in</c> reading's list, with each word read as the sentence's words are.</summary>
    public IEnumerable<string[]> Phrases(TokenReading reading) => model.Lists
        .Where(list => list.Name == reading.Text)
        .SelectMany(list => list.Phrases)
        .Select(phrase => Array.ConvertAll(phrase, word => Of(reading.Input!, Cell(word))));

    private static string Number(int number) => number.ToString(CultureInfo.InvariantCulture);

    private Dictionary<string, string[]> LabelsBy(Func<string, string> keyOf)
    {
        var all = new Dictionary<string, string[]>();
        foreach ((string word, string[] labels) in lexicon.Where(entry => entry.Labels.Length > 0))
        {
            string key = keyOf(word);
            all[key] = all.TryGetValue(key, out string[]? earlier) ? [.. earlier.Union(labels)] : labels;
        }

        return all;
    }

    private string[] MarkPhrases(TokenReading reading, string[] words)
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
                roles[start + index] = Functions.In.Values![(int)role];
            }

            start += Math.Max(1, length);
        }

        return roles;
    }
}
