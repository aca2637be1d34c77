using CompiledTagger.CompilerServices;
using CompiledTagger.Generator.Planning.Templates;

namespace CompiledTagger.Training;

/// <summary>Numbers a parser's features, and chooses those that get a row.</summary>
/// <remarks>
/// In training, a feature is the sum of several rows: its own, and one for each of its parts. The parts of an analysis are its tags
/// and features, and those of a template of several atoms are its atoms. So a rare feature learns from those that are like it.
/// </remarks>
internal sealed class ParserFeatures
{
    private const double FewestSightings = 2;

    private readonly ModelDefinition _layer, _main;
    private readonly ReadingValues _values;
    private readonly TokenReading[] _ofWords;
    private readonly Dictionary<TokenReading, Numbering> _numberings;
    private readonly (bool StartsOnStack, ParseField[] Links)[] _places;
    private readonly Digit[][] _digits;

    // For each template, by key: how often the feature was seen, and its rows.
    private float[][] _counts = [];
    private int[]?[][] _rows = [];

    public ParserFeatures(ModelDefinition layer, ModelDefinition main)
    {
        (_layer, _main, _values) = (layer, main, new ReadingValues(main));
        _ofWords = [.. layer.Readings.Distinct().Where(reading => reading.Function is not ParserFunction { IsOfAnalyses: false })];
        _numberings = layer.Readings.Distinct().ToDictionary(reading => reading, reading => new Numbering(ValuesOf(reading)));
        StatePlace[] places = [.. layer.Templates.SelectMany(weights => weights.Template.Atoms, (_, atom) => atom.Place!).Distinct()];
        _places = Array.ConvertAll(places, place => (place.StartsOnStack, place.Links.ToArray()));
        _digits = [.. layer.Templates.Select(weights => Array.ConvertAll(weights.Template.Atoms, atom => new Digit(
            Array.IndexOf(places, atom.Place),
            Array.IndexOf(_ofWords, atom.Reading),
            (atom.Reading.Function as ParserFunction)?.Field ?? default,
            _numberings[atom.Reading])))];
    }

    public int TemplateCount => _digits.Length;

    /// <summary>The rows that are trained.</summary>
    public int RowCount { get; private set; }

    /// <summary>Word by reading: the number of each value. All sentences are read before any is counted.</summary>
    public int[] Read(AnalysedWords sentence)
    {
        int[] numbers = new int[sentence.Words.Length * _ofWords.Length];
        for (int index = 0; index < numbers.Length; index++)
        {
            (int word, TokenReading reading) = (index / _ofWords.Length, _ofWords[index % _ofWords.Length]);
            numbers[index] = _numberings[reading].Add(
                reading == TokenReading.Upos ? sentence.Tags[word]
                : reading.Function == Functions.Lemma ? sentence.Lemmas[word]
                : reading.Function == Functions.Analysis ? sentence.Analyses[word]
                : _values.Of(reading, _values.Cell(sentence.Words[word])));
        }

        return numbers;
    }

    /// <summary>Writes each template's key.</summary>
    public void KeysAt(in ParserState state, int[] numbers, Span<int> keys)
    {
        Span<int> words = stackalloc int[_places.Length];
        for (int place = 0; place < words.Length; place++)
        {
            int word = _places[place].StartsOnStack ? state.Top : state.Front;
            foreach (ParseField link in _places[place].Links)
            {
                word = state[word, link];
            }

            words[place] = word;
        }

        for (int template = 0; template < keys.Length; template++)
        {
            int key = 0;
            foreach (Digit digit in _digits[template])
            {
                int word = words[digit.Place];
                int number = digit.Reading < 0 ? state[word, digit.Field] + ValueSet.First
                    : word < 0 ? ValueSet.Outside
                    : numbers[(word * _ofWords.Length) + digit.Reading];
                key = (key * digit.Values.Count) + number;
            }

            keys[template] = key;
        }
    }

    public void Count(ReadOnlySpan<int> keys, float weight)
    {
        if (_counts.Length == 0)
        {
            _counts = Array.ConvertAll(_digits, own => new float[own.Aggregate(1, (size, digit) => size * digit.Values.Count)]);
        }

        for (int template = 0; template < keys.Length; template++)
        {
            _counts[template][keys[template]] += weight;
        }
    }

    /// <summary>Gives rows to the features that were seen most often.</summary>
    public void Choose(int most)
    {
        _rows = Array.ConvertAll(_counts, own => new int[]?[own.Length]);
        var shared = new Dictionary<(int Template, int Atom, string? Part), int>();
        Dictionary<string, Analysis> analyses = Analyses().ToDictionary(analysis => analysis.Name);
        IEnumerable<(int Template, int Key)> chosen = _counts
            .SelectMany((own, template) => own.Select((count, key) => (template, key, Claim: ClaimOf(template, count))))
            .Where(feature => feature.Claim >= FewestSightings && FeatureOf(feature.template, feature.key) is not null)
            .OrderByDescending(feature => feature.Claim)
            .Take(most)
            .Select(feature => (feature.template, feature.key));
        foreach ((int template, int key) in chosen)
        {
            Atom[] atoms = _layer.Templates[template].Template.Atoms;
            string?[] values = FeatureOf(template, key)!.Value.Values;
            IEnumerable<(int Atom, string? Part)> parts = atoms switch
            {
                [var atom] when atom.Reading.Function == Functions.Analysis && values[0] is { } name =>
                    analyses[name].Parts.Select(part => (0, (string?)part)).Append((1, _main.Tags[analyses[name].Tag])),
                [_, _, ..] => values.Select((value, atom) => (atom, value)),
                _ => [],
            };
            _rows[template][key] = [RowCount++, .. parts.Select(part => SharedRow((template, part.Atom, part.Part)))];
        }

        int SharedRow((int, int, string?) part) => shared.TryGetValue(part, out int row) ? row : shared[part] = RowCount++;
    }

    /// <summary>The rows whose sum a feature is; null if it has none.</summary>
    public int[]? RowsOf(int template, int key) => _rows[template][key];

    public float CountOf(int template, int key) => _counts[template][key];

    /// <summary>The features of a template that have rows, the most frequent first.</summary>
    public IEnumerable<(Feature Feature, int[] Rows)> Chosen(int template) => Enumerable.Range(0, _rows[template].Length)
        .Where(key => RowsOf(template, key) is not null)
        .OrderBy(key => RowsOf(template, key)![0])
        .Select(key => (FeatureOf(template, key)!.Value, RowsOf(template, key)!));

    // Nothing else says what kind of word it is, so an analysis needs a row however rare it is.
    private double ClaimOf(int template, float count) =>
        _layer.Templates[template].Template.Atoms is [var atom] && atom.Reading.Function == Functions.Analysis
            ? (count + FewestSightings) * 10
            : count;

    // Null if one of its values must not be written.
    private Feature? FeatureOf(int template, int key)
    {
        Digit[] digits = _digits[template];
        string?[] values = new string?[digits.Length];
        for (int atom = digits.Length - 1; atom >= 0; atom--)
        {
            int number = key % digits[atom].Values.Count;
            if (number == 0)
            {
                return null;
            }

            values[atom] = digits[atom].Values[number];
            key /= digits[atom].Values.Count;
        }

        return new Feature(values);
    }

    private List<Analysis> Analyses() => _main.LayerOf(LayerKind.Analyses)!.Morphology!.Analyses;

    private IEnumerable<string> ValuesOf(TokenReading reading) =>
        reading.Function == Functions.Relation ? _layer.Tags
        : reading.Function == Functions.Analysis ? Analyses().Select(analysis => analysis.Name)
        : reading.Function.Values ?? [];

    /// <summary>An atom. It reads one of the word's own values, or else a field of the state.</summary>
    private readonly record struct Digit(int Place, int Reading, ParseField Field, Numbering Values);

    /// <summary>Numbers values as they come, and as a <see cref="ValueSet"/> does.</summary>
    private sealed class Numbering
    {
        private readonly List<string?> _texts = [null, null];
        private readonly Dictionary<string, int> _numbers = [];

        public Numbering(IEnumerable<string> first) => first.ToList().ForEach(value => Add(value));

        public int Count => _texts.Count;

        public string? this[int number] => _texts[number];

        public int Add(string? value)
        {
            if (value is not null && _numbers.TryAdd(value, Count))
            {
                _texts.Add(value);
            }

            return value is null ? 0 : _numbers[value];
        }
    }
}
