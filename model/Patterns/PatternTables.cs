using CompiledTagger.CompilerServices;

namespace CompiledTagger.Model;

/// <summary>All the patterns of a model or a layer, as the runtime reads them.</summary>
/// <param name="Data">The table, with two chars for a number.</param>
/// <param name="StateCount">The states of its deterministic automata.</param>
/// <param name="WalkedCount">How many expressions have none, and so are slower.</param>
internal sealed record PatternTables(string Data, int StateCount, int WalkedCount)
{
    /// <summary>Some seconds of work.</summary>
    public const long UsualWork = 300_000_000;

    /// <param name="ofTokens">The patterns of tokens, each with the number that stands for its type.</param>
    /// <param name="ofChars">The patterns of chars, likewise.</param>
    /// <param name="judges">The votes that those name.</param>
    /// <param name="work">The most work to spend on making automata deterministic.</param>
    /// <param name="cancellation">Stops it.</param>
    public static PatternTables Of(
        IEnumerable<(int Type, PatternStep[] Steps)> ofTokens,
        (int Type, CharPattern Pattern)[] ofChars,
        IReadOnlyDictionary<string, Vote> judges,
        long work = UsualWork,
        CancellationToken cancellation = default)
    {
        var table = new TableBuilder();
        Expression[] regexes = Array.ConvertAll(new TokenPatternWriter(table).Write(ofTokens), regex => ExpressionParser.Parse(regex));
        Expression[] expressions = Array.ConvertAll(ofChars, each => each.Pattern.Expression);
        Condition[] conditions = [.. ofChars.SelectMany(each => each.Pattern.Conditions).Select(Plain).Distinct()];
        Expression[] leads = [.. ofChars.Select(each => each.Pattern.Lead).OfType<Expression>().Distinct()];
        var alphabet = new Alphabet(
            [.. regexes, .. expressions, .. leads, .. conditions.Select(each => each.Context).OfType<Expression>()], cancellation);
        var automata = new AutomatonWriter(table, alphabet, work, cancellation);

        ILookup<Expression?, Sought> byLead = expressions
            .Select((expression, number) => new Sought(expression, number))
            .ToLookup(sought => ofChars[sought.Number].Pattern.Lead);
        table.Set(TableField.CharSearch, automata.AddSearch(byLead[null], sifts: true));
        table.Set(TableField.LeadSearch, automata.AddSearch(leads.Select((lead, number) => new Sought(lead, number)), sifts: true));
        table.Set(TableField.LedSearches, table.List(leads.Select(lead => automata.AddSearch(byLead[lead]))));
        table.Set(
            TableField.WithinSearch, automata.AddSearch(regexes.Select((regex, number) => new Sought(regex, number, !regex.IsAnchored))));
        table.Set(
            TableField.WholeSearch,
            automata.AddSearch(regexes.Select((regex, number) => new Sought(new Sequence(regex, Assertion.End), number))));

        Dictionary<Condition, int> places = conditions.ToDictionary(condition => condition, AddCondition);
        table.Set(TableField.CharPatterns, table.List(ofChars.Select(each => AddPattern(each.Type, each.Pattern))));
        automata.Finish();
        return new PatternTables(table.ToData(), automata.StateCount, automata.WalkedCount);

        int AddCondition(Condition condition) => condition.Kind switch
        {
            ConditionKind.Before => automata.AddSearch([new Sought(condition.Context!, 0)], Nfa.Reading.Backward),
            ConditionKind.After => automata.AddSearch([new Sought(condition.Context!, 0)]),
            ConditionKind.Vote => (condition.Vote ?? judges[condition.Judge!]).AddTo(table),
            _ => 0,
        };

        // A vote can need the tags, so it is asked last.
        int AddPattern(int type, CharPattern pattern)
        {
            IEnumerable<int> own = pattern.Conditions
                .OrderBy(condition => condition.Kind)
                .SelectMany(condition => (int[])[(int)condition.Kind, condition.IsNegated ? 1 : 0, places[Plain(condition)]]);
            int parts = pattern.Expression.HasMarks ? automata.AddParts(pattern.Expression) : -1;
            return table.Record(type, parts, table.List(own), pattern.HoldsInside ? 1 : 0);
        }
    }

    // A term that is a whole context is compiled once, however many conditions ask for it or forbid it.
    private static Condition Plain(Condition condition) => condition with { IsNegated = false };
}
