using CompiledTagger.CompilerServices;
using CompiledTagger.Generator.Planning;
using CompiledTagger.Generator.Planning.Tables;

namespace CompiledTagger.Training;

/// <summary>Makes the tokenizer that a model's compiled tagger would have, without the compiler.</summary>
internal static class Tokenizers
{
    public static Tokenizer Of(TokenizerRules rules)
    {
        var sections = new SectionSet(CancellationToken.None);
        if (TokenizerPlan.Of(rules, sections).Segmenter is not { Table: var table } plan)
        {
            return new Tokenizer(OptionsOf(rules));
        }

        Layout layout = sections.Link(longestRow: 0);
        var weights = new NumberTable(
            OffsetOf(table.Pilots), table.BucketBits, OffsetOf(table.Entries), (uint)table.Slots, (uint)table.Size, table.Seed);
        int[][] templates = [.. plan.Templates.Select(template => template.Numbers.ToArray())];
        return Segmentation.CreateTokenizer(OptionsOf(rules), layout.Data, weights, templates, [.. plan.Multiwords]);

        uint OffsetOf(string name) => (uint)layout.Sections.Single(section => section.Name == name).Offset;
    }

    public static TokenizerOptions OptionsOf(TokenizerRules rules) => new()
    {
        Kind = (TokenizerKind)rules.Kind,
        KeepHyphens = rules.KeepHyphens,
        LineBreaks = (LineBreaks?)rules.LineBreaks ?? new TokenizerOptions { Kind = (TokenizerKind)rules.Kind }.LineBreaks,
        SplitIdeographs = rules.SplitIdeographs,
        Abbreviations = rules.Abbreviations,
        Splits = rules.Splits,
        Prefixes = rules.Prefixes,
        Suffixes = rules.Suffixes,
        Language = rules.Language,
    };
}
