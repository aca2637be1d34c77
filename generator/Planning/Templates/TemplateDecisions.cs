using CompiledTagger.Generator.Planning.Tables;

namespace CompiledTagger.Generator.Planning.Templates;

/// <summary>Puts what was decided about a CRF's templates into words.</summary>
internal static class TemplateDecisions
{
    public static IEnumerable<Decision> OfWords(FoldedWords folded, WordProgram word, int local)
    {
        string extent = folded.SpentBudget is null
            ? "That is all the model's words"
            : FormattableString.Invariant($"The rest would pass the budget of {folded.SpentBudget / 1e6:F1} MB");
        yield return new Decision(
            "folding",
            $"{folded.Words.Count} words, {local} templates",
            $"{extent}, and every template that reads only one word.");

        string? slow = word.Calls.FirstOrDefault(call => !call.Function.HasFastForm)?.Function.Name;
        yield return new Decision(
            "other words",
            $"{word.Calls.Length} functions, {word.Lookups.Length} lookups",
            slow is null ? "A short word takes the fast form of each function." : $"'{slow}' has no fast form, so all take loops.");
    }

    public static Decision Of(TemplatePlan joint)
    {
        (string index, string reason) = joint.Index switch
        {
            DirectIndex => ("a row for each key", "few, and most have a row"),
            ArrayIndex => ("array", "few enough to index an array"),
            PairIndex => ("packed matrix", "too many for an array"),
            _ => ("hash table", "too many and too scattered for a matrix"),
        };

        return new Decision(joint.Text, $"{index}, {NameOf(joint.Format)}", $"It cannot be folded, and its keys are {reason}.");
    }

    private static string NameOf(RowFormat format) => format switch
    {
        RowFormat.Bytes or RowFormat.SignedBytes => "rows of bytes",
        RowFormat.Lanes => "rows of lanes",
        _ => "sparse rows",
    };
}
