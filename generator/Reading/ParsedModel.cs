using System.Collections.Immutable;
using CompiledTagger.Model;
using Microsoft.CodeAnalysis.Text;

namespace CompiledTagger.Generator.Reading;

/// <summary>A model file as it was read.</summary>
/// <param name="Definition">The model; null if any problem is an error.</param>
/// <param name="Problems">What is wrong with it.</param>
internal sealed record ParsedModel(ModelDefinition? Definition, ImmutableArray<Problem> Problems)
{
    public static ParsedModel Of(string path, SourceText? text, CancellationToken cancellation)
    {
        if (text is null)
        {
            return Refused(ProblemKind.Encoding, "The file cannot be read as text. Check that it exists, and save it as UTF-8.");
        }

        if (text.Length > Limits.FileChars)
        {
            return Refused(ProblemKind.Limit, ModelText.TooLong);
        }

        ModelDefinition? definition = ModelReader.Read(CodePages.Undo(path, text), out IReadOnlyList<Problem> problems, cancellation);
        return new ParsedModel(definition, problems.ToImmutableArray());
    }

    private static ParsedModel Refused(ProblemKind kind, string message) =>
        new(null, ImmutableArray.Create(new Problem(kind, message, 1, 1, 0)));
}
