namespace CompiledTagger.Training;

/// <summary>The tag that a gate's templates like best at a token, and by how much.</summary>
/// <remarks>Among span tags the lead is O's least at the token and its neighbours, or 0.</remarks>
internal readonly record struct GateLead(int Tag, double Lead)
{
    /// <param name="scores">Tokens by tags.</param>
    /// <param name="model">The model.</param>
    public static GateLead[] AllOf(double[] scores, ModelDefinition model)
    {
        int only = model.OnlySettledTag;
        GateLead[] leads = [.. scores.Chunk(model.Tags.Count).Select(row =>
        {
            int tag = Array.IndexOf(row, row.Max());
            double second = row.Where((_, other) => other != tag).DefaultIfEmpty(double.NegativeInfinity).Max();
            return new GateLead(tag, only < 0 || tag == only ? row[tag] - second : 0);
        })];

        // A token next to a span may belong to it, however it looks alone.
        return only < 0 ? leads : [.. leads.Select((own, token) => own with { Lead = Around(token).Min(each => each.Lead) })];

        GateLead[] Around(int token) => leads[Math.Max(0, token - 1)..Math.Min(leads.Length, token + 2)];
    }

    public static double OpenShare(IEnumerable<GateLead> leads, double margin) =>
        leads.Select(lead => lead.Settles(margin) ? 0.0 : 1).DefaultIfEmpty().Average();

    public bool Settles(double margin) => Lead > margin + CompilerServices.Lattice.Tolerance;
}
