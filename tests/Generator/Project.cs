using System.Collections.Immutable;
using CompiledTagger.Generator;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Text;

namespace CompiledTagger.Tests;

/// <summary>An additional file with its item metadata.</summary>
internal sealed class ModelFile(string path, string text, params string[] metadata) : AdditionalText
{
    public override string Path => path;

    public string[] Metadata => metadata;

    public override SourceText GetText(CancellationToken cancellationToken = default) => text is null ? null : SourceText.From(text);
}

/// <summary>A user's project, as the compiler presents it to the generator.</summary>
internal sealed class Project
{
    private static readonly CSharpParseOptions s_language = new(LanguageVersion.CSharp12, DocumentationMode.Diagnose);

    public Project(params ModelFile[] files) => Driver = CSharpGeneratorDriver.Create(
        [new TaggerGenerator().AsSourceGenerator()],
        files,
        s_language,
        new Options(),
        new GeneratorDriverOptions(default, trackIncrementalGeneratorSteps: true));

    public GeneratorDriver Driver { get; set; }

    public CSharpCompilation Compilation { get; set; } =
        CSharpCompilation.Create(
            "App", [Source("")], ModelCompiler.References, new CSharpCompilationOptions(OutputKind.DynamicallyLinkedLibrary));

    public Compilation Output { get; private set; }

    public static SyntaxTree Source(string code) => CSharpSyntaxTree.ParseText(code, s_language);

    public ImmutableArray<Diagnostic> Generate()
    {
        Driver = Driver.RunGeneratorsAndUpdateCompilation(Compilation, out Compilation output, out ImmutableArray<Diagnostic> diagnostics);
        Output = output;
        return diagnostics;
    }

    /// <summary>Builds with no diagnostic at all, and loads the result.</summary>
    public System.Reflection.Assembly Build()
    {
        Assert.Empty(Generate());
        using var assembly = new MemoryStream();
        Assert.DoesNotContain(
            Output.Emit(assembly).Diagnostics,
            diagnostic => diagnostic.Severity >= DiagnosticSeverity.Warning && diagnostic.Id != "CS1701");
        return System.Reflection.Assembly.Load(assembly.ToArray());
    }

    private sealed class Options : AnalyzerConfigOptionsProvider
    {
        public override AnalyzerConfigOptions GlobalOptions => new Pairs(["build_property.RootNamespace=App"]);

        public override AnalyzerConfigOptions GetOptions(SyntaxTree tree) => new Pairs([]);

        public override AnalyzerConfigOptions GetOptions(AdditionalText textFile) =>
            new Pairs([.. ((ModelFile)textFile).Metadata.Select(pair => "build_metadata.AdditionalFiles." + pair)]);
    }

    private sealed class Pairs(string[] pairs) : AnalyzerConfigOptions
    {
        public override bool TryGetValue(string key, out string value) =>
            (value = Array.Find(pairs, pair => pair.StartsWith(key + "=", StringComparison.Ordinal))?[(key.Length + 1)..]) is not null;
    }
}
