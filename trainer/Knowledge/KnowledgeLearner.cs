using System.Globalization;

namespace CompiledTagger.Training;

/// <summary>Makes a word table in two passes over the text: one counts the words, and the other their neighbours.</summary>
internal sealed class KnowledgeLearner(string[] paths, KnowledgeOptions options, CancellationToken cancellation)
{
    private const int LeastWordsInClass = 4;

    private static readonly int[] s_classCounts = [64, 256, 1024];

    private readonly ParallelOptions _parallel = new()
    {
        MaxDegreeOfParallelism = options.Threads >= 1 ? options.Threads : throw new InputException("The threads must be at least 1."),
        CancellationToken = cancellation,
    };

    public Knowledge Learn()
    {
        var text = new RunningText(paths, options, _parallel);
        var lists = new ListFacts(options, text.Kind);
        WordCensus census = CountWords(text);
        string[] frequent = FrequentWords(census);
        var phrases = new PhraseCounts(lists.Phrases.SelectMany(list => list.Phrases));
        float[] vectors = WordVectors.Of(
            CountContexts(text, frequent, phrases), _parallel, done => Report("making vectors", 0.6, 0.85, done));

        // A short text cannot fill many classes.
        int[] classCounts = [.. s_classCounts.Select(count => Math.Min(count, frequent.Length / LeastWordsInClass)).Distinct()];
        int[][] classes = Array.ConvertAll(classCounts, count =>
        {
            Report("finding classes", 0.85, 1, (double)count / s_classCounts[^1] / 2);
            return KMeans.Classify(vectors, WordVectors.Dimensions, count, _parallel);
        });

        string[] fields = [.. classCounts.Select(count => Knowledge.ClassPrefix + Number(count)), Knowledge.CaseField, .. lists.FieldNames];
        List<KnownWord> entries = [.. frequent.Union(lists.ListedWords).Select(EntryOf).OrderByDescending(entry => entry.Count)];
        List<PhraseSet> sets = lists.Phrases.ConvertAll(list => new PhraseSet(
            list.Name,
            [.. list.Phrases.Select(phrase => new KnownPhrase(phrase, phrases[phrase])).OrderByDescending(phrase => phrase.Count)]));
        Report("done", 1, 1, 1);
        return new Knowledge(Path.GetFileName(paths[0]), options.Credit, fields, entries, sets)
        {
            Space = new(SpaceOf),
            Flags = string.Join(' ', paths.Select(path => $"--text {Path.GetFileName(path)}")),
        };

        WordSpace SpaceOf() => new(WordVectors.Dimensions, frequent.Zip(vectors.Chunk(WordVectors.Dimensions)).ToDictionary());

        KnownWord EntryOf(string word, int rank)
        {
            WordUse use = census.Uses.GetValueOrDefault(word);
            IEnumerable<string> ownClasses = classes.Select(ofWord => rank < frequent.Length ? Number(ofWord[rank]) : "");
            return new KnownWord(word, use.Count, [.. ownClasses, use.Case, .. lists.ValuesOf(word)]);
        }
    }

    private static string Number(int number) => number.ToString(CultureInfo.InvariantCulture);

    // The more text there is, the more can be asked of a word before its company is trusted.
    private string[] FrequentWords(WordCensus census)
    {
        int least = census.TokenCount < 2_000_000 ? 2 : census.TokenCount < 20_000_000 ? 3 : 4;
        string[] words = [.. census.Uses
            .Where(use => use.Value.Count >= least)
            .OrderByDescending(use => use.Value.Count)
            .ThenBy(use => use.Key, StringComparer.Ordinal)
            .Take(ContextCounts.MostWords)
            .Select(use => use.Key)];
        return words.Length >= 2 * LeastWordsInClass ? words : throw new InputException(
            $"{string.Join(", ", paths)}: The text has only {words.Length} words that occur twice. "
                + "A table needs thousands of sentences to help.");
    }

    private WordCensus CountWords(RunningText text)
    {
        var census = new WordCensus();
        foreach ((TextBatch batch, double done) in text.Read())
        {
            census.Add(batch);
            Report("counting words", 0, 0.2, done);
        }

        return census;
    }

    private SparseMatrix CountContexts(RunningText text, string[] words, PhraseCounts phrases)
    {
        var contexts = new ContextCounts(words, _parallel);
        foreach ((TextBatch batch, double done) in text.Read())
        {
            Parallel.Invoke(_parallel, () => phrases.Add(batch), () => contexts.Add(batch));
            Report("counting neighbours", 0.2, 0.6, done);
        }

        return contexts.TakeMatrix();
    }

    private void Report(string step, double from, double to, double done) => options.Progress?.Report((step, from + ((to - from) * done)));
}
