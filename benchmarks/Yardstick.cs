namespace CompiledTagger.Benchmarks;

/// <summary>The unit of speed: one dictionary lookup for each token of some sentences, with a train split's vocabulary as keys.</summary>
internal sealed class Yardstick(IEnumerable<LabeledSentence> train, IEnumerable<IEnumerable<string>> sentences)
{
    private readonly Dictionary<string, int> _vocabulary = train.SelectMany(sentence => sentence.Words).Distinct()
        .Select((word, number) => (new string(word.AsSpan()), number)).ToDictionary();

    public Yardstick(IEnumerable<LabeledSentence> train, IEnumerable<LabeledSentence> test)
        : this(train, test.Select(sentence => sentence.Words))
    {
    }

    /// <summary>For English: EWT's test split.</summary>
    public Yardstick()
        : this(Workspace.Ewt("train"), Workspace.Ewt("test"))
    {
    }

    /// <summary>The tokens are strings of their own, as a parser would make them.</summary>
    public string[][] Sentences { get; } = [.. sentences.Select(sentence => sentence.Select(word => new string(word.AsSpan())).ToArray())];

    public int TokenCount => Sentences.Sum(sentence => sentence.Length);

    public bool Knows(string word) => _vocabulary.ContainsKey(word);

    public int Run()
    {
        int sum = 0;
        foreach (string[] sentence in Sentences)
        {
            foreach (string word in sentence)
            {
                _vocabulary.TryGetValue(word, out int number);
                sum += number;
            }
        }

        return sum;
    }
}
