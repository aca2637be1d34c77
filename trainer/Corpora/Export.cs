namespace CompiledTagger.Training;

/// <summary>
/// What the files of one path hold. Texts with spans become sentences only when all are read, since they are judged together.
/// </summary>
internal sealed class Export(string path, CorpusOptions options, ReadingNotes notes)
{
    public string Path => path;

    public List<LabeledSentence> Sentences { get; } = [];

    public List<SpanDocument> Documents { get; } = [];

    /// <summary>The files that have several layers, of which all must give the same one.</summary>
    public List<WebAnnoFile> Layered { get; } = [];

    /// <summary>Makes one export of those that label the same texts, as the files of a doccano project's members do.</summary>
    public static List<Export> Joined(IEnumerable<Export> exports)
    {
        var joined = new List<Export>();
        var owners = new Dictionary<(string?, string), Export>();
        foreach (Export export in exports)
        {
            (string?, string)[] keys = [.. export.Documents.Where(text => text.Key is not null).Select(text => (text.Key, text.Text))];
            Export owner = keys.Where(owners.ContainsKey).Select(key => owners[key]).FirstOrDefault(export);
            Array.ForEach(keys, key => owners.TryAdd(key, owner));
            if (owner == export)
            {
                joined.Add(export);
                continue;
            }

            owner.Sentences.AddRange(export.Sentences);
            owner.Documents.AddRange(export.Documents);
            owner.Layered.AddRange(export.Layered);
        }

        return joined;
    }

    public IEnumerable<LabeledSentence> Finish()
    {
        WebAnnoLayers.Choose(this, options.Column, notes);
        return Sentences.Concat(DocumentCutter.Cut(DocumentMerger.Merge(Documents, notes), options, notes));
    }
}
