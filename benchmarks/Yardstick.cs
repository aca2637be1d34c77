namespace CompiledTagger.Benchmarks;

/// <summary>The unit of speed: one dictionary lookup for each token of the test split, with the train vocabulary as keys.</summary>
internal sealed class Yardstick
{
    private readonly Dictionary<string, int> _vocabulary = Workspace.Ewt("train").SelectMany(sentence => sentence.Words).Distinct()
        .Select((word, number) => (new string(word.AsSpan()), number)).ToDictionary();

    public string[][] Sentences { get; } = Workspace.TestSentences();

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
