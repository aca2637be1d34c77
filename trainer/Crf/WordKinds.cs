using System.Runtime.InteropServices;

namespace CompiledTagger.Training;

/// <summary>Tokens that read the same under every function of one word.</summary>
/// <param name="Word">The word.</param>
/// <param name="Fold">The part of the corpus whose own words it must not find in the lexicon.</param>
/// <param name="IsPersonal">Whether it must be kept out of the model.</param>
internal readonly record struct WordKind(string Word, int Fold, bool IsPersonal);

/// <summary>
/// A corpus with a number for the kind of each token. There are far fewer kinds than tokens, so work is done for each kind.
/// </summary>
internal sealed class WordKinds
{
    /// <summary>The first numbers stand for the places outside a sentence: a distance plus the largest offset.</summary>
    public const int FirstWord = (2 * Limits.Offset) + 1;

    private readonly int[] _kindAt;

    public WordKinds(IReadOnlyList<LabeledSentence> sentences, int[] folds, bool redact)
    {
        FirstToken = new int[sentences.Count + 1];
        _kindAt = new int[sentences.Sum(sentence => sentence.Length)];
        var numbers = new Dictionary<WordKind, int>();
        for (int sentence = 0, token = 0; sentence < sentences.Count; FirstToken[++sentence] = token)
        {
            string[] words = sentences[sentence].WordArray;
            for (int index = 0; index < words.Length; index++)
            {
                var kind = new WordKind(words[index], folds[sentence], redact && PersonalWords.IsAt(words, index));
                ref int number = ref CollectionsMarshal.GetValueRefOrAddDefault(numbers, kind, out bool exists);
                if (!exists)
                {
                    number = Count;
                    Words.Add(kind);
                }

                _kindAt[token++] = number;
            }
        }
    }

    /// <summary>The kinds from <see cref="FirstWord"/> on.</summary>
    public List<WordKind> Words { get; } = [];

    public int Count => FirstWord + Words.Count;

    /// <summary>For each sentence, and one more, its first token.</summary>
    public int[] FirstToken { get; }

    public int SentenceCount => FirstToken.Length - 1;

    /// <summary>The kind at a place in a sentence, which may be outside it.</summary>
    public static int At(ReadOnlySpan<int> sentence, int index) =>
        (uint)index < (uint)sentence.Length ? sentence[index] : Limits.Offset + (index < 0 ? index : index - sentence.Length + 1);

    public ReadOnlySpan<int> Of(int sentence) => _kindAt.AsSpan(FirstToken[sentence]..FirstToken[sentence + 1]);

    public int SentenceOf(int token) => Array.BinarySearch(FirstToken, token) is var found && found >= 0 ? found : ~found - 1;
}
