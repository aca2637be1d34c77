using CompiledTagger.CompilerServices;

namespace CompiledTagger.Tests;

/// <summary>The algorithm alone, with no generated code around it.</summary>
public class PrunedViterbiTests
{
    private const int Tags = 3, Stride = 8;

    // Tag 1 is much the best to come from for tag 2.
    private static readonly short[] s_transitions = Rows([0, 0, 0], [0, 0, 10], [0, 0, 0], [0, 0, 0]);

    [Fact]
    public void A_tag_within_its_margin_of_the_leader_can_still_win() => Assert.Equal([1, 2], Decode(margin: 9, [5, 1, 0], [0, 0, 0]));

    [Fact]
    public void A_tag_beyond_its_margin_is_never_stepped_from()
    {
        Assert.Equal([0, 0], Decode(margin: 9, [12, 1, 0], [0, 0, 0]));

        // A margin that is too small shows that it is the margin that decides.
        Assert.Equal([0, 0], Decode(margin: 3, [5, 1, 0], [0, 0, 0]));
    }

    [Fact]
    public void Of_paths_that_tie_the_one_with_earlier_tags_wins() => Assert.Equal([0, 0], Decode(margin: 10, [11, 1, 0], [0, 0, 0]));

    private static int[] Decode(short margin, params short[][] emissions)
    {
        short[] margins = Rows([-1, margin, -1], [0, -1, -1], [0, margin, -1], [0, 0, 0]);
        int[] path = new int[emissions.Length];
        var scratch = new Scratch(new byte[1024]);
        Assert.True(
            PrunedViterbi.Decode<Shape, Lanes128<short>, Lanes128<short>, short>(
                Rows(emissions), s_transitions, margins, path, ref scratch));
        return path;
    }

    private static short[] Rows(params short[][] rows) => [.. rows.SelectMany(row => row.Concat(new short[Stride - Tags]))];

    private struct Shape : IModelShape
    {
        public static int TagCount => Tags;

        public static int Stride => PrunedViterbiTests.Stride;

        public static int Order => 1;
    }
}
