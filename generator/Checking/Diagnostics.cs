using CompiledTagger.Model;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Text;
using static Microsoft.CodeAnalysis.DiagnosticSeverity;

namespace CompiledTagger.Generator.Checking;

/// <summary>The diagnostics. An id never changes its meaning, and each has an entry in docs/diagnostics.md.</summary>
internal static class Diagnostics
{
    private const string Category = "CompiledTagger";

    // The page is packed with the generator, so the link is relative to the package or the repository.
    private const string Manual = "docs/diagnostics.md#";

    public static readonly DiagnosticDescriptor BadName =
        new("CT0013", "The tagger's name is not valid", "{0}", Category, Error, true, helpLinkUri: Manual + "ct0013");

    public static readonly DiagnosticDescriptor NameCollision =
        new("CT0014", "Two taggers have the same name", "{0}", Category, Error, true, helpLinkUri: Manual + "ct0014");

    public static readonly DiagnosticDescriptor UnsupportedTarget =
        new("CT0015", "The target framework is not supported", "{0}", Category, Error, true, helpLinkUri: Manual + "ct0015");

    private static readonly DiagnosticDescriptor s_syntax =
        new("CT0001", "A row is malformed", "{0}", Category, Error, true, helpLinkUri: Manual + "ct0001");

    private static readonly DiagnosticDescriptor s_header =
        new("CT0002", "The header is wrong", "{0}", Category, Error, true, helpLinkUri: Manual + "ct0002");

    private static readonly DiagnosticDescriptor s_newerVersion =
        new("CT0003", "The model is in a newer format", "{0}", Category, Error, true, helpLinkUri: Manual + "ct0003");

    private static readonly DiagnosticDescriptor s_section =
        new("CT0004", "A section is unknown or misplaced", "{0}", Category, Error, true, helpLinkUri: Manual + "ct0004");

    private static readonly DiagnosticDescriptor s_unknownTag =
        new("CT0005", "A tag is not in [tags]", "{0}", Category, Error, true, helpLinkUri: Manual + "ct0005");

    private static readonly DiagnosticDescriptor s_duplicate =
        new("CT0006", "Something is listed twice", "{0}", Category, Error, true, helpLinkUri: Manual + "ct0006");

    private static readonly DiagnosticDescriptor s_score =
        new("CT0007", "A score is not valid", "{0}", Category, Error, true, helpLinkUri: Manual + "ct0007");

    private static readonly DiagnosticDescriptor s_template =
        new("CT0008", "A template is not valid", "{0}", Category, Error, true, helpLinkUri: Manual + "ct0008");

    private static readonly DiagnosticDescriptor s_truncated =
        new("CT0009", "The model is empty or cut short", "{0}", Category, Error, true, helpLinkUri: Manual + "ct0009");

    private static readonly DiagnosticDescriptor s_encoding =
        new("CT0010", "The file is not Unicode text", "{0}", Category, Error, true, helpLinkUri: Manual + "ct0010");

    private static readonly DiagnosticDescriptor s_limit =
        new("CT0011", "The model is past a limit", "{0}", Category, Error, true, helpLinkUri: Manual + "ct0011");

    private static readonly DiagnosticDescriptor s_deadEnd =
        new("CT0012", "Nothing can follow a tag", "{0}", Category, Warning, true, helpLinkUri: Manual + "ct0012");

    // In the order of ProblemKind.
    private static readonly DiagnosticDescriptor[] s_problems =
    [
        s_syntax, s_header, s_newerVersion, s_section, s_unknownTag, s_duplicate,
        s_score, s_template, s_truncated, s_encoding, s_limit, s_deadEnd,
    ];

    public static DiagnosticDescriptor DescriptorOf(ProblemKind kind) => s_problems[(int)kind - 1];

    public static Diagnostic For(Problem problem, string path)
    {
        var start = new LinePosition(problem.Line - 1, problem.Column - 1);
        var place = new LinePositionSpan(start, new LinePosition(start.Line, start.Character + problem.Length));
        var location = Location.Create(path, new TextSpan(problem.Offset, problem.Length), place);
        return Diagnostic.Create(DescriptorOf(problem.Kind), location, problem.Message);
    }

    public static Diagnostic AtStart(DiagnosticDescriptor descriptor, string path, string message) =>
        Diagnostic.Create(descriptor, Location.Create(path, default, default), message);
}
