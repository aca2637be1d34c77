namespace CompiledTagger.Training;

/// <summary>
/// Chooses the one feature to read from all the WebAnno files of an export, each of which lists only the layers that it uses.
/// </summary>
internal static class WebAnnoLayers
{
    /// <summary>Gives the export the documents or the sentences of its layered files.</summary>
    public static void Choose(Export export, string? wanted, ReadingNotes notes)
    {
        WebAnnoFeature? feature = export.Layered.Count == 0 ? null : FeatureOf(export, wanted, notes);
        foreach (WebAnnoFile file in export.Layered)
        {
            if (feature?.Layer != "POS")
            {
                export.Documents.Add(file.DocumentOf(feature));
                continue;
            }

            foreach (LabeledSentence sentence in file.SentencesOf(feature))
            {
                if (sentence.TagArray.Contains("_"))
                {
                    notes.Add(file.Name, sentence.Line, "sentence(s) were left out, since not all their words have a tag");
                    continue;
                }

                export.Sentences.Add(sentence);
            }
        }
    }

    // By default, the feature with the most labels, of a layer that is not one of those that every token has.
    private static WebAnnoFeature? FeatureOf(Export export, string? wanted, ReadingNotes notes)
    {
        WebAnnoFeature[] used = [.. export.Layered
            .SelectMany(file => file.SpanFeatures)
            .Distinct()
            .Where(feature => LabelsOf(feature).Any())
            .OrderBy(feature => feature is { Layer: "POS" or "Lemma" or "MorphologicalFeatures" or "Token" } or { Name: "identifier" })
            .ThenByDescending(feature => LabelsOf(feature).Count(HasValue))];
        if (wanted is not null && used.Length > 0)
        {
            return Array.Find(used, IsWanted) ?? throw new InputException(
                export.Path,
                0,
                $"No layer of spans called {Fields.Show(wanted)} has labels. "
                    + $"Give --column one of: {string.Join<WebAnnoFeature>(", ", used)}.");
        }

        foreach (WebAnnoFeature other in used.Skip(1).Where(other => other.Layer != used[0].Layer || LabelsOf(other).Any(HasValue)))
        {
            notes.Add(export.Path, 0, $"feature(s) beside {used[0]} were left out, and --column names another", $"{other}");
        }

        return used.FirstOrDefault();

        IEnumerable<string> LabelsOf(WebAnnoFeature feature) => export.Layered.SelectMany(file => file.LabelsOf(feature));

        bool IsWanted(WebAnnoFeature feature) =>
            new[] { $"{feature}", feature.Layer, feature.Name }.Contains(wanted, StringComparer.OrdinalIgnoreCase);

        static bool HasValue(string cell) => !cell.StartsWith('*');
    }
}
