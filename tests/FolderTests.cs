using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace CompiledTagger.Tests;

/// <summary>Each project's folders form a stack: code uses only its own folder and those before it. "." is the project's root.</summary>
public class FolderTests
{
    private const string Usings = """
        global using System;
        global using System.Collections.Generic;
        global using System.IO;
        global using System.Linq;
        """;

    [Theory]
    [InlineData("model", "Syntax Patterns Templates Definition Format")]
    [InlineData("generator", "Reading Checking Planning Emitting Decoders Scorers Layers .")]
    [InlineData("runtime", "Memory Vectors Features Input Tables Text Segmenting Tokenizing Decoding Viterbi Neural Parsing Scoring "
        + "Automata Values Rules Engines Layers Pipeline Results . EarlierGenerators")]
    [InlineData("trainer", "Files Numerics Text Corpora Models Import Knowledge Rules Options Tokenization SetUp Hmm Gates Crf Neural "
        + "Parsing Layers Evaluation .")]
    [InlineData("cli", "Terminal Tagging Documents Commands .")]
    public void A_folder_uses_only_those_before_it(string project, string stack)
    {
        string root = Places.Repository(project);
        string[] folders = stack.Split(' ');
        (string Path, string Code)[] files = [.. Directory.GetFiles(root, "*.cs", SearchOption.AllDirectories)
            .Select(file => (Path.GetRelativePath(root, file).Replace('\\', '/'), File.ReadAllText(file)))];

        Assert.Equal(folders.Order(), files.Select(file => FolderOf(file.Path)).Distinct().Order());
        Assert.All(UsesOfLaterFolders(files, folders), use => Assert.Fail(use));
    }

    [Theory]
    [InlineData("class Low { object Make() => new High(); }", "A/a.cs uses High of B")]
    [InlineData("class Low { int Count() => \"\".Letters(); }", "A/a.cs uses Letters of B")]
    [InlineData("partial class Both { int Count() => Late; }", "A/a.cs uses Late of B")]
    [InlineData("partial class Both { int High => 1; int Count(Both other) => High; }", "")]
    public void The_check_finds_types_extensions_and_parts_of_types(string low, string found)
    {
        const string High =
            "class High; static class Texts { public static int Letters(this string s) => 0; } partial class Both { int Late; }";

        Assert.Equal(found, string.Join('\n', UsesOfLaterFolders([("A/a.cs", low), ("B/b.cs", High)], ["A", "B"])));
    }

    private static string FolderOf(string path) => path.Split('/') is [var folder, _, ..] ? folder : ".";

    private static IEnumerable<string> UsesOfLaterFolders((string Path, string Code)[] files, string[] folders)
    {
        var language = new CSharpParseOptions(LanguageVersion.Preview, preprocessorSymbols: ["NET"]);
        SyntaxTree[] trees = [.. files.Select(file => CSharpSyntaxTree.ParseText(file.Code, language, file.Path))];
        var compilation = CSharpCompilation.Create(
            "CompiledTagger.Tests", [.. trees, CSharpSyntaxTree.ParseText(Usings, language)], References());
        int Rank(SyntaxTree tree) => Array.IndexOf(folders, FolderOf(tree.FilePath));

        // Binding every name would take long, so only those are bound that a later folder declares.
        ILookup<string, int> ranks = trees
            .SelectMany(EntriesOf, (tree, name) => (name, Rank: Rank(tree)))
            .ToLookup(e => e.name, e => e.Rank);
        foreach (SyntaxTree tree in trees)
        {
            SemanticModel model = compilation.GetSemanticModel(tree);
            IEnumerable<ISymbol> used = tree.GetRoot().DescendantNodes()
                .OfType<SimpleNameSyntax>()
                .Where(name => ranks[name.Identifier.Text].Any(rank => rank > Rank(tree)))
                .Select(name => model.GetSymbolInfo(name).Symbol)
                .Where(symbol => symbol is { DeclaringSyntaxReferences.IsEmpty: false } and not INamespaceSymbol);
            foreach (ISymbol symbol in used.DistinctBy(symbol => symbol.Name + symbol.DeclaringSyntaxReferences[0].SyntaxTree.FilePath))
            {
                int rank = symbol.DeclaringSyntaxReferences.Min(place => Rank(place.SyntaxTree));
                if (rank > Rank(tree))
                {
                    yield return $"{tree.FilePath} uses {symbol.Name} of {folders[rank]}";
                }
            }
        }
    }

    // The names through which other code can first reach a file: its types, its extension methods and the members of its partial types.
    private static IEnumerable<string> EntriesOf(SyntaxTree tree) =>
        tree.GetRoot().DescendantNodes().Select(node => node switch
        {
            BaseTypeDeclarationSyntax type => type.Identifier.Text,
            MethodDeclarationSyntax method when IsInPartial(method) || method.ParameterList.GetText().ToString().Contains("this ") =>
                method.Identifier.Text,
            PropertyDeclarationSyntax property when IsInPartial(property) => property.Identifier.Text,
            VariableDeclaratorSyntax { Parent.Parent: FieldDeclarationSyntax field } variable when IsInPartial(field) =>
                variable.Identifier.Text,
            _ => null,
        }).OfType<string>();

    private static bool IsInPartial(SyntaxNode member) =>
        member.Parent is TypeDeclarationSyntax type && type.Modifiers.Any(SyntaxKind.PartialKeyword);

    private static IEnumerable<MetadataReference> References() =>
        [.. ModelCompiler.References, MetadataReference.CreateFromFile(typeof(Enumerable).Assembly.Location)];
}
