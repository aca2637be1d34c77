using System.Runtime.InteropServices;
using CompiledTagger.Generator.Planning.Templates;

namespace CompiledTagger.Training;

/// <summary>Applies templates to sentences, numbering values and features so that no string is made for a feature.</summary>
internal sealed class FeatureExtractor
{
    private const int Folds = 10, Hidden = -1, Outside = 0;

    private readonly IReadOnlyList<LabeledSentence> _sentences;
    private readonly Dictionary<TokenReading, Values> _values;

    /// <param name="model">The model's templates, lists, knowledge and lexicon.</param>
    /// <param name="sentences">The training sentences, then any others.</param>
    /// <param name="trainingCount">How many are for training.</param>
    /// <param name="lexiconOf">The lexicon that some of them give; null if the model's does not come from them.</param>
    /// <param name="options">The options.</param>
    public FeatureExtractor(
        ModelDefinition model,
        IReadOnlyList<LabeledSentence> sentences,
        int trainingCount,
        Func<IEnumerable<LabeledSentence>, IEnumerable<(string, string[])>>? lexiconOf,
        CrfOptions options)
    {
        _sentences = sentences;
        TokenReading[] readings = [.. model.Templates
            .SelectMany(weights => weights.Template.Atoms)
            .Select(atom => atom.Reading)
            .Distinct()];

        // A word's tags are looked up in the other nine tenths of the corpus. In its own sentence they would always be
        // right, and the model would learn to trust them blindly.
        int foldCount = lexiconOf is not null && readings.Any(reading => reading.ReadsLexicon) ? Folds : 0;
        int[] folds = FoldsOf(sentences, trainingCount, foldCount);
        var parallel = new ParallelOptions { MaxDegreeOfParallelism = options.Threads };
        var lexicons = new ReadingValues[foldCount + 1];
        Parallel.For(0, foldCount, parallel, fold =>
        {
            IEnumerable<LabeledSentence> others = sentences.Where((sentence, index) =>
                sentence.IsTrusted && folds[index] != fold && index < trainingCount);
            lexicons[fold] = new ReadingValues(model, lexiconOf!(others));
            readings
                .Select(reading => reading.Function)
                .OfType<LexiconFunction>()
                .ToList()
                .ForEach(function => lexicons[fold].Lexicon(function));
        });
        lexicons[foldCount] = new ReadingValues(model);

        Kinds = new WordKinds(sentences, folds, options.Redact);
        _values = readings.ToDictionary(reading => reading, reading => new Values(reading, Kinds));
        Parallel.ForEach(_values.GroupBy(entry => entry.Key.ReadsLexicon ? null : entry.Key), parallel, group =>
        {
            var own = new ReadingValues(model);
            foreach ((TokenReading reading, Values values) in group)
            {
                Read(reading, values, reading.ReadsLexicon ? fold => lexicons[fold] : _ => own, folds);
            }
        });
    }

    public WordKinds Kinds { get; }

    public FeatureColumn Extract(Template template)
    {
        int? offset = TemplateRows.LocalOffsetOf(template);
        int[] features = new int[offset is null ? Kinds.FirstToken[^1] : Kinds.Count];
        for (int sentence = 0; sentence < Kinds.SentenceCount && template.OnTagPairs; sentence++)
        {
            features[Kinds.FirstToken[sentence]] = Hidden;
        }

        // One atom at a time, each pair of the feature so far and the atom's value gets a new number.
        List<int> firstPlaces = [0];
        foreach (Atom atom in template.Atoms)
        {
            Values values = _values[atom.Reading];
            var numbers = new Dictionary<long, int>();
            firstPlaces = [];
            for (int kind = 0; offset is not null && kind < features.Length; kind++)
            {
                Join(kind, values.OfKind[kind]);
            }

            for (int sentence = 0; offset is null && sentence < Kinds.SentenceCount; sentence++)
            {
                for (int token = Kinds.FirstToken[sentence]; token < Kinds.FirstToken[sentence + 1]; token++)
                {
                    Join(token, ValueAt(atom, values, sentence, token));
                }
            }

            void Join(int place, int value)
            {
                if (value == Hidden || features[place] == Hidden)
                {
                    features[place] = Hidden;
                    return;
                }

                long pair = ((long)features[place] * values.Texts.Count) + value;
                ref int number = ref CollectionsMarshal.GetValueRefOrAddDefault(numbers, pair, out bool exists);
                if (!exists)
                {
                    number = firstPlaces.Count;
                    firstPlaces.Add(place);
                }

                features[place] = number;
            }
        }

        return new FeatureColumn(template, offset, features, firstPlaces);
    }

    /// <summary>A template's feature at a place of its column.</summary>
    public Feature FeatureAt(FeatureColumn column, int place) => new(Array.ConvertAll(column.Template.Atoms, atom =>
    {
        Values values = _values[atom.Reading];
        return values.Texts[column.Offset is null ? ValueAt(atom, values, Kinds.SentenceOf(place), place) : values.OfKind[place]];
    }));

    // The trusted sentences are cut into runs. Any other goes with the last of those before it, which it may be a copy of.
    private static int[] FoldsOf(IReadOnlyList<LabeledSentence> sentences, int trainingCount, int foldCount)
    {
        int[] folds = new int[sentences.Count];
        long trusted = Math.Max(1, sentences.Take(trainingCount).Count(sentence => sentence.IsTrusted)), seen = 0;
        for (int index = 0; index < folds.Length; index++)
        {
            seen += sentences[index].IsTrusted ? 1 : 0;
            folds[index] = index < trainingCount ? (int)(Math.Max(0, seen - 1) * foldCount / trusted) : foldCount;
        }

        return folds;
    }

    private int ValueAt(Atom atom, Values values, int sentence, int token)
    {
        ReadOnlySpan<int> kinds = Kinds.Of(sentence);
        int first = Kinds.FirstToken[sentence], index = atom.IndexAt(token - first, kinds.Length);
        return values.OfToken is not null && (uint)index < (uint)kinds.Length
            ? values.OfToken[first + index]
            : values.OfKind[WordKinds.At(kinds, index)];
    }

    private void Read(TokenReading reading, Values values, Func<int, ReadingValues> readerOf, int[] folds)
    {
        for (int distance = -Limits.Offset; distance <= Limits.Offset; distance++)
        {
            values.OfKind[Limits.Offset + distance] = readerOf(0).Outside(reading, distance) is { } padding
                ? values.NumberOf(padding)
                : Outside;
        }

        bool reveals = PersonalWords.Reveals(reading);
        for (int kind = WordKinds.FirstWord; kind < values.OfKind.Length; kind++)
        {
            (string word, int fold, bool isPersonal) = Kinds.Words[kind - WordKinds.FirstWord];
            ReadingValues reader = readerOf(fold);
            values.OfKind[kind] = isPersonal && reveals ? Hidden : values.NumberOf(reader.Of(reading, reader.Cell(word)));
        }

        for (int sentence = 0, token = 0; values.OfToken is not null && sentence < _sentences.Count; sentence++)
        {
            ReadingValues reader = readerOf(folds[sentence]);
            foreach (string text in reader.Along(reading, Array.ConvertAll(_sentences[sentence].Column(reading.Column), reader.Cell)))
            {
                values.OfToken[token++] = values.NumberOf(text);
            }
        }
    }

    // A function of the word alone has a value for each kind. Any other has one for each token, and for the kinds outside.
    private sealed class Values
    {
        private readonly Dictionary<string, int> _numbers = [];

        public Values(TokenReading reading, WordKinds kinds)
        {
            bool isOfWord = reading is { IsLocal: true, Column: 0 };
            OfKind = new int[isOfWord ? kinds.Count : WordKinds.FirstWord];
            OfToken = isOfWord ? null : new int[kinds.FirstToken[^1]];
        }

        public int[] OfKind { get; }

        public int[]? OfToken { get; }

        public List<string?> Texts { get; } = [null];

        public int NumberOf(string text)
        {
            ref int number = ref CollectionsMarshal.GetValueRefOrAddDefault(_numbers, text, out bool exists);
            if (!exists)
            {
                number = Texts.Count;
                Texts.Add(text);
            }

            return number;
        }
    }
}
