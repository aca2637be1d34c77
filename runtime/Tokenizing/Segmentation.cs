using System.ComponentModel;

namespace CompiledTagger.CompilerServices;

/// <summary>Makes the tokenizer of a model that has learnt where tokens and sentences end. For generated code.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Segmentation
{
    /// <summary>Joins rules and weights.</summary>
    /// <param name="options">The rules.</param>
    /// <param name="data">The model's packed tables.</param>
    /// <param name="weights">The table in them that has the weights and the vocabulary.</param>
    /// <param name="templates">Each is the number of a question, and then those of the clues that it reads.</param>
    /// <param name="multiwords">Each is a pattern and then its words.</param>
    public static Tokenizer CreateTokenizer(
        TokenizerOptions options, string data, NumberTable weights, int[][] templates, string[] multiwords) =>
        new(options, new WeightedSegmenter(data, weights, templates), multiwords.Length == 0 ? null : new MultiwordRules(multiwords));
}
