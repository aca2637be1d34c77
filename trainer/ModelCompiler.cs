using System.Reflection;
using System.Runtime.Loader;
using System.Security.Cryptography;
using System.Text;
using CompiledTagger.CompilerServices;
using CompiledTagger.Generator;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Emit;

namespace CompiledTagger.Training;

/// <summary>Compiles a model in memory into the same code that a build would.</summary>
internal static class ModelCompiler
{
    private const int MostCached = 64;

    private static readonly TaggerName s_name = new("model.tagger", "", "CompiledModel", "public");

    public static IReadOnlyList<MetadataReference> References => LazyReferences.All;

    public static ITagger<int> Compile(TaggerModel model, string? cacheFolder)
    {
        string? cached = cacheFolder is null ? null : Path.Combine(cacheFolder, KeyOf(model) + ".bin");
        if (cached is null || ReadCached(cached) is not { } assembly)
        {
            assembly = Emit(SourcesOf(model));
            if (cached is not null)
            {
                Store(cached, assembly);
            }
        }

        return Load(assembly);
    }

    public static string[] SourcesOf(TaggerModel model)
    {
        ModelPlan plan = model.Plan();
        return [TaggerEmitter.Emit(plan, s_name), DataEmitter.Emit(plan.Data, s_name, plan.Data.Length <= Output.LiteralBudget)];
    }

    public static byte[] Emit(IEnumerable<string> sources, bool checkOverflow = false)
    {
        var options = new CSharpCompilationOptions(OutputKind.DynamicallyLinkedLibrary, optimizationLevel: OptimizationLevel.Release, checkOverflow: checkOverflow, deterministic: true);
        var language = new CSharpParseOptions(LanguageVersion.CSharp12);
        using var assembly = new MemoryStream();
        EmitResult result = CSharpCompilation.Create(s_name.Class, sources.Select((source, index) => CSharpSyntaxTree.ParseText(source, language, $"{index}.g.cs")), References, options).Emit(assembly);
        Diagnostic[] faults = [.. result.Diagnostics.Where(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error || diagnostic is { Severity: DiagnosticSeverity.Warning, Location.IsInSource: true })];
        return faults.Length == 0 ? assembly.ToArray() : throw new InvalidOperationException("The generated code is faulty. Please report this: " + string.Join('\n', faults.Take(5)));
    }

    public static ITagger<int> Load(byte[] assembly)
    {
        // Not collectible: such assemblies run without tiered compilation and reach their statics more slowly.
        Assembly loaded = new AssemblyLoadContext(s_name.Class).LoadFromStream(new MemoryStream(assembly));
        return new Tagger<int>((TaggerEngine)Activator.CreateInstance(loaded.GetTypes().Single(type => type.BaseType == typeof(TaggerEngine)))!);
    }

    private static string KeyOf(TaggerModel model)
    {
        Type[] makers = [typeof(ModelDefinition), typeof(ModelPlan), typeof(TaggerEngine), typeof(ModelCompiler), typeof(object)];
        string builds = string.Concat(makers.Select(type => type.Module.ModuleVersionId));
        return Convert.ToHexString(SHA256.HashData(Encoding.UTF8.GetBytes(builds + model)));
    }

    // An entry ends with its own hash, so a damaged one is compiled again. A cache that cannot be used is no error.
    private static byte[]? ReadCached(string path)
    {
        try
        {
            byte[] entry = File.Exists(path) ? File.ReadAllBytes(path) : [];
            int length = entry.Length - SHA256.HashSizeInBytes;
            return length > 0 && SHA256.HashData(entry.AsSpan(0, length)).AsSpan().SequenceEqual(entry.AsSpan(length)) ? entry[..length] : null;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    private static void Store(string path, byte[] assembly)
    {
        try
        {
            DirectoryInfo folder = Directory.CreateDirectory(Path.GetDirectoryName(path)!);
            AtomicFile.Write(path, [.. assembly, .. SHA256.HashData(assembly)]);
            IEnumerable<FileInfo> entries = folder.GetFiles("*.bin").Where(file => file.Name.Length == Path.GetFileName(path).Length);
            entries.OrderByDescending(file => file.LastWriteTimeUtc).Skip(MostCached).ToList().ForEach(file => file.Delete());
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or InputException)
        {
            // The next run compiles again.
        }
    }

    // In a class of its own, so that a cached model never loads the compiler.
    private static class LazyReferences
    {
        private static readonly string[] s_framework =
            ["System.Private.CoreLib", "System.Runtime", "System.Memory", "System.Runtime.Intrinsics", "System.Runtime.InteropServices", "System.Collections"];

        public static readonly MetadataReference[] All =
        [
            .. s_framework.Select(name => MetadataReference.CreateFromFile(Path.Combine(Path.GetDirectoryName(typeof(object).Assembly.Location)!, name + ".dll"))),
            MetadataReference.CreateFromFile(typeof(TaggerEngine).Assembly.Location),
        ];
    }
}
