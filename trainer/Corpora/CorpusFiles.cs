using System.Text.RegularExpressions;

namespace CompiledTagger.Training;

/// <summary>Reads a corpus from a file, a pair of brat's files, or a folder of either.</summary>
internal static partial class CorpusFiles
{
    private static readonly string[] s_notData = [".ann", ".md", ".conf", ".py", ".lock", ".yaml", ".yml", ".tagger", ".properties"];

    public static List<LabeledSentence> Read(string path, CorpusOptions options, ReadingNotes notes)
    {
        var sentences = new List<LabeledSentence>();
        var documents = new List<SpanDocument>();
        foreach (string file in Directory.Exists(path) ? FilesIn(path, options.Split, notes) : [path])
        {
            if (options is { Format: CorpusFormat.Auto, Unlabeled: false } && BratReader.IsPair(file))
            {
                documents.Add(BratReader.Read(file, options, notes));
                continue;
            }

            var source = new CorpusSource(file, options) { Documents = documents, Notes = notes };
            using FileStream stream = InputText.OpenFile(file);
            using var text = ParquetRecords.IsParquet(stream) ? null : InputText.Of(stream, file, options.Encoding);
            IEnumerable<LabeledSentence> read = text is null ? RecordReader.Read(ParquetRecords.Read(stream, source), source) : CorpusReader.Read(text, source);
            sentences.AddRange(TagNames.Apply([.. read], source));
        }

        sentences.AddRange(DocumentCutter.Cut(documents, options, notes));
        return sentences;
    }

    // Of a data set that is already divided, only the part that suits the task is read.
    private static List<string> FilesIn(string folder, string split, ReadingNotes notes)
    {
        List<string> files = [.. Directory.EnumerateFiles(folder, "*", SearchOption.AllDirectories).Where(file => IsData(Path.GetRelativePath(folder, file))).Order(StringComparer.Ordinal)];
        if (files.Any(BratReader.IsPair))
        {
            Skip(file => !BratReader.IsPair(file), "have no .ann file beside them");
        }

        string[] splits = [.. files.Select(SplitOf).Distinct()];
        if (splits.Count(name => name.Length > 0) > 1 && splits.Contains(split))
        {
            Skip(file => SplitOf(file) != split, $"are not of the {split} split");
        }

        return files;

        string SplitOf(string file) => SplitName().Match(Path.GetRelativePath(folder, file)).Groups.Values.LastOrDefault(group => group.Success)?.Name is { } name and not "0" ? name : "";

        void Skip(Predicate<string> isSkipped, string reason)
        {
            files.FindAll(isSkipped).ForEach(file => notes.Add(folder, 0, $"file(s) were left out, since they {reason}", Path.GetRelativePath(folder, file)));
            files.RemoveAll(isSkipped);
        }
    }

    private static bool IsData(string path) =>
        !path.Split(Path.DirectorySeparatorChar).Any(part => part.StartsWith('.') || part == "__MACOSX")
        && !s_notData.Any(extension => BratReader.HasExtension(path, extension))
        && Path.GetFileNameWithoutExtension(path).ToUpperInvariant() is not ("README" or "LICENSE" or "LICENCE" or "NOTICE")
        && !TagNames.IsMetadata(path);

    [GeneratedRegex("(?<![a-z])((?<train>train(ing)?)|(?<dev>dev(el)?|val(id(ation)?)?)|(?<test>test))(?![a-z])", RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture)]
    private static partial Regex SplitName();
}
