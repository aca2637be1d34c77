using System.Collections.Immutable;
using CompiledTagger.Generator.Planning.Tables;

namespace CompiledTagger.Generator.Planning.Templates;

/// <summary>Puts what was decided about a CRF's templates into words.</summary>
internal static class TemplateDecisions
{
    public static IEnumerable<Decision> Of(FoldedWords folded, WordProgram word, ImmutableArray<TemplatePlan> templates)
    {
        int local = templates.Count(template => template.LocalOffset is not null);
        string extent = folded.IsComplete
            ? "That is all the model's words"
            : $"The rest would pass the budget of {Folding.Budget >> 20} MB";
        yield return new Decision(
            "folding",
            $"{folded.Words.Count} words, {local} templates",
            $"{extent}, and every template that reads only one word.");

        string? slow = word.Calls.FirstOrDefault(call => !call.Function.HasFastForm)?.Function.Name;
        yield return new Decision(
            "other words",
            $"{word.Calls.Length} functions, {word.Lookups.Length} lookups",
            slow is null ? "A short ASCII word takes the fast form of each function." : $"'{slow}' has no fast form, so all take loops.");

        foreach (TemplatePlan template in templates.Where(template => template.LocalOffset is null))
        {
            (string index, string reason) = template.Index switch
            {
                ArrayIndex => ("array", "few enough to index an array"),
                PairIndex => ("packed matrix", "too many for an array"),
                _ => ("hash table", "too many and too scattered for a matrix"),
            };
            yield return new Decision(
                template.Text, $"{index}, {NameOf(template.Format)}", $"It reads more than one word, and its keys are {reason}.");
        }
    }

    private static string NameOf(RowFormat format) => format switch
    {
        RowFormat.Bytes => "rows of bytes",
        RowFormat.Lanes => "rows of lanes",
        _ => "sparse rows",
    };
}
