using System.Text;
using CompiledTagger.Generator.Planning.Templates;

namespace CompiledTagger.Training;

/// <summary>Keeps, of a trained model's knowledge, what changes its answers, as far as there is room.</summary>
/// <remarks>
/// A word's effect is how far knowing it moves the probabilities of its own tags, in the letter case that it usually has. What
/// would be lost without it is that effect times how often it occurs.
/// </remarks>
internal sealed class KnowledgePruning(ModelDefinition model, Knowledge table)
{
    /// <summary>The most of a model's size that its knowledge may take.</summary>
    public const double Share = ShareOfWords + ShareOfNames;

    private const long UsualSize = 5_000_000;
    private const double ShareOfWords = 0.3, ShareOfNames = 0.1, LeastEffect = 0.05;

    // A frequent word matters to its neighbours even where it changes nothing for itself.
    private const int FrequentWords = 10_000;

    // A word from a list occurs now and then, even if the text never had it.
    private const int PriorCount = 1;

    // A word of the corpus is from the very kind of text that the model is for, so it counts as if the table's text had it often.
    private const int CorpusCount = 50;

    private readonly (Template Template, Dictionary<Feature, TagScore[]> Rows, bool IsKnown)[] _own = [.. model.Templates
        .Where(weights => TemplateRows.LocalOffsetOf(weights.Template) == 0 && weights.Rows.Count > 0)
        .Select(weights => (
            weights.Template,
            weights.Rows.ToDictionary(row => row.Key, row => row.Scores),
            weights.Template.Atoms.Any(atom => atom.Reading.Function is KnowledgeFunction)))];

    /// <summary>The most bytes of a model's file that the names of several words may take.</summary>
    public static long RoomForNames(long? maxSize) => (long)((maxSize ?? UsualSize) * ShareOfNames);

    public static int SizeOf(IEnumerable<string> fields) => fields.Sum(field => Encoding.UTF8.GetByteCount(Fields.Write(field)) + 1);

    public void Prune(long? maxSize, int threads)
    {
        ILookup<(string?, string?), string?> weighted = model.Templates
            .SelectMany(weights => weights.Rows, (weights, row) => weights.Template.Atoms.Zip(row.Key.Values))
            .SelectMany(values => values)
            .Where(value => value.First.Reading.Function is KnowledgeFunction or ListFunction)
            .ToLookup(value => ((string?)value.First.Reading.Name, value.First.Reading.Text), value => value.Second);
        foreach ((string name, List<string[]> phrases) in model.Lists.Where(list => table.Lists.Exists(other => other.Name == list.Name)))
        {
            bool matters = weighted[(Functions.In.Name, name)].Any();
            phrases.RemoveAll(_ => !matters);
        }

        if (model.Knowledge is { } whole)
        {
            HashSet<string?>[] mentioned = [.. whole.Fields.Select(field => weighted[(Functions.Known.Name, field)].ToHashSet())];
            model.Knowledge = Keep(whole, Ranked(whole, threads), mentioned, room: (long)((maxSize ?? UsualSize) * ShareOfWords));
        }
    }

    private static double[] Probabilities(double[] scores)
    {
        double top = scores.Max();
        double[] odds = Array.ConvertAll(scores, score => Math.Exp(score - top));
        double total = odds.Sum();
        return Array.ConvertAll(odds, share => share / total);
    }

    private static WordKnowledge Keep(WordKnowledge whole, IEnumerable<string> words, HashSet<string?>[] mentioned, long room)
    {
        // Values that have no weight are all alike, so they become one and more words share a row.
        const string Other = "?";
        var kept = new WordKnowledge([.. whole.Fields]);
        foreach (string word in words)
        {
            string[] values = [.. whole.Fields
                .Select(field => whole.ValueOf(word, field))
                .Select((value, field) =>
                    value.Length == 0 || mentioned[field].Contains(value) || mentioned[field].Contains(Other) ? value : Other)];
            WordGroup group = kept.GroupWith(values);
            room -= SizeOf(group.Words.Count == 0 ? [.. values, word] : [word]);
            if (room < 0)
            {
                break;
            }

            kept.TryAdd(word, group);
        }

        return kept;
    }

    private IEnumerable<string> Ranked(WordKnowledge whole, int threads)
    {
        HashSet<string> inCorpus = [.. model.Lexicon.Where(entry => entry.Labels.Length > 0).Select(entry => Knowledge.KeyOf(entry.Word))];
        KnownWord[] entries = [.. table.Entries.Where(entry => whole.Fields.Any(field => whole.ValueOf(entry.Word, field).Length > 0))];
        double[] effects = new double[entries.Length];
        Parallel.For(0, threads, share =>
        {
            var values = new ReadingValues(model);
            for (int index = share; index < entries.Length; index += threads)
            {
                (string word, double capital) = (entries[index].Word, CapitalShare(entries[index]));
                effects[index] = ((1 - capital) * Effect(word, values)) + (capital * Effect(Prose.Capitalize(word), values));
            }
        });

        // Rounding keeps the last bits of Math.Exp, which differ between platforms, out of the order.
        return entries
            .Select((entry, rank) => (entry.Word, entry.Count, Effect: Math.Round(effects[rank], 3), IsFrequent: rank < FrequentWords))
            .Where(word => word.Effect >= LeastEffect || word.IsFrequent || inCorpus.Contains(word.Word))
            .OrderByDescending(word => (word.Effect + (word.IsFrequent ? LeastEffect : 0)) * (word.Count
                + PriorCount
                + (inCorpus.Contains(word.Word) ? CorpusCount : 0)))
            .Select(word => word.Word);
    }

    // Any word is now and then in another case, as in a headline or a message.
    private double CapitalShare(KnownWord entry) =>
        entry.Values.ElementAtOrDefault(Array.IndexOf(table.FieldNames, Knowledge.CaseField)) switch
        {
            "lower" => 0.05,
            "mostly-lower" => 0.2,
            "mostly-capital" or "capital" or "upper" => 0.9,
            _ => 0.5,
        };

    private double Effect(string word, ReadingValues values)
    {
        double[] known = new double[model.Tags.Count], unknown = new double[model.Tags.Count];
        foreach ((Template template, Dictionary<Feature, TagScore[]> rows, bool isKnown) in _own)
        {
            string?[] feature = Array.ConvertAll(template.Atoms, atom => values.Of(atom.Reading, word));
            TagScore[]? row = rows.GetValueOrDefault(new Feature(feature));
            Add(row, known);
            if (isKnown)
            {
                string?[] without = [.. feature.Select((value, atom) =>
                    template.Atoms[atom].Reading.Function is KnowledgeFunction ? "" : value)];
                row = rows.GetValueOrDefault(new Feature(without));
            }

            Add(row, unknown);
        }

        return Probabilities(known).Zip(Probabilities(unknown), (one, other) => Math.Abs(one - other)).Sum() / 2;

        static void Add(TagScore[]? row, double[] scores)
        {
            foreach (TagScore score in row ?? [])
            {
                scores[score.Tag] += score.Score;
            }
        }
    }
}
