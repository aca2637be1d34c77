using CompiledTagger.CompilerServices;
using CompiledTagger.Generator.Planning.Tables;
using CompiledTagger.Generator.Planning.Templates;
using CompiledTagger.Model;

namespace CompiledTagger.Generator.Planning;

/// <summary>Writes the analyses that words and endings allow, as rows of the runtime's <c>CandidateEntry</c>.</summary>
internal sealed class CandidateTables(Morphology morphology, SectionSet sections)
{
    private static readonly int s_classes = Keywords.Values<WordClassName>().Length;

    private readonly DataSection _rows = sections.Add("Candidates"), _chars = sections.Add("Lemmas");
    private readonly Dictionary<string, int> _texts = [];
    private readonly Dictionary<string, TableValue> _edits = [];

    public FormKey AddForms(NumberedReading key, IEnumerable<string> words)
    {
        var rows = new TableValue[key.Values.Count];
        foreach (string word in words)
        {
            rows[key.Values[word]] = AddRow(
                morphology.Forms[word].Select(entry => new Candidate(entry.Analysis, entry.Lemma, IsEdit: false)));
        }

        return new FormKey(key.Name, sections.Add(key.Name + "Forms").AddValues(rows).Name);
    }

    public HashTablePlan AddEndings(int mainTagCount) => SuffixTrie.Add(
        sections,
        ("Endings", "EndingRows"),
        Enumerable.Range(0, mainTagCount).SelectMany(tag => Enumerable.Repeat(AddEdits(morphology.DefaultFor(tag)), s_classes)),
        morphology.Endings.Select(row => ((row.Key.Tag * s_classes) + (int)row.Key.Class, row.Key.Suffix, AddEdits(row.Value))));

    /// <summary>Writes the lanes of each analysis's parts, and returns how many each has room for.</summary>
    public int AddParts(int[][] lanes, int spareLane)
    {
        int count = lanes.Max(own => own.Length);
        IEnumerable<int> padded = lanes.SelectMany(own => own.Concat(Enumerable.Repeat(spareLane, count - own.Length)));
        sections.Add("Parts").Add<ushort>(padded.Select(lane => (ushort)lane).ToArray());
        return count;
    }

    // Many endings allow the same edits, so those share a row.
    private TableValue AddEdits((int Analysis, LemmaEdit Edit)[] row)
    {
        Candidate[] candidates = Array.ConvertAll(row, entry =>
            new Candidate(entry.Analysis, (char)(entry.Edit.Cut | ((int)entry.Edit.Case << 8)) + entry.Edit.Added, IsEdit: true));
        string key = string.Concat(candidates.Select(each => $"{(char)each.Analysis}{(char)each.Text.Length}{each.Text}"));
        if (row.Length > 0 && !_edits.ContainsKey(key))
        {
            _edits[key] = AddRow(candidates);
        }

        return row.Length == 0 ? default : _edits[key];
    }

    private TableValue AddRow(IEnumerable<Candidate> candidates)
    {
        sections.Cancellation.ThrowIfCancellationRequested();

        // The tags keep their order, in which a trainer has the usual one first.
        Candidate[] grouped = [.. candidates.GroupBy(TagOf).SelectMany(same => same)];
        int first = _rows.Reserve(grouped.Length * CandidateEntry.Size);
        for (int index = 0; index < grouped.Length; index++)
        {
            (int analysis, string text, bool isEdit) = grouped[index];
            bool hasRival = index + 1 < grouped.Length && TagOf(grouped[index + 1]) == TagOf(grouped[index]);
            int flags = (isEdit ? CandidateEntry.IsEditFlag : 0) | (hasRival ? CandidateEntry.HasRivalFlag : 0);

            int place = first + (index * CandidateEntry.Size);
            _rows.Write(
                place,
                new CandidateEntry(
                    (ushort)(analysis | flags), (byte)(TagOf(grouped[index]) + 1), (byte)(text.Length - (isEdit ? 1 : 0)), 0));
            int mark = index + 1 == grouped.Length ? CandidateEntry.IsLastFlag : 0;
            _rows.WriteValue(place + CandidateEntry.TextAt, new TableValue(AddText(text) | mark, _chars));
        }

        return grouped.Length == 0 ? default : new TableValue(first, _rows);
    }

    private int AddText(string text) => _texts.TryGetValue(text, out int place) ? place : _texts[text] = _chars.Add(text.AsSpan());

    private int TagOf(Candidate candidate) => morphology.Analyses[candidate.Analysis].Tag;

    private sealed record Candidate(int Analysis, string Text, bool IsEdit);
}
