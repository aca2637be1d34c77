namespace CompiledTagger.Generator.Planning;

/// <summary>Shares out the 16 MB of string literals that an assembly can hold, and leaves some for the user's own.</summary>
internal static class LiteralBudget
{
    private const int Bytes = 12 << 20;

    /// <summary>Whether there is room for a model's tables, after those of the project's earlier models that fit.</summary>
    public static bool HasRoom(ModelPlan plan, IEnumerable<ModelPlan> earlier)
    {
        int room = Bytes;
        foreach (ModelPlan other in earlier)
        {
            room -= other.Layout.Size <= room ? other.Layout.Size : 0;
        }

        return plan.Layout.Size <= room;
    }
}
