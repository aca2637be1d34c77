using System.Collections.Immutable;
using CompiledTagger.Generator.Planning;
using CompiledTagger.Generator.Reading;
using CompiledTagger.Model;
using Microsoft.CodeAnalysis.Text;

namespace CompiledTagger.Generator;

/// <summary>A model file, read and planned. It depends on nothing but the file's text, and is compared by reference.</summary>
internal sealed class PlannedModel(ModelPlan? plan, ImmutableArray<Problem> problems)
{
    /// <summary>Null if any problem is an error.</summary>
    public ModelPlan? Plan => plan;

    public ImmutableArray<Problem> Problems => problems;

    public static PlannedModel Of(string path, SourceText? text, CancellationToken cancellation)
    {
        (ModelDefinition? definition, ImmutableArray<Problem> problems) = ParsedModel.Of(path, text, cancellation);
        try
        {
            return new PlannedModel(definition is null ? null : Pipeline.Planner.Plan(definition, cancellation), problems);
        }
        catch (FormatProblem problem)
        {
            return new PlannedModel(null, ImmutableArray.Create(new Problem(problem.Kind, problem.Message, 1, 1, 0)));
        }
    }
}
