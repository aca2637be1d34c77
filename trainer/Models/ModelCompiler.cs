using System.Reflection;
using System.Runtime.CompilerServices;
using System.Runtime.Loader;
using CompiledTagger.CompilerServices;
using CompiledTagger.Generator;
using CompiledTagger.Generator.Emitting;
using CompiledTagger.Generator.Planning;
using CompiledTagger.Generator.Planning.Tables;
using CompiledTagger.Generator.Reading;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Emit;

namespace CompiledTagger.Training;

/// <summary>Compiles a model in memory into the same code that a build would.</summary>
internal static class ModelCompiler
{
    // A context starts to unload as soon as nothing refers to it, so each is held for as long as its engine is.
    private static readonly ConditionalWeakTable<TaggerEngine, AssemblyLoadContext> s_contexts = [];
    private static readonly TaggerName s_name = new("model.tagger", "", "CompiledModel", "public");

    public static IReadOnlyList<MetadataReference> References => LazyReferences.All;

    public static ITagger<int> Compile(TaggerModel model, string? cacheFolder, Action? beforeCompiling = null)
    {
        AssemblyCache? cache = cacheFolder is null ? null : new AssemblyCache(cacheFolder, model);
        if (cache?.Read() is not { } assembly)
        {
            _ = model.Definition;
            beforeCompiling?.Invoke();
            assembly = Emit(SourcesOf(model));
            cache?.Write(assembly);
        }

        return Load(assembly);
    }

    public static string[] SourcesOf(TaggerModel model)
    {
        ModelPlan plan = model.Plan();
        TableHome home = TableHome.AllOf([(s_name, plan.Layout)])[s_name];
        return [Pipeline.Emitter.Emit(plan, s_name), DataEmitter.Emit(plan.Layout, s_name, home)];
    }

    public static byte[] Emit(IEnumerable<string> sources, bool checkOverflow = false)
    {
        var options = new CSharpCompilationOptions(
            OutputKind.DynamicallyLinkedLibrary,
            optimizationLevel: OptimizationLevel.Release,
            checkOverflow: checkOverflow,
            deterministic: true);
        var language = new CSharpParseOptions(LanguageVersion.CSharp12);
        using var assembly = new MemoryStream();
        EmitResult result = CSharpCompilation.Create(
            s_name.Class,
            sources.Select((source, index) => CSharpSyntaxTree.ParseText(source, language, $"{index}.g.cs")),
            References,
            options).Emit(assembly);
        Diagnostic[] faults = [.. result.Diagnostics.Where(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error
            || diagnostic is { Severity: DiagnosticSeverity.Warning, Location.IsInSource: true })];
        return faults.Length == 0
            ? assembly.ToArray()
            : throw new InvalidOperationException("The generated code is faulty. Please report this: " + string.Join('\n', faults.Take(5)));
    }

    public static ITagger<int> Load(byte[] assembly)
    {
        var context = new AssemblyLoadContext(s_name.Class, isCollectible: true);
        Assembly loaded = context.LoadFromStream(new MemoryStream(assembly));
        var engine = EngineIn(loaded);
        s_contexts.Add(engine, context);
        return new Tagger<int>(engine);
    }

    /// <summary>The main engine, and not that of a layer.</summary>
    public static TaggerEngine EngineIn(Assembly assembly) =>
        (TaggerEngine)Activator.CreateInstance(
            assembly.GetTypes().Single(type => type.Name.EndsWith("__" + SectionSet.Engine, StringComparison.Ordinal)))!;

    // In a class of its own, so that a cached model never loads the compiler.
    private static class LazyReferences
    {
        private static readonly string[] s_framework =
            [
                "System.Private.CoreLib", "System.Runtime", "System.Memory", "System.Runtime.Intrinsics", "System.Runtime.InteropServices",
                "System.Collections", "System.Text.Json",
            ];

        public static readonly MetadataReference[] All =
        [
            .. s_framework.Select(name =>
                MetadataReference.CreateFromFile(Path.Combine(Path.GetDirectoryName(typeof(object).Assembly.Location)!, name + ".dll"))),
            MetadataReference.CreateFromFile(typeof(TaggerEngine).Assembly.Location),
        ];
    }
}
