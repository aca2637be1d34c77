using System.Numerics.Tensors;
using System.Runtime.CompilerServices;

namespace CompiledTagger.Training;

/// <summary>What an optimiser does with the gradient of some weights. It is a struct, so that the calls are inlined.</summary>
internal interface IWeightUpdate
{
    /// <summary>Takes the gradient, times a factor, of consecutive weights. They are a whole number of vectors.</summary>
    void Row(int first, Span<float> gradient, float factor);

    void One(int weight, float gradient);
}

/// <summary>Carries a sentence's gradient from its scores back to the weights.</summary>
internal static class WeightUpdates
{
    /// <param name="problem">The layout.</param>
    /// <param name="lattice">The sentence.</param>
    /// <param name="update">What to do.</param>
    /// <param name="negligible">A token whose gradient is nowhere larger than this is skipped. Most are, once the model is good.</param>
    /// <param name="share">Which of several threads this is. Each takes its own features, so no sum depends on their number.</param>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void Apply<TUpdate>(
        CrfProblem problem, SentenceLattice lattice, TUpdate update, float negligible, (int Index, int Count) share)
        where TUpdate : struct, IWeightUpdate
    {
        if (problem.LearnsTransitions && share.Index == 0)
        {
            update.Row(0, lattice.TransitionGradient, 1);
        }

        Occurrences onTags = lattice.OnTags, onPairs = lattice.OnPairs;
        for (int position = 0; position < lattice.Length; position++)
        {
            Span<float> gradient = lattice.TagGradient(position);
            int end = Math.Abs(TensorPrimitives.MaxMagnitude(gradient)) > negligible ? onTags.First[position + 1] : 0;
            for (int index = onTags.First[position]; index < end; index++)
            {
                int feature = onTags.Features[index], first = problem.FirstWeight[feature];
                if (onTags.Values[index] is not 0 and var value && IsMine(feature))
                {
                    if (problem.FirstWeight[feature + 1] - first == gradient.Length)
                    {
                        update.Row(first, gradient, value);
                    }
                    else
                    {
                        Scatter(feature, gradient, value);
                    }
                }
            }

            foreach (int feature in onPairs.At(position))
            {
                if (IsMine(feature))
                {
                    Scatter(feature, lattice.PairGradient(position), 1);
                }
            }
        }

        bool IsMine(int feature) =>
            share.Count == 1 || (int)((((uint)(feature >> 3) * 0x9E3779B1u) * (ulong)share.Count) >> 32) == share.Index;

        void Scatter(int feature, Span<float> gradient, float value)
        {
            for (int weight = problem.FirstWeight[feature]; weight < problem.FirstWeight[feature + 1]; weight++)
            {
                update.One(weight, gradient[problem.Slots[weight]] * value);
            }
        }
    }
}
