using System.Text;
using CompiledTagger.Model;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Text;

namespace CompiledTagger.Generator;

/// <summary>Turns each <c>.tagger</c> additional file into a class: read, check, plan the tables, emit.</summary>
[Generator(LanguageNames.CSharp)]
internal sealed class TaggerGenerator : IIncrementalGenerator
{
    public const string PlanStep = "Plan", OutputStep = "Output";

    public void Initialize(IncrementalGeneratorInitializationContext context)
    {
        // The compilation changes with every keystroke, so all that is taken from it is one flag.
        IncrementalValueProvider<bool> isSupported = context.CompilationProvider.Select(static (compilation, _) =>
            compilation is CSharpCompilation { LanguageVersion: >= LanguageVersion.CSharp12 }
            && !compilation.GetTypesByMetadataName("CompiledTagger.CompilerServices.TaggerEngine").IsEmpty);

        // A step runs for every model before the next step runs for any, so the models are planned side by side.
        IncrementalValuesProvider<(AdditionalText File, PlannedModel Model)> planned = context.AdditionalTextsProvider
            .Where(static file => file.Path.EndsWith(".tagger", StringComparison.OrdinalIgnoreCase))
            .Select(static (file, cancellation) => (file, Work: Task.Run(() => PlannedModel.Of(file.GetText(cancellation), cancellation), cancellation)))
            .Select(static (started, _) => (started.file, started.Work.GetAwaiter().GetResult()))
            .WithTrackingName(PlanStep);

        IncrementalValuesProvider<NamedModel> named = planned
            .Combine(context.AnalyzerConfigOptionsProvider)
            .Select(static (input, _) => new NamedModel(TaggerName.Of(input.Left.File, input.Right), input.Left.Model));

        // Models share the class names and the string space of one project. Each keeps only its own part of the
        // outcome, so a change to one model leaves the others' output cached.
        IncrementalValuesProvider<Output> outputs = named
            .Combine(named.Collect())
            .Combine(isSupported)
            .Select(static (input, _) => Output.Of(input.Left.Left, input.Left.Right, input.Right))
            .WithTrackingName(OutputStep);

        context.RegisterSourceOutput(outputs, Emit);
    }

    private static void Emit(SourceProductionContext context, Output output)
    {
        (TaggerName name, PlannedModel model) = output.Model;
        foreach (Problem problem in model.Problems)
        {
            context.ReportDiagnostic(Diagnostics.For(problem, name.Path));
        }

        if (output.Refusal is var (descriptor, message))
        {
            context.ReportDiagnostic(Diagnostics.AtStart(descriptor, name.Path, message));
        }
        else if (model.Plan is { } plan)
        {
            context.AddSource($"{name.FullName.Replace("@", "")}.g.cs", SourceText.From(TaggerEmitter.Emit(plan, name), Encoding.UTF8));
            context.AddSource($"{name.FullName.Replace("@", "")}-data.g.cs", SourceText.From(DataEmitter.Emit(plan.Data, name, output.AsLiteral), Encoding.Unicode));
        }
    }
}
