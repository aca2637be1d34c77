using CompiledTagger.CompilerServices;

namespace CompiledTagger.Training;

/// <summary>Has the tags of spans learn partly from one another, since a small corpus has few examples of each.</summary>
/// <remarks>A tag is kin to those of its type and to those of its role. A step is kin to the same step in other types.</remarks>
internal sealed class Kinship
{
    private const float ShareOfType = 0.4f, ShareOfRole = 0.15f, ShareOfStep = 0.3f;

    private readonly float[][] _shares;
    private readonly int[][] _likeSteps;
    private readonly float[] _own;

    public Kinship(CrfProblem problem)
    {
        SpanScheme spans = problem.Spans;
        IEnumerable<int> tags = Enumerable.Range(0, problem.TagCount);
        _own = new float[problem.Stride];
        _shares = [.. tags.Select(tag => tags.Select(other => ShareOf(tag, other)).Concat(_own[problem.TagCount..]).ToArray())];
        _likeSteps =
        [
            .. from previous in tags
               from tag in tags
               group problem.TransitionAt(previous, tag)
                   by (spans.RoleOf(previous), spans.RoleOf(tag), spans.TypeOf(previous) == spans.TypeOf(tag)) into steps
               select steps.ToArray(),
        ];

        float ShareOf(int tag, int other) => tag == other ? 1
            : spans.TypeOf(tag) == spans.TypeOf(other) ? ShareOfType
            : spans.RoleOf(tag) == spans.RoleOf(other) ? ShareOfRole
            : 0;
    }

    /// <summary>Spreads a sentence's gradient over the kin of each tag and step.</summary>
    public void Share(SentenceLattice lattice)
    {
        foreach (int[] steps in _likeSteps)
        {
            float shared = ShareOfStep * steps.Sum(step => lattice.TransitionGradient[step]);
            Array.ForEach(steps, step => lattice.TransitionGradient[step] += shared);
        }

        for (int position = 0; position < lattice.Length; position++)
        {
            Span<float> gradient = lattice.TagGradient(position);
            gradient.CopyTo(_own);
            gradient.Clear();
            for (int tag = 0; tag < _shares.Length; tag++)
            {
                FloatRows.AddScaled(_shares[tag], _own[tag], gradient);
            }
        }
    }
}
