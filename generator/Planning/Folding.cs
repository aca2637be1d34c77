using System.Runtime.InteropServices;
using CompiledTagger.Model;

namespace CompiledTagger.Generator;

/// <summary>The summed rows of all templates that read one word at one offset. Row 0 is zeros.</summary>
internal sealed record FoldedRows(int Offset, RowFormat Format, int Start, int RowSize)
{
    /// <summary>The field of a token that holds its row's number.</summary>
    public string Field => FieldFor(Offset);

    public static string FieldFor(int offset) => offset == 0 ? "OwnRow" : offset < 0 ? $"RowAsMinus{-offset}" : $"RowAsPlus{offset}";
}

/// <summary>The words that need no features computed. Each has a token: a row number for each offset, then the kept readings.</summary>
/// <param name="Words">The words.</param>
/// <param name="Table">From word to token.</param>
/// <param name="Rows">The rows of each offset.</param>
/// <param name="Outside">The place of the tokens before the sentence, which those after it follow.</param>
/// <param name="TokenSize">The bytes in a token.</param>
internal sealed record FoldedWords(HashSet<string> Words, HashTable Table, FoldedRows[] Rows, int Outside, int TokenSize);

/// <summary>Does at build time, for the most frequent words, what the generated code does for any other.</summary>
internal sealed class Folding
{
    // Words are folded until their tables reach this size. It only affects speed, never the tags.
    private const int Budget = 4 << 20;

    private readonly ReadingValues _values;
    private readonly LanePlan _lanes;
    private readonly ReadingPlan[] _readings;
    private readonly int[] _offsets;
    private readonly (TemplatePlan Plan, int Offset, int[] Readings, int[] Ids)[] _local;

    // Each function to apply to a word, after the one that gives its input; and for each reading, its place here.
    private readonly (Reading Reading, int Input)[] _steps;
    private readonly int[] _stepOf;

    private readonly List<double[]>[] _rows;
    private readonly Dictionary<ByteString, int>[] _rowNumbers;
    private long _size;

    public Folding(ReadingValues values, ReadingPlan[] readings, TemplatePlan[] templates, LanePlan lanes)
    {
        (_values, _lanes, _readings) = (values, lanes, readings);
        _offsets = [.. templates.Select(template => template.LocalOffset).OfType<int>().Distinct().OrderBy(offset => offset)];
        _local = [.. templates.Where(template => template.LocalOffset is not null).Select(template => (
            template,
            Array.IndexOf(_offsets, template.LocalOffset!.Value),
            Array.ConvertAll(template.Readings, reading => Array.IndexOf(readings, reading)),
            new int[template.Readings.Length]))];

        Reading?[] wanted = [.. readings.Select(plan => !plan.ReadsToken || plan.Reading.Column != 0 ? null : plan.PhraseWords is null ? plan.Reading : plan.Reading.Input)];
        List<Reading> steps = [.. wanted.OfType<Reading>().SelectMany(reading => reading.Chain).Distinct()];
        _steps = [.. steps.Select(step => (step, step.Input is null ? -1 : steps.IndexOf(step.Input)))];
        _stepOf = [.. wanted.Select(reading => reading is null ? -1 : steps.IndexOf(reading))];
        _rows = [.. _offsets.Select(_ => new List<double[]> { new double[lanes.TagCount] })];
        _rowNumbers = [.. _rows.Select(rows => new Dictionary<ByteString, int> { [new ByteString(Rows.Encode(rows[0], RowFormat.Lanes, lanes))] = 0 })];
    }

    private int TokenSize => Math.Max(2, (2 * _offsets.Length) + _readings.Where(reading => reading.IsKept).Sum(reading => reading.IsWide ? 4 : 2));

    public FoldedWords Fold(IEnumerable<string> candidates, int reach, DataBuilder data, CancellationToken cancellation)
    {
        int tokenSize = TokenSize;
        IEnumerable<int> distances = Enumerable.Range(-reach, (2 * reach) + 1).Where(distance => distance != 0);
        byte[] outside = [.. distances.SelectMany(distance => Token([.. _readings.Select(plan => plan.Values[_values.Outside(plan.Reading, distance)])], tokenSize))];

        var words = new List<string>();
        var tokens = new List<byte[]>();
        var ids = new List<int[]>();
        foreach (string word in candidates.Take(ushort.MaxValue - (2 * Limits.Offset) - 1).TakeWhile(_ => _size < Budget))
        {
            cancellation.ThrowIfCancellationRequested();
            words.Add(word);
            ids.Add(IdsOf(word));
            tokens.Add(Token(ids[ids.Count - 1], tokenSize));
            _size += tokenSize + CompilerServices.TableHash.KeySize;
        }

        foreach ((TemplatePlan plan, _, int[] readings, _) in _local.Where(local => local.Plan.Readings is { Length: 1 } one && one[0].Reading == Reading.Word))
        {
            ids.ForEach(word => plan.Forget([word[readings[0]]]));
        }

        HashTable table = PerfectHash.ForWords(data, words, tokenSize, (index, payload) => tokens[index].CopyTo(payload));
        return new FoldedWords([.. words], table, [.. _offsets.Select((offset, index) => Write(offset, _rows[index], data))], data.Add<byte>(outside), tokenSize);
    }

    private int[] IdsOf(string word)
    {
        string[] values = new string[_steps.Length];
        for (int step = 0; step < values.Length; step++)
        {
            values[step] = _steps[step].Input < 0 ? word : _values.Apply(_steps[step].Reading, values[_steps[step].Input]);
        }

        int[] ids = new int[_readings.Length];
        for (int index = 0; index < ids.Length; index++)
        {
            ids[index] = _stepOf[index] < 0 ? 0 : (_readings[index].PhraseWords ?? _readings[index].Values)[values[_stepOf[index]]];
        }

        return ids;
    }

    private byte[] Token(int[] ids, int size)
    {
        double[]?[] sums = new double[]?[_offsets.Length];
        foreach ((TemplatePlan plan, int offset, int[] readings, int[] key) in _local)
        {
            for (int atom = 0; atom < key.Length; atom++)
            {
                key[atom] = ids[readings[atom]];
            }

            if (plan.RowOf(key) is { } row)
            {
                Rows.AddTo(sums[offset] ??= new double[_lanes.TagCount], row, _lanes);
            }
        }

        byte[] token = new byte[size];
        int written = 0;
        for (int offset = 0; offset < sums.Length; offset++)
        {
            Put(sums[offset] is { } sum ? NumberOf(sum, offset) : 0, isWide: false);
        }

        for (int index = 0; index < ids.Length; index++)
        {
            if (_readings[index].IsKept)
            {
                Put(ids[index], _readings[index].IsWide);
            }
        }

        return token;

        void Put(int number, bool isWide)
        {
            int length = isWide ? 4 : 2;
            MemoryMarshal.AsBytes(stackalloc int[] { number }).Slice(0, length).CopyTo(token.AsSpan(written));
            written += length;
        }
    }

    private int NumberOf(double[] row, int offset)
    {
        var key = new ByteString(Rows.Encode(row, RowFormat.Lanes, _lanes));
        if (!_rowNumbers[offset].TryGetValue(key, out int number))
        {
            number = _rowNumbers[offset][key] = _rows[offset].Count;
            _rows[offset].Add(row);
            _size += _lanes.IsShort && _offsets[offset] != 0 ? row.Length : key.Bytes.Length;
        }

        return number;
    }

    private FoldedRows Write(int offset, List<double[]> rows, DataBuilder data)
    {
        RowFormat format = _lanes.IsShort && rows.All(Rows.FitsBytes) ? RowFormat.Bytes : RowFormat.Lanes;
        int start = data.Reserve(0, sizeof(double));
        rows.ForEach(row => data.Add<byte>(Rows.Encode(row, format, _lanes)));
        return new FoldedRows(offset, format, start, Rows.SizeOf(format, _lanes));
    }
}
