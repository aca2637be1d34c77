using System.Runtime.InteropServices;

namespace CompiledTagger.Training;

/// <summary>Applies templates to sentences, numbering values and features so that no string is made for a feature.</summary>
internal sealed class FeatureExtractor
{
    private const int Folds = 10, Hidden = -1, Outside = 0;

    private readonly IReadOnlyList<LabeledSentence> _sentences;
    private readonly int[] _firstToken, _sentenceOf;
    private readonly ReadingValues _whole;
    private readonly Dictionary<TokenReading, Values> _values;

    /// <param name="model">The model's templates, lists and lexicon.</param>
    /// <param name="sentences">The training sentences, then any others.</param>
    /// <param name="trainingCount">How many are for training.</param>
    /// <param name="lexiconOf">The lexicon that some of them give; null if the model's does not come from them.</param>
    /// <param name="options">The options.</param>
    public FeatureExtractor(
        ModelDefinition model, IReadOnlyList<LabeledSentence> sentences, int trainingCount, Func<IEnumerable<LabeledSentence>, IEnumerable<(string, string[])>>? lexiconOf, CrfOptions options)
    {
        _sentences = sentences;
        _whole = new ReadingValues(model);
        _sentenceOf = [.. sentences.SelectMany((sentence, index) => Enumerable.Repeat(index, sentence.Length))];
        _firstToken = new int[sentences.Count + 1];
        for (int index = 0; index < sentences.Count; index++)
        {
            _firstToken[index + 1] = _firstToken[index] + sentences[index].Length;
        }

        _values = model.Templates.SelectMany(weights => weights.Template.Atoms).Select(atom => atom.Reading).Distinct().ToDictionary(reading => reading, _ => new Values(_sentenceOf.Length));

        // A word's tags are looked up in the other nine tenths of the corpus. In its own sentence they would always be
        // right, and the model would learn to trust them blindly.
        int folds = lexiconOf is not null && _values.Keys.Any(reading => reading.ReadsLexicon) ? Folds : 0;
        int FoldOf(int sentence) => sentence < trainingCount ? (int)((long)sentence * folds / trainingCount) : folds;
        var parallel = new ParallelOptions { MaxDegreeOfParallelism = options.Threads };
        var lexicons = new ReadingValues[folds + 1];
        Parallel.For(0, folds, parallel, fold =>
        {
            lexicons[fold] = new ReadingValues(model, lexiconOf!(sentences.Take(trainingCount).Where((_, index) => FoldOf(index) != fold)));
            _values.Keys.Select(reading => reading.Function).OfType<LexiconFunction>().ToList().ForEach(function => lexicons[fold].Lexicon(function));
        });
        lexicons[folds] = _whole;

        bool[] personal = options.Redact ? [.. sentences.SelectMany(sentence => sentence.WordArray.Select((_, index) => PersonalData.IsAt(sentence.WordArray, index)))] : [];
        Parallel.ForEach(_values.GroupBy(entry => entry.Key.ReadsLexicon ? null : entry.Key), parallel, group =>
        {
            var own = new ReadingValues(model);
            foreach ((TokenReading reading, Values values) in group)
            {
                Read(reading, values, reading.ReadsLexicon ? sentence => lexicons[FoldOf(sentence)] : _ => own, personal);
            }
        });
    }

    public FeatureColumn Extract(Template template)
    {
        int[] features = new int[_sentenceOf.Length];
        List<int> firstTokens = [0];
        for (int index = 0; index < _sentences.Count && template.OnTagPairs; index++)
        {
            features[_firstToken[index]] = Hidden;
        }

        // One atom at a time, each pair of the feature so far and the atom's value gets a new number.
        foreach (Atom atom in template.Atoms)
        {
            Values values = _values[atom.Reading];
            var numbers = new Dictionary<long, int>();
            firstTokens = [];
            for (int token = 0; token < features.Length; token++)
            {
                int value = ValueAt(atom, values, token);
                if (value == Hidden || features[token] == Hidden)
                {
                    features[token] = Hidden;
                    continue;
                }

                ref int number = ref CollectionsMarshal.GetValueRefOrAddDefault(numbers, ((long)features[token] * values.Texts.Count) + value, out bool exists);
                if (!exists)
                {
                    number = firstTokens.Count;
                    firstTokens.Add(token);
                }

                features[token] = number;
            }
        }

        return new FeatureColumn(template, features, firstTokens);
    }

    public Feature FeatureAt(Template template, int token) =>
        new(Array.ConvertAll(template.Atoms, atom => _values[atom.Reading].Texts[ValueAt(atom, _values[atom.Reading], token)]));

    private int ValueAt(Atom atom, Values values, int token)
    {
        int first = _firstToken[_sentenceOf[token]], length = _firstToken[_sentenceOf[token] + 1] - first, index = atom.IndexAt(token - first, length);
        return (uint)index < (uint)length ? values.AtToken[first + index] : values.AtDistance[Limits.Offset + (index < 0 ? index : index - length + 1)];
    }

    private void Read(TokenReading reading, Values values, Func<int, ReadingValues> readerOf, bool[] personal)
    {
        var known = new Dictionary<string, int>();
        bool hides = personal.Length > 0 && reading.Column == 0 && PersonalData.Reveals(reading);
        for (int sentence = 0, token = 0; sentence < _sentences.Count; sentence++)
        {
            ReadingValues reader = readerOf(sentence);
            if (sentence > 0 && reader != readerOf(sentence - 1))
            {
                known.Clear();
            }

            string[] cells = _sentences[sentence].Column(reading.Column);
            string[]? along = reading.IsLocal ? null : reader.Along(reading, Array.ConvertAll(cells, reader.Cell));
            for (int index = 0; index < cells.Length; index++, token++)
            {
                values.AtToken[token] = hides && personal[token] ? Hidden
                    : along is not null ? values.NumberOf(along[index])
                    : known.TryGetValue(cells[index], out int number) ? number
                    : known[cells[index]] = values.NumberOf(reader.Of(reading, reader.Cell(cells[index])));
            }
        }

        for (int distance = -Limits.Offset; distance <= Limits.Offset; distance++)
        {
            values.AtDistance[Limits.Offset + distance] = readerOf(0).Outside(reading, distance) is { } padding ? values.NumberOf(padding) : Outside;
        }
    }

    private sealed class Values(int tokens)
    {
        private readonly Dictionary<string, int> _numbers = [];

        public int[] AtToken { get; } = new int[tokens];

        /// <summary>Outside the sentence, by distance plus the largest offset.</summary>
        public int[] AtDistance { get; } = new int[(2 * Limits.Offset) + 1];

        public List<string?> Texts { get; } = [null];

        public int NumberOf(string text)
        {
            if (_numbers.TryAdd(text, Texts.Count))
            {
                Texts.Add(text);
            }

            return _numbers[text];
        }
    }
}
