using CompiledTagger.Model;

namespace CompiledTagger.Generator;

/// <summary>How a model's tokens get their scores.</summary>
internal abstract record EmissionPlan;

/// <summary>Everything that is decided about a model before any code is written.</summary>
internal sealed record ModelPlan(
    ModelKind Kind,
    int Order,
    IReadOnlyList<string> Tags,
    int ColumnCount,
    bool Normalizes,
    TokenizerRules Tokenizer,
    IReadOnlyList<(string Name, string Value)> Notes,
    LanePlan Lanes,
    TransitionPlan Transitions,
    EmissionPlan Emissions,
    byte[] Data)
{
    public static ModelPlan Of(ModelDefinition model, CancellationToken cancellation)
    {
        var matrix = new TransitionMatrix(model);
        LanePlan lanes = LanePlan.Of(model, matrix);
        var data = new DataBuilder(zeros: (lanes.Stride * lanes.LaneSize) + 16);
        EmissionPlan emissions = model.Kind == ModelKind.Hmm ? HmmPlan.Of(model, lanes, data)
            : model.Attributes is null ? FeaturePlan.Of(model, lanes, data, cancellation)
            : AttributePlan.Of(model.Attributes, lanes, data);
        TransitionPlan transitions = TransitionPlan.Of(model, matrix, lanes, data);
        return new ModelPlan(model.Kind, model.Order, model.Tags, model.ColumnCount, model.Normalizes, model.Tokenizer, model.Notes, lanes, transitions, emissions, data.ToArray());
    }
}
