using System.Collections.Immutable;
using CompiledTagger.CompilerServices;
using CompiledTagger.Generator.Planning.Tables;
using CompiledTagger.Model;

namespace CompiledTagger.Generator.Planning;

/// <summary>The runtime's <c>TokenizerOptions</c>, and what the model has learnt beside them.</summary>
internal sealed record TokenizerPlan(
    TokenizerName Kind,
    bool KeepHyphens,
    LineBreakName? LineBreaks,
    bool SplitIdeographs,
    ImmutableArray<RuleList> Lists,
    SegmenterPlan? Segmenter)
{
    public bool IsPlain => !KeepHyphens && LineBreaks is null && !SplitIdeographs && Lists.IsEmpty && Segmenter is null;

    public static TokenizerPlan Of(TokenizerRules rules, SectionSet sections)
    {
        IEnumerable<RuleList> lists = rules.Lists
            .Where(list => list.Entries.Count > 0)
            .Select(list => new RuleList(list.Name, list.Entries.ToImmutableArray()));
        SegmenterPlan? segmenter = rules.IsLearnt ? SegmenterPlan.Of(rules, sections) : null;
        return new(rules.Kind, rules.KeepHyphens, rules.LineBreaks, rules.SplitIdeographs, lists.ToImmutableArray(), segmenter);
    }
}

/// <summary>A list of the runtime's <c>TokenizerOptions</c>, under the name of its property.</summary>
internal sealed record RuleList(string Name, ImmutableArray<string> Entries);

/// <summary>A template's name, and the numbers of its question and its clues.</summary>
internal sealed record SegmentTemplatePlan(string Name, ImmutableArray<int> Numbers)
{
    public static SegmentTemplatePlan Of(SegmentTemplate template) =>
        new(template.Name, template.Clues.Select(clue => (int)clue).Prepend((int)template.Question).ToImmutableArray());
}

/// <summary>The arguments of the runtime's <c>Segmentation</c>. One table has every weight, and the vocabulary.</summary>
internal sealed record SegmenterPlan(HashTablePlan Table, ImmutableArray<SegmentTemplatePlan> Templates, ImmutableArray<string> Multiwords)
{
    public static SegmenterPlan Of(TokenizerRules rules, SectionSet sections)
    {
        var values = new Dictionary<ulong, int>();
        foreach (SegmentTemplate template in rules.Segmenting)
        {
            ulong first = SegmentKeys.Of(template.Question, template.Clues);
            template.Rows.ForEach(row => values[SegmentKeys.OfRow(first, row.Values)] = row.Weight + SegmentKeys.Bias);
            bool hasKinds = template.Question == Question.Token && template.Clues.SequenceEqual([Clue.Kind]);
            if (hasKinds && template.Rows.Any(row => row.Values[0].Contains(SegmentKeys.AnySymbol)))
            {
                values[SegmentKeys.WideKinds] = 1;
            }
        }

        foreach (string word in rules.Vocabulary)
        {
            for (int length = 1; length <= word.Length; length++)
            {
                ulong key = SegmentKeys.OfWord(word.AsSpan(0, length));
                values.TryGetValue(key, out int listed);
                values[key] = listed | (int)(length == word.Length ? Listed.Word : Listed.Start);
            }
        }

        return new SegmenterPlan(
            sections.AddNumbers("SegmentWeights", values.AsValues()),
            rules.Segmenting.Select(SegmentTemplatePlan.Of).ToImmutableArray(),
            rules.Multiwords.ToImmutableArray());
    }
}
