using System.Collections.Immutable;
using System.Text;
using CompiledTagger.Generator.Checking;
using CompiledTagger.Generator.Emitting;
using CompiledTagger.Generator.Planning;
using CompiledTagger.Generator.Reading;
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

    // The oldest compiler that can load the generator has no name for it, and its preview is a higher number.
    private const LanguageVersion CSharp14 = (LanguageVersion)1400;

    public void Initialize(IncrementalGeneratorInitializationContext context)
    {
        // The compilation changes with every keystroke, so all that is taken from it is one flag.
        IncrementalValueProvider<bool> isSupported = context.CompilationProvider.Select(static (compilation, _) =>
            compilation is CSharpCompilation { LanguageVersion: >= LanguageVersion.CSharp12 }
            && !compilation.GetTypesByMetadataName("CompiledTagger.CompilerServices.TaggerEngine").IsEmpty);

        IncrementalValueProvider<bool> allowsExtensions = context.ParseOptionsProvider.Select(static (options, _) =>
            options is CSharpParseOptions { LanguageVersion: >= CSharp14 } && Enum.IsDefined(typeof(LanguageVersion), CSharp14));

        // A step runs for every model before the next step runs for any, so the models are planned side by side.
        IncrementalValuesProvider<(AdditionalText File, PlannedModel Model)> planned = context.AdditionalTextsProvider
            .Where(static file => file.Path.EndsWith(".tagger", StringComparison.OrdinalIgnoreCase))
            .Select(static (file, cancellation) => (file, Work: Task.Run(() => Plan(file, cancellation), cancellation)))
            .Select(static (started, _) => (started.file, started.Work.GetAwaiter().GetResult()))
            .WithTrackingName(PlanStep);

        IncrementalValuesProvider<NamedModel> named = planned
            .Combine(context.AnalyzerConfigOptionsProvider)
            .Select(static (input, _) => Name(TaggerName.Of(input.Left.File, input.Right), input.Left.Model))
            .Combine(allowsExtensions)
            .Select(static (input, _) => input.Left with { Name = input.Left.Name with { AllowsExtensions = input.Right } });

        // Models share the class names and the string space of one project. Each keeps only its own part of the
        // outcome, so a change to one model leaves the others' output cached.
        IncrementalValuesProvider<Output> outputs = named
            .Collect()
            .Combine(isSupported)
            .SelectMany(static (input, _) => Place(input.Left, input.Right))
            .WithTrackingName(OutputStep);

        context.RegisterSourceOutput(outputs, Emit);
    }

    private static PlannedModel Plan(AdditionalText file, CancellationToken cancellation) =>
        RecentPlans.Shared.Of(file.Path, file.GetText(cancellation), cancellation);

    // Of a model with errors it is not known which parts it has.
    private static NamedModel Name(TaggerName name, PlannedModel model) => model.Plan is { } plan
        ? new(WithLayers(name, plan), model)
        : new(name with { Parts = default }, model);

    private static TaggerName WithLayers(TaggerName name, ModelPlan plan) => name with
    {
        HasLayers = !plan.Layers.IsEmpty,
        HasLoneEntities = plan.LoneEntities is not null,
        HasParser = plan.HasParser,
    };

    private static ImmutableArray<Output> Place(ImmutableArray<NamedModel> project, bool isSupported)
    {
        Output[] outputs = [.. project.Select((model, index) =>
            new Output(model, Refusal.Of(model.Name, project.Take(index).Select(earlier => earlier.Name), isSupported)))];
        Dictionary<TaggerName, TableHome> homes = TableHome.AllOf([.. outputs
            .Where(output => output is { Refusal: null, Named.Model.Plan: not null })
            .Select(output => (output.Named.Name, output.Named.Model.Plan!.Layout))]);
        return outputs
            .Select(output => output with { Home = homes.TryGetValue(output.Named.Name, out TableHome? home) ? home : null })
            .ToImmutableArray();
    }

    private static void Emit(SourceProductionContext context, Output output)
    {
        (TaggerName name, PlannedModel model) = output.Named;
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
            string file = name.FullName.Replace("@", "");
            context.AddSource($"{file}.g.cs", SourceText.From(Pipeline.Emitter.Emit(plan, name), Encoding.UTF8));
            context.CancellationToken.ThrowIfCancellationRequested();
            string data = DataEmitter.Emit(plan.Layout, name, output.Home!);
            context.AddSource($"{file}-data.g.cs", SourceText.From(data, Encoding.Unicode));
        }
    }

    private sealed record NamedModel(TaggerName Name, PlannedModel Model);

    /// <summary>A model with its place in the project: why it cannot be there, or else where its tables are.</summary>
    private sealed record Output(NamedModel Named, Refusal? Refusal, TableHome? Home = null);
}
