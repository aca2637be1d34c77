using System.Text;

namespace CompiledTagger.Training;

/// <summary>A part of a model that was trained, and so can be trained again to be smaller.</summary>
/// <param name="Model">The part as it is.</param>
/// <param name="Share">Its claim on the room, beside the others'.</param>
/// <param name="Train">Trains it with a most size.</param>
internal sealed record TrainedPart(ModelDefinition Model, int Share, Func<long, ModelDefinition> Train);

/// <summary>Shares the most size of a file among the parts of a model.</summary>
/// <param name="size">The most bytes.</param>
/// <param name="table">The knowledge that the parts were trained with, of which each keeps what it has room for.</param>
internal sealed class SizeBudget(long size, Knowledge? table)
{
    public const int MainShare = 5;

    /// <summary>The bytes for a part's heading, and for the note that names its own size.</summary>
    public const int Margin = 64;

    /// <summary>The model if it fits, and otherwise one whose trained parts are each within a share of the room.</summary>
    /// <exception cref="InputException">It would be too large even with no features.</exception>
    public ModelDefinition Fit(ModelDefinition whole, TrainedPart[] parts)
    {
        long excess = SizeOf(whole) - size;
        if (excess <= 0)
        {
            return whole;
        }

        LayerDefinition[] layers = [.. whole.Layers];
        whole.Layers.Clear();
        Dictionary<ModelDefinition, ModelDefinition> smaller = Shrink(parts, whole, excess);
        ModelDefinition main = smaller.GetValueOrDefault(whole, whole);
        main.Layers.AddRange(layers.Select(layer => layer with { Model = smaller.GetValueOrDefault(layer.Model, layer.Model) }));
        return SizeOf(main) <= size ? main : throw TooLarge();
    }

    /// <summary>The bytes that a model takes in a file of its own, or as a layer of another.</summary>
    public static long SizeOf(ModelDefinition model, ModelDefinition? main = null)
    {
        if (main is null)
        {
            return TaggerModel.SizeOf(model);
        }

        using var text = new StringWriter();
        new ModelWriter(model, text).WriteLayer(main);
        return Encoding.UTF8.GetByteCount(text.ToString());
    }

    /// <summary>A model with no weights, lexicon, forms or endings.</summary>
    public static ModelDefinition Bare(ModelDefinition model)
    {
        var bare = new ModelDefinition { Kind = model.Kind, Normalizes = model.Normalizes, Tokenizer = model.Tokenizer };
        (bare.Network, bare.Knowledge) = (model.Network, model.Knowledge);
        bare.Notes.AddRange(model.Notes);
        bare.Tags.AddRange(model.Tags);
        bare.Transitions.AddRange(model.Transitions);
        bare.Templates.AddRange(model.Templates.Select(weights => weights with { Rows = [] }));
        bare.Lists.AddRange(model.Lists);
        bare.Rules.Phrases.AddRange(model.Rules.Phrases);
        bare.Rules.Patterns.AddRange(model.Rules.Patterns);
        bare.Rules.Chars.Add(model.Rules.Chars);
        bare.Rules.Once.AddRange(model.Rules.Once);
        if (model.Morphology is { } morphology)
        {
            bare.Morphology = new Morphology { PrefersKnown = morphology.PrefersKnown };
            bare.Morphology.Analyses.AddRange(morphology.Analyses);
        }

        return bare;
    }

    // What one part does not want of its share goes to the others.
    private Dictionary<ModelDefinition, ModelDefinition> Shrink(TrainedPart[] parts, ModelDefinition main, long excess)
    {
        Claim[] claims = Array.ConvertAll(parts, part => ClaimOf(part, part.Model == main ? null : main));
        long room = claims.Sum(claim => claim.Wish) - excess;
        if (room < 0)
        {
            throw TooLarge();
        }

        var smaller = new Dictionary<ModelDefinition, ModelDefinition>();
        int shares = parts.Sum(part => part.Share);
        foreach ((TrainedPart part, long floor, long wish) in claims.OrderBy(claim => (double)claim.Wish / claim.Part.Share))
        {
            long allowed = room * part.Share / shares;
            if (wish > allowed)
            {
                smaller[part.Model] = Train(part, floor + allowed);
            }

            room -= Math.Min(wish, allowed);
            shares -= part.Share;
        }

        return smaller;
    }

    private Claim ClaimOf(TrainedPart part, ModelDefinition? main)
    {
        ModelDefinition bare = Bare(part.Model);
        double shareOfKnowledge = 0;
        if (table is not null && bare.Knowledge is not null)
        {
            bare.Knowledge = new WordKnowledge([.. bare.Knowledge.Fields]);
            bare.Lists.RemoveAll(list => table.Lists.Exists(own => own.Name == list.Name));
            shareOfKnowledge = KnowledgePruning.Share;
        }

        long now = SizeOf(part.Model, main);
        long floor = Math.Min(now, (long)((SizeOf(bare, main) + Margin) / (1 - shareOfKnowledge)));
        return new Claim(part, floor, now - floor);
    }

    // The part was trained before with the same options, so only its size can be at fault.
    private ModelDefinition Train(TrainedPart part, long most)
    {
        try
        {
            return part.Train(most);
        }
        catch (InputException)
        {
            throw TooLarge();
        }
    }

    private InputException TooLarge() =>
        new($"Even with no features, the model and its layers are larger than {size} bytes. Joined models and rules are never pruned.");

    /// <summary>The least that a part can take, and how much more it takes now.</summary>
    private sealed record Claim(TrainedPart Part, long Floor, long Wish);
}
