using System.Collections.Immutable;
using CompiledTagger.Generator.Emitting;
using CompiledTagger.Generator.Planning;
using CompiledTagger.Generator.Planning.Tables;

namespace CompiledTagger.Generator.Decoders;

/// <summary>For a few tags whose scores are doubles: scalar code with a term for each possible transition.</summary>
internal sealed class UnrolledDecoder : IDecoder
{
    private const int MostTags = 8;

    public string Name => "unrolled";

    public DecoderPlan? TryPlan(DecodingProblem problem, SectionSet sections)
    {
        // Vectors of 16-bit lanes are faster with any number of tags.
        LanePlan lanes = problem.Narrowest;
        if (problem.Order > 1 || lanes.IsShort || problem.TagCount > MostTags)
        {
            return null;
        }

        string reason = $"With up to {MostTags} tags, a term for each transition is faster than vectors of doubles.";
        return new DecoderPlan(Name, reason, UsesVectors: false, lanes, TransitionPlan.Of(problem, lanes, sections));
    }

    public EnginePart Emit(TaggerPlan plan)
    {
        ImmutableArray<ImmutableArray<double>> steps = plan.Decoder.Transitions!.Steps.Rows;
        int[] tags = [.. Enumerable.Range(0, plan.Lanes.TagCount)];
        return new EnginePart(Code.Of($$"""
            /// <summary>Replaces each emission by the score of the best path to it. Impossible steps are left out.</summary>
            public static bool FindPath(scoped in Sentence sentence, Span<int> path, scoped ref Scratch scratch)
            {
                Span<double> columns = Emit(sentence, ref scratch);
                {{tags.Select(tag => $"columns[{tag}] += {Start(tag)}; // {Literals.Tag(plan.Facts.Tags[tag])}")}}
                for (int start = Stride; start < columns.Length; start += Stride)
                {
                    Span<double> before = columns.Slice(start - Stride, TagCount), now = columns.Slice(start, TagCount);
                    {{tags.Select(tag => $"now[{tag}] += {Largest(WaysTo(tag))}; // {Literals.Tag(plan.Facts.Tags[tag])}")}}
                }

                return ScalarViterbi.TraceBack(columns, Transitions, Ends, path);
            }
            """));

        string Start(int tag) => double.IsInfinity(steps[tags.Length][tag]) ? "Never" : Literals.Of(steps[tags.Length][tag]);

        string[] WaysTo(int tag) => [.. tags
            .Where(previous => !double.IsInfinity(steps[previous][tag]))
            .Select(previous => $"before[{previous}]{Literals.Plus(steps[previous][tag])}")];
    }

    // A balanced tree, so that the comparisons can overlap.
    private static string Largest(string[] terms) => terms.Length switch
    {
        0 => "Never",
        1 => terms[0],
        _ => $"Lanes.Max({Largest([.. terms.Take(terms.Length / 2)])}, {Largest([.. terms.Skip(terms.Length / 2)])})",
    };
}
