using System.Text;

namespace CompiledTagger.Training;

/// <summary>A part of a model that was trained, and so can be trained again to be smaller.</summary>
/// <param name="Model">The part as it is.</param>
/// <param name="Share">Its claim on the room, beside the others'.</param>
/// <param name="Train">Trains it with a most size.</param>
internal sealed record TrainedPart(ModelDefinition Model, int Share, Func<long, ModelDefinition> Train);

/// <summary>Shares the most size of a file among the parts of a model.</summary>
internal static class SizeBudget
{
    public const int MainShare = 5;

    // For a part's heading, and for the note that names its own size.
    private const int Margin = 64;

    /// <summary>Each part as it is if all fit, and otherwise within its share. What one does not use goes to the others.</summary>
    /// <param name="parts">The parts.</param>
    /// <param name="main">The main tagger, without its layers.</param>
    /// <param name="spare">How far the whole is below the size that it may have. It is negative if it is too large.</param>
    /// <returns>Null if the parts would be too large even with no features.</returns>
    public static ModelDefinition[]? Fit(IReadOnlyList<TrainedPart> parts, ModelDefinition main, long spare)
    {
        ModelDefinition[] fitted = [.. parts.Select(part => part.Model)];
        if (spare >= 0)
        {
            return fitted;
        }

        long[] floors = [.. parts.Select(part => SizeOf(Bare(part.Model), part.Model == main ? null : main) + Margin)];
        long[] wishes = [.. parts.Select((part, index) => SizeOf(part.Model, part.Model == main ? null : main) - floors[index])];
        long room = spare + wishes.Sum();
        if (room < 0)
        {
            return null;
        }

        int shares = parts.Sum(part => part.Share);
        foreach (int index in Enumerable.Range(0, parts.Count).OrderBy(index => (double)wishes[index] / parts[index].Share))
        {
            long allowed = room * parts[index].Share / shares;
            if (wishes[index] > allowed)
            {
                fitted[index] = parts[index].Train(floors[index] + allowed);
            }

            room -= Math.Min(wishes[index], allowed);
            shares -= parts[index].Share;
        }

        return fitted;
    }

    /// <summary>The bytes that a model takes in a file of its own, or as a layer of another.</summary>
    public static long SizeOf(ModelDefinition model, ModelDefinition? main = null)
    {
        if (main is null)
        {
            return Encoding.UTF8.GetByteCount(TaggerModel.TextOf(model));
        }

        using var text = new StringWriter();
        new ModelWriter(model, text).WriteLayer(main);
        return Encoding.UTF8.GetByteCount(text.ToString());
    }

    /// <summary>A model with all that pruning can take from it gone.</summary>
    public static ModelDefinition Bare(ModelDefinition model)
    {
        var bare = new ModelDefinition { Kind = model.Kind, Normalizes = model.Normalizes, Tokenizer = model.Tokenizer };
        bare.Network = model.Network;
        bare.Notes.AddRange(model.Notes);
        bare.Tags.AddRange(model.Tags);
        bare.Transitions.AddRange(model.Transitions);
        bare.Templates.AddRange(model.Templates.Select(weights => weights with { Rows = [] }));
        if (model.Morphology is { } morphology)
        {
            bare.Morphology = new Morphology();
            bare.Morphology.Analyses.AddRange(morphology.Analyses);
        }

        return bare;
    }
}
