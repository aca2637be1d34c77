using System.Collections.Immutable;
using CompiledTagger.Model;
using Microsoft.CodeAnalysis.Text;

namespace CompiledTagger.Generator;

/// <summary>A model file, read and planned. It depends on nothing but the file's text.</summary>
internal sealed class PlannedModel
{
    private const int MostRemembered = 16;

    // A command-line build runs the pipeline afresh, but inside a compiler server that outlives it. Remembering the
    // last few plans there spares each build after the first the reading and planning of models that did not change.
    private static readonly List<PlannedModel> s_recent = [];

    private readonly ImmutableArray<byte> _checksum;

    private PlannedModel(ModelPlan? plan, IReadOnlyList<Problem> problems, ImmutableArray<byte> checksum) =>
        (Plan, Problems, _checksum) = (plan, problems, checksum);

    /// <summary>Null if any problem is an error.</summary>
    public ModelPlan? Plan { get; }

    public IReadOnlyList<Problem> Problems { get; }

    public static PlannedModel Of(SourceText? text, CancellationToken cancellation)
    {
        if (text is null || text.Length > Limits.FileChars)
        {
            return Refused(text is null
                ? new Problem(ProblemKind.Encoding, "The file cannot be read as text. Check that it exists, and save it as UTF-8.", 1, 1, 0)
                : new Problem(ProblemKind.Limit, ModelText.TooLong, 1, 1, 0));
        }

        ImmutableArray<byte> checksum = text.GetChecksum();
        lock (s_recent)
        {
            if (s_recent.Find(model => !checksum.IsEmpty && model._checksum.SequenceEqual(checksum)) is { } remembered)
            {
                return remembered;
            }
        }

        PlannedModel planned = Of(text.ToString(), checksum, cancellation);
        lock (s_recent)
        {
            s_recent.Insert(0, planned);
            s_recent.RemoveRange(Math.Min(s_recent.Count, MostRemembered), Math.Max(0, s_recent.Count - MostRemembered));
        }

        return planned;
    }

    private static PlannedModel Of(string text, ImmutableArray<byte> checksum, CancellationToken cancellation)
    {
        try
        {
            ModelDefinition? model = ModelReader.Read(text, out IReadOnlyList<Problem> problems);
            return new PlannedModel(model is null ? null : ModelPlan.Of(model, cancellation), problems, checksum);
        }
        catch (FormatProblem problem)
        {
            return Refused(new Problem(problem.Kind, problem.Message, 1, 1, 0));
        }
    }

    private static PlannedModel Refused(Problem problem) => new(null, [problem], ImmutableArray<byte>.Empty);
}
