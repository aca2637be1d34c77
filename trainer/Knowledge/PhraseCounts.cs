namespace CompiledTagger.Training;

/// <summary>Counts how often a text has each of some phrases, by walking a trie of them from every token.</summary>
internal sealed class PhraseCounts
{
    private const int Root = 0, Nowhere = -1;

    private readonly Dictionary<string, int> _words = [];
    private readonly Dictionary<(int Node, int Word), int> _children = [];
    private readonly long[] _counts;

    public PhraseCounts(IEnumerable<string[]> phrases)
    {
        foreach (string[] phrase in phrases)
        {
            int node = Root;
            foreach (string word in phrase)
            {
                _words.TryAdd(word, _words.Count);
                _children.TryAdd((node, _words[word]), _children.Count + 1);
                node = _children[(node, _words[word])];
            }
        }

        _counts = new long[_children.Count + 1];
    }

    public long this[string[] phrase] => _counts[phrase.Aggregate(Root, (node, word) => Child(node, _words[word]))];

    // "The Who" is a name and "The who" is not, so a phrase is counted only where its last word is not in lower case.
    public void Add(TextBatch batch)
    {
        int[] words = Array.ConvertAll(batch.Keys, key => _words.GetValueOrDefault(key, Nowhere));
        int[] starts = Array.ConvertAll(words, word => Child(Root, word));
        bool[] isLower = Array.ConvertAll(batch.Words, word => !word.Any(char.IsUpper) && word.Any(char.IsLower));
        int[] tokens = batch.Tokens;
        for (int first = 0; first < tokens.Length; first++)
        {
            int node = tokens[first] == TextBatch.Boundary ? Nowhere : starts[tokens[first]];
            for (int last = first + 1; node != Nowhere && last < tokens.Length && tokens[last] != TextBatch.Boundary; last++)
            {
                node = Child(node, words[tokens[last]]);
                if (node != Nowhere && !isLower[tokens[last]])
                {
                    _counts[node]++;
                }
            }
        }
    }

    private int Child(int node, int word) => word == Nowhere ? Nowhere : _children.GetValueOrDefault((node, word), Nowhere);
}
