using System.Collections.Immutable;
using System.Runtime.InteropServices;
using CompiledTagger.CompilerServices;
using CompiledTagger.Generator.Planning.Tables;
using CompiledTagger.Model;

namespace CompiledTagger.Generator.Planning.Templates;

/// <summary>The outcome of folding: its plan, each layer's rows, the words that it took, and the budget if that stopped it.</summary>
internal sealed record FoldedWords(VocabularyPlan Plan, FoldedRows[] Rows, HashSet<string> Words, int? SpentBudget);

/// <summary>Does at build time, for the most frequent words, what the generated code does for any other.</summary>
internal sealed class Folding
{
    /// <summary>Words are folded until their tables reach this size. It only affects speed, never the tags.</summary>
    public const int Budget = 4 << 20;

    // Knowledge has a large table of its own beside these.
    private const int BudgetWithKnowledge = 2_450_000;

    // A record's number has 16 bits, and the tokens outside the sentence have records too.
    private const int MostWords = ushort.MaxValue - (2 * Limits.Offset) - 1;

    private readonly WordNumbers _numbers;
    private readonly WordRows[] _layers, _withRows;
    private readonly (int Reading, TokenField Field)[] _fields;
    private readonly int _tokenSize, _budget;

    public Folding(ReadingValues[] values, NumberedReading[] readings, TemplateSource[] sources, TemplateRows[][] templates)
    {
        _numbers = new WordNumbers(values, readings);
        _layers = [.. sources.Select((source, layer) => new WordRows(source, templates[layer], readings))];
        _budget = Array.TrueForAll(sources, source => source.Model.Knowledge is null) ? Budget : BudgetWithKnowledge;
        _withRows = Array.FindAll(_layers, layer => !layer.IsEmpty);
        _fields = [.. Enumerable.Range(0, readings.Length)
            .Where(index => readings[index].IsKept)
            .Select(index => (index, readings[index].AsField))
            .OrderByDescending(kept => kept.AsField.Size)];
        _tokenSize = Math.Max(1, (sizeof(ushort) * _withRows.Length) + _fields.Sum(kept => kept.Field.Size));
    }

    public FoldedWords Fold(IEnumerable<string> candidates, int reach, SectionSet sections)
    {
        DataSection outside = sections.Add(VocabularyPlan.Outside);
        foreach (int distance in Enumerable.Range(-reach, (2 * reach) + 1).Where(distance => distance != 0))
        {
            outside.Add<byte>(TokenOf(_numbers.Outside(distance)));
        }

        var words = new List<string>();
        var tokens = new List<byte[]>();
        bool isComplete = true;
        foreach (string word in candidates)
        {
            sections.Cancellation.ThrowIfCancellationRequested();
            long size = ((long)words.Count * (_tokenSize + TableHash.KeySize)) + _withRows.Sum(layer => layer.Size);
            if (words.Count == MostWords || size >= _budget)
            {
                isComplete = false;
                break;
            }

            words.Add(word);
            tokens.Add(TokenOf(_numbers.Of(word)));
        }

        HashTablePlan table = sections.AddWords("Vocabulary", words, _tokenSize, WriteToken) with { WholeWords = words.Count };
        FoldedRows[] rows = Array.ConvertAll(_layers, layer => layer.Write());
        IEnumerable<TokenField> rowNumbers = rows
            .Where(own => !own.Offsets.IsEmpty)
            .Select(own => new TokenField(own.Field, sizeof(ushort)));
        var plan = new VocabularyPlan(table, rowNumbers.Concat(_fields.Select(kept => kept.Field)).ToImmutableArray());
        return new FoldedWords(plan, rows, [.. words], isComplete ? null : _budget);

        void WriteToken(int word, DataSection entries, int place) => tokens[word].CopyTo(entries.From(place));
    }

    private byte[] TokenOf(int[] ids)
    {
        byte[] token = new byte[_tokenSize];
        int written = 0;
        foreach (WordRows layer in _withRows)
        {
            Put(layer.NumberOf(ids), sizeof(ushort));
        }

        foreach ((int reading, TokenField field) in _fields)
        {
            Put(ids[reading], field.Size);
        }

        return token;

        void Put(int number, int size)
        {
            MemoryMarshal.AsBytes(stackalloc int[] { number }).Slice(0, size).CopyTo(token.AsSpan(written));
            written += size;
        }
    }
}
