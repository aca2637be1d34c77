using System.Collections.Immutable;
using CompiledTagger.CompilerServices;
using CompiledTagger.Generator.Planning.Tables;
using CompiledTagger.Model;

namespace CompiledTagger.Generator.Planning.Templates;

/// <summary>Plans a CRF's templates: number their values, fold the frequent words, and write tables for all other words.</summary>
internal static class TemplatePlanner
{
    public static TemplateScorerPlan Plan(ModelDefinition model, LanePlan lanes, SectionSet sections)
    {
        var values = new ReadingValues(model);
        TemplateWeights[] weighted = [.. model.Templates.Where(weights => weights.Rows.Count > 0)];
        NumberedReading[] readings = NumberedReading.AllOf(weighted, values);
        TemplateRows[] keyed = Array.ConvertAll(weighted, weights =>
            new TemplateRows(weights, ReadingsOf(weights.Template, readings), lanes.TagCount, sections.Cancellation));
        int reach = weighted.SelectMany(weights => weights.Template.Atoms).Select(atom => Math.Abs(atom.Offset)).Append(0).Max();

        IEnumerable<string> candidates = WordsToFold(model).Select(values.Cell).Distinct();
        FoldedWords folded = new Folding(values, readings, keyed, lanes).Fold(candidates, reach, sections);

        var valueTables = new ValueTables(values, model.Knowledge, folded.Words, sections);
        Dictionary<TokenReading, ValueSource> sources = valueTables.Add(readings);
        var lists = readings.Where(each => each.PhraseWords is not null).Select(new PhraseTables(values, sections).Add).ToImmutableArray();
        ImmutableArray<WordProgram> columns = ProgramsOf(readings, sources);

        var templateTables = new TemplateTables(lanes, folded.Words, sections);
        var templates = keyed.Select((rows, index) => templateTables.Add(rows, $"Template{index + 1}")).ToImmutableArray();
        HashTablePlan[] tables =
        [
            folded.Plan.Table,
            .. readings.Where(each => sources.ContainsKey(each.Reading)).Select(each => sources[each.Reading].Table).Distinct(),
            .. lists.Select(list => list.Phrases),
            .. templates.SelectMany(TablesOf),
        ];
        return new TemplateScorerPlan(folded.Plan, columns, lists, templates, reach)
        {
            GivesSteps = model.Templates.Any(weights => weights.Template.OnTagPairs),
            Tables = tables.ToImmutableArray(),
            Decisions = TemplateDecisions.Of(folded, columns[0], templates).ToImmutableArray(),
        };
    }

    private static NumberedReading[] ReadingsOf(Template template, NumberedReading[] readings) =>
        Array.ConvertAll(template.Atoms, atom => readings.First(numbered => numbered.Reading == atom.Reading));

    // The lexicon is in order of frequency. A model without one offers the words that it has weights for.
    private static IEnumerable<string> WordsToFold(ModelDefinition model)
    {
        if (model.Lexicon.Count > 0)
        {
            return model.Lexicon.Select(entry => entry.Word);
        }

        return model.Templates
            .Where(weights => weights.Template.Atoms.Length == 1 && GivesWords(weights.Template.Atoms[0].Reading))
            .SelectMany(weights => weights.Rows, (_, row) => row.Key.Values[0])
            .OfType<string>();
    }

    private static bool GivesWords(TokenReading reading) => reading.Column == 0
        && (reading.Function is ColumnFunction || reading.Function == WordFunctions.Lower || reading.Function == WordFunctions.AsciiLower);

    private static ImmutableArray<WordProgram> ProgramsOf(NumberedReading[] readings, Dictionary<TokenReading, ValueSource> sources)
    {
        ILookup<int, NumberedReading> byColumn = readings.Where(each => each.ReadsString).ToLookup(each => each.Reading.Column);
        IEnumerable<int> columns = byColumn.Select(same => same.Key).Append(0).Distinct().OrderBy(column => column);
        return columns.Select(column => WordProgramBuilder.Build(column, byColumn[column], sources)).ToImmutableArray();
    }

    private static IEnumerable<HashTablePlan> TablesOf(TemplatePlan template) =>
        template.Atoms.Select(atom => atom.Renumbering).Append((template.Index as HashIndex)?.Table).OfType<HashTablePlan>();
}
