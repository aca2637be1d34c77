namespace CompiledTagger.Training;

/// <summary>A vector for each of some words in lower case, such that words of like meaning lie close together.</summary>
/// <param name="Dimensions">The length of a vector, which is a multiple of 8.</param>
/// <param name="Vectors">Each is about 1 long for every source that has the word.</param>
internal sealed record WordSpace(int Dimensions, Dictionary<string, float[]> Vectors)
{
    /// <summary>Reads lines of a word, a tab, and a letter from a to p for each dimension.</summary>
    public static WordSpace Read(InputText text)
    {
        const float Middle = ('a' + 'p') / 2f;
        Dictionary<string, float[]> vectors = [];
        foreach (string[] cells in text.Lines().Select(line => line.Text.Split('\t')))
        {
            WordVectors.Normalize(vectors[cells[0]] = Array.ConvertAll(cells[1].ToCharArray(), letter => letter - Middle));
        }

        return new WordSpace(vectors.Values.First().Length, vectors);
    }

    /// <summary>Puts the vectors of two spaces end to end. Where one lacks a word, its part is 0.</summary>
    public WordSpace Join(WordSpace other) => new(
        Dimensions + other.Dimensions,
        Vectors.Keys.Union(other.Vectors.Keys).ToDictionary(word => word, float[] (word) => [.. OrZero(word), .. other.OrZero(word)]));

    private float[] OrZero(string word) => Vectors.GetValueOrDefault(word) ?? new float[Dimensions];
}
