using CompiledTagger.Model;

namespace CompiledTagger.Generator;

/// <summary>The tables through which an HMM scores words. Each word has a sparse row of the tags that can emit it.</summary>
/// <param name="Vocabulary">From word to row.</param>
/// <param name="Suffixes">The trie of the runtime's <c>SuffixModel</c>; the next three are its other arguments.</param>
internal sealed record HmmPlan(HashTable Vocabulary, HashTable Suffixes, int SuffixRows, HashTable OtherCase, int OtherCaseRows) : EmissionPlan
{
    private static readonly int s_classes = Keywords.Values<WordClassName>().Length;

    public static HmmPlan Of(ModelDefinition model, LanePlan lanes, DataBuilder data)
    {
        var rows = new Dictionary<string, int>();
        model.Emissions.ForEach(row => rows[row.Key] = Write(row.Scores));

        // A listed word also answers for its normal form, unless that is listed itself.
        foreach (Row<string> row in model.Emissions.Where(row => model.Normalizes && !rows.ContainsKey(Words.Normalize(row.Key))))
        {
            rows[Words.Normalize(row.Key)] = rows[row.Key];
        }

        // Shorter suffixes come first, so a new node can inherit the row of its parent.
        int anyTag = data.AddShared(Rows.Encode([.. Enumerable.Range(0, lanes.TagCount).Select(tag => new TagScore(tag, 0))], RowFormat.Sparse, lanes));
        List<int> suffixRows = [.. Enumerable.Repeat(anyTag, s_classes)];
        var trie = new Dictionary<ulong, int>();
        foreach (((WordClassName wordClass, string suffix), TagScore[] scores) in model.Suffixes.OrderBy(row => row.Key.Suffix.Length))
        {
            int node = (int)wordClass;
            for (int index = suffix.Length - 1; index >= 0; index--)
            {
                ulong key = ((ulong)node << 16) | suffix[index];
                if (!trie.TryGetValue(key, out int next))
                {
                    next = trie[key] = suffixRows.Count;
                    suffixRows.Add(suffixRows[node]);
                }

                node = next;
            }

            suffixRows[node] = Write(scores);
        }

        int[] otherCaseRows = new int[(lanes.TagCount + 1) * s_classes];
        model.OtherCase.ForEach(row => otherCaseRows[((row.Key.Tag + 1) * s_classes) + (int)row.Key.Class] = Write(row.Scores));
        var usualTags = new Dictionary<string, int>();
        foreach (Row<string> row in model.Emissions.Where(row => model.OtherCase.Count > 0 && row.Scores.Length > 0 && !usualTags.ContainsKey(Words.Lower(row.Key))))
        {
            usualTags[Words.Lower(row.Key)] = row.Scores[0].Tag + 1;
        }

        return new HmmPlan(
            PerfectHash.ForWords(data, rows),
            PerfectHash.ForNumbers(data, trie),
            data.Add<int>(suffixRows.ToArray()),
            PerfectHash.ForWords(data, usualTags),
            usualTags.Count == 0 ? 0 : data.Add<int>(otherCaseRows));

        // Tags ascend, which is how ties are broken. A row is never empty, so no column of the lattice is.
        int Write(TagScore[] scores) => data.AddShared(Rows.Encode(
            [.. scores.Select(score => score with { Score = model.Ln(score.Score) })
                .Where(score => !double.IsNegativeInfinity(score.Score))
                .OrderBy(score => score.Tag)
                .DefaultIfEmpty(new TagScore(0, double.NegativeInfinity))],
            RowFormat.Sparse,
            lanes));
    }
}
