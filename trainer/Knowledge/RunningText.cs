using System.Globalization;
using System.Runtime.InteropServices;

namespace CompiledTagger.Training;

/// <summary>Some text as numbers.</summary>
/// <param name="Words">Its distinct words as they are spelt.</param>
/// <param name="Keys">The same as a table holds them.</param>
/// <param name="Tokens">For each token the index of its word, with <see cref="Boundary"/> before each sentence.</param>
internal sealed record TextBatch(string[] Words, string[] Keys, int[] Tokens)
{
    public const int Boundary = -1;
}

/// <summary>Streams files of unlabelled text. Batches are tokenized side by side, and handed over in order.</summary>
internal sealed class RunningText
{
    private const int BatchChars = 1 << 20, LongestWord = 64;

    // All numbers stand in the same company, and so do all addresses and links, which a table should not remember.
    private const string AnyNumber = "0", AnyAddress = "@";

    private readonly string[] _paths;
    private readonly KnowledgeOptions _options;
    private readonly ParallelOptions _parallel;
    private readonly Tokenizer _tokenizer;
    private readonly long _size;

    public RunningText(string[] paths, KnowledgeOptions options, ParallelOptions parallel)
    {
        (_paths, _options, _parallel) = (paths, options, parallel);
        foreach (string path in paths)
        {
            using FileStream file = InputText.OpenFile(path);
            _size += file.CanSeek
                ? file.Length
                : throw new InputException(path, 0, "The text is read twice, so it must be a file and not a pipe.");
        }

        Kind = options.Tokenizer ?? KindFor(Pieces().FirstOrDefault().Text ?? "");
        _tokenizer = new Tokenizer(new TokenizerOptions { Kind = Kind });
    }

    public TokenizerKind Kind { get; }

    /// <summary>Each batch, with the share of the files that has been read.</summary>
    public IEnumerable<(TextBatch Batch, double Done)> Read()
    {
        foreach ((string Text, double Done)[] pieces in Pieces().Chunk(2 * Math.Min(_options.Threads, Environment.ProcessorCount)))
        {
            var batches = new (TextBatch, double)[pieces.Length];
            Parallel.For(0, pieces.Length, _parallel, index => batches[index] = (Tokenize(pieces[index].Text), pieces[index].Done));
            foreach ((TextBatch, double) batch in batches)
            {
                yield return batch;
            }
        }
    }

    private static TokenizerKind KindFor(string sample)
    {
        string[] words = sample.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
        bool hasNoSpaces = sample.Count(unit => char.GetUnicodeCategory(unit) == UnicodeCategory.OtherLetter) > 12 * words.Length;
        return Prose.IsEnglish(words) ? TokenizerKind.English : hasNoSpaces ? TokenizerKind.Characters : TokenizerKind.Neutral;
    }

    private static string KeyOf(string word) =>
        !word.Any(char.IsLetter) && word.Any(char.IsDigit) ? AnyNumber
        : word.Length > LongestWord || PersonalWords.Is(word) ? AnyAddress
        : Knowledge.KeyOf(word);

    // A piece ends at a line break if it can, so a line may be of any length.
    private IEnumerable<(string Text, double Done)> Pieces()
    {
        char[] buffer = new char[BatchChars];
        long before = 0;
        foreach (string path in _paths)
        {
            FileStream file = InputText.OpenFile(path);
            using var text = InputText.Of(file, path, _options.Encoding);
            for (int length = 0; (length += text.ReadBlock(buffer, length, buffer.Length - length)) > 0;)
            {
                int end = length < buffer.Length ? length : EndIn(buffer);
                yield return (new string(buffer, 0, end), (double)(before + file.Position) / _size);
                Array.Copy(buffer, end, buffer, 0, length -= end);
            }

            before += file.Length;
        }

        static int EndIn(ReadOnlySpan<char> full) =>
            full.LastIndexOfAny('\n', '\r') is > 0 and var line ? line : full.LastIndexOf(' ') is > 0 and var space ? space : full.Length;
    }

    private TextBatch Tokenize(string text)
    {
        var numbers = new Dictionary<string, int>();
        var tokens = new List<int>(text.Length / 4);
        foreach (ReadOnlySpan<char> line in text.AsSpan().EnumerateLines())
        {
            foreach (Token<char> token in _tokenizer.Tokenize(line))
            {
                if (token.IsSentenceStart)
                {
                    tokens.Add(TextBatch.Boundary);
                }

                ref int number = ref CollectionsMarshal.GetValueRefOrAddDefault(numbers, token.Text.ToString(), out bool exists);
                number = exists ? number : numbers.Count - 1;
                tokens.Add(number);
            }
        }

        string[] words = [.. numbers.Keys];
        return new TextBatch(words, Array.ConvertAll(words, KeyOf), [.. tokens]);
    }
}
