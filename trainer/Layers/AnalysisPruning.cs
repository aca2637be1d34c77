namespace CompiledTagger.Training;

/// <summary>Makes a layer of analyses fit a size, by keeping the most useful part of each of its tables.</summary>
internal sealed class AnalysisPruning(ModelDefinition whole, ModelDefinition main)
{
    private const int Steps = 14;

    /// <summary>The largest part that fits, or the bare layer if none does.</summary>
    public ModelDefinition Fit(long size)
    {
        if (SizeBudget.SizeOf(whole, main) <= size)
        {
            return whole;
        }

        (double fits, double tooMuch) = (0, 1);
        for (int step = 0; step < Steps; step++)
        {
            double share = (fits + tooMuch) / 2;
            (fits, tooMuch) = SizeBudget.SizeOf(Part(share), main) <= size ? (share, tooMuch) : (fits, share);
        }

        return Part(fits);
    }

    private static IEnumerable<T> First<T>(IEnumerable<T> items, double share) => items.Take((int)(share * items.Count()));

    // Words and rows are listed by frequency. Endings stand in for every word that goes, so more of them stay.
    private ModelDefinition Part(double share)
    {
        ModelDefinition part = SizeBudget.Bare(whole);
        part.Lexicon.AddRange(First(whole.Lexicon, share));
        foreach ((TemplateWeights kept, TemplateWeights all) in part.Templates.Zip(whole.Templates))
        {
            kept.Rows.AddRange(First(all.Rows, share));
        }

        foreach ((string form, (int, string)[] row) in First(whole.Morphology!.Forms, share))
        {
            part.Morphology!.Forms[form] = row;
        }

        var shortestFirst = whole.Morphology.Endings.OrderBy(ending => ending.Key.Suffix.Length);
        foreach ((Ending ending, (int, LemmaEdit)[] row) in First(shortestFirst, Math.Sqrt(share)))
        {
            part.Morphology!.Endings[ending] = row;
        }

        return part;
    }
}
