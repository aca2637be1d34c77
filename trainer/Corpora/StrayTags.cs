using static CompiledTagger.CompilerServices.SpanScheme;

namespace CompiledTagger.Training;

/// <summary>Finds the tags that would spoil a corpus's spans: another name for <c>O</c>, or a slip among tags that have prefixes.</summary>
internal static class StrayTags
{
    private const double MostStrayTokens = 0.05;

    private static readonly string[] s_outsideNames =
        ["0", "o", "other", "others", "out", "outside", "none", "null", "na", "n/a", "_", "-"];

    /// <summary>How to rename a tag that can only mean <c>O</c>, if there is one.</summary>
    /// <exception cref="InputException">There is a stray tag, and the options refuse one.</exception>
    public static Dictionary<string, string>? Judge(Corpus corpus, CorpusOptions options, ReadingNotes notes)
    {
        Dictionary<string, int> counts = corpus.SelectMany(sentence => sentence.TagArray).Counts();
        string[] strays = [.. counts.Keys.Where(tag => !IsSpanTag(tag))];
        if (strays.All(options.ModelTags.Contains))
        {
            return null;
        }

        bool hasPrefixes = counts.Keys.Any(tag => tag is ['B' or 'I', '-', _, ..]), isMostlySpans = strays.Length * 3 <= counts.Count;
        string? outside = counts.ContainsKey("O") ? null : strays.Where(IsOutsideName).MaxBy(tag => counts[tag]);
        if (outside is not null && hasPrefixes && (strays.Length == 1 || isMostlySpans))
        {
            notes.Add(corpus[0].File, 0, $"file(s) have {Fields.Show(outside)} outside their spans, which was read as O");
            Dictionary<string, string> map = new() { [outside] = "O" };
            Judge(corpus.MapTags(map), options, notes);
            return map;
        }

        if (outside is not null && !counts.Keys.All(tag => tag.All(char.IsAsciiDigit)) && counts[outside] == counts.Values.Max())
        {
            notes.Add(
                corpus[0].File,
                0,
                $"file(s) have the tag {Fields.Show(outside)}. If it marks what is outside any span, add --map {outside}=O");
        }

        if (hasPrefixes && (isMostlySpans || strays.Sum(tag => counts[tag]) <= MostStrayTokens * corpus.TokenCount))
        {
            Report(corpus, options, notes);
        }

        return null;
    }

    private static bool IsOutsideName(string tag) => s_outsideNames.Contains(tag, StringComparer.OrdinalIgnoreCase);

    private static void Report(Corpus corpus, CorpusOptions options, ReadingNotes notes)
    {
        foreach (LabeledSentence sentence in corpus)
        {
            foreach (int index in Enumerable.Range(0, sentence.Length).Where(index => !IsSpanTag(sentence.TagArray[index])))
            {
                (string tag, long line) = (sentence.TagArray[index], sentence.Line + (sentence.LinesDown?[index] ?? 0));
                if (options.RefusesStrayTags)
                {
                    throw new InputException(
                        sentence.File,
                        line,
                        $"Most tags mark spans, but {Fields.Show(tag)} cannot, so no spans would be told. "
                        + "Correct it, or rename it with --map. If the file is right as it is, add --force.");
                }

                notes.Add(
                    sentence.File, line, "tag(s) cannot mark spans as most do, so no spans will be told. Correct or rename them", tag);
            }
        }
    }
}
