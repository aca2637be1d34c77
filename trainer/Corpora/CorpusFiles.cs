using System.Text.RegularExpressions;

namespace CompiledTagger.Training;

/// <summary>Reads a corpus from a file, a pair of brat's files, or a folder of either.</summary>
internal static partial class CorpusFiles
{
    private static readonly string[] s_notData = [".ann", ".conf", ".lock", ".tagger", ".properties"];

    // Most files of these kinds only describe a data set, so each must show that it holds labels.
    private static readonly string[] s_seldomData = [".md", ".py", ".yaml", ".yml"];

    public static Export Read(string path, CorpusOptions options, ReadingNotes notes)
    {
        var export = new Export(path, options, notes);
        foreach (string file in Directory.Exists(path) ? FilesIn(path, options, notes) : [path])
        {
            if (options is { Format: CorpusFormat.Auto, Unlabeled: false } && BratReader.IsPair(file))
            {
                export.Documents.AddRange(notes.Attempt<SpanDocument[]>(() => [BratReader.Read(file, options)]) ?? []);
                continue;
            }

            var source = new CorpusSource(file, options) { Documents = export.Documents, Layered = export.Layered, Notes = notes };
            using FileStream stream = InputText.OpenFile(file);
            using var text = ParquetRecords.IsParquet(stream) ? null : InputText.Of(stream, file, options.Encoding);
            IEnumerable<LabeledSentence> read = text is null
                ? RecordReader.Read(ParquetRecords.Read(stream, source), source)
                : CorpusReader.Read(text, source);
            export.Sentences.AddRange(TagNames.Apply([.. read], source));
        }

        return export;
    }

    public static bool HasExtension(string path, params string[] extensions) =>
        extensions.Contains(Path.GetExtension(path), StringComparer.OrdinalIgnoreCase);

    /// <summary>Whether a name speaks of the train, dev or test split; otherwise empty.</summary>
    public static string SplitOf(string name) =>
        SplitName().Match(name).Groups.Values.Skip(1).FirstOrDefault(group => group.Success)?.Name ?? "";

    // Of a data set that is already divided, only the part that suits the task is read.
    private static List<string> FilesIn(string folder, CorpusOptions options, ReadingNotes notes)
    {
        List<string> files = [.. Directory.EnumerateFiles(folder, "*", SearchOption.AllDirectories)
            .Where(file => IsData(Path.GetRelativePath(folder, file)))
            .Order(StringComparer.Ordinal)];
        files.RemoveAll(file =>
            HasExtension(file, s_seldomData) && !Starts(file, start => HoldsLabels(start) || InlineLabels.AreIn(start)));
        Skip(
            file => HasExtension(file, s_seldomData) && !Starts(file, HoldsLabels),
            "may hold links and not labels. Name them to have them read");
        if (files.Exists(file => HasExtension(file, s_seldomData) && Starts(file, RasaFiles.Starts)))
        {
            Skip(IsLookup, "are Rasa's lookup tables. --rules takes phrases that must be found");
        }

        if (files.Any(BratReader.IsPair))
        {
            Skip(file => !BratReader.IsPair(file), "have no .ann file beside them");
        }

        // Such a project names the files that hold its texts.
        foreach (string project in files.FindAll(file => HasExtension(file, ".json") && Starts(file, AzureProjects.Starts)))
        {
            string labels = SpanDocument.TextOf(project, options);
            files.RemoveAll(file => HasExtension(file, ".txt") && labels.Contains(Path.GetFileName(file) + '"', StringComparison.Ordinal));
            Skip(file => HasExtension(file, ".txt"), $"are not documents of {Path.GetFileName(project)}");
        }

        string[] splits = [.. files.Select(file => SplitOf(Path.GetRelativePath(folder, file))).Distinct()];
        if (splits.Count(name => name.Length > 0) > 1 && splits.Contains(options.Split))
        {
            Skip(file => SplitOf(Path.GetRelativePath(folder, file)) != options.Split, $"are not of the {options.Split} split");
        }

        return files;

        bool IsLookup(string file) =>
            HasExtension(file, ".txt") && Path.GetRelativePath(folder, file).Contains("lookup", StringComparison.OrdinalIgnoreCase);

        bool Starts(string file, Func<string, bool> holds)
        {
            using var text = InputText.Open(file, options.Encoding);
            text.OnFault = _ => false;
            return holds(text.Start.ToString());
        }

        void Skip(Predicate<string> isSkipped, string reason)
        {
            files.FindAll(isSkipped)
                .ForEach(file => notes.Add(folder, 0, $"file(s) were left out, since they {reason}", Path.GetRelativePath(folder, file)));
            files.RemoveAll(isSkipped);
        }
    }

    private static bool HoldsLabels(string start) =>
        RasaFiles.Starts(start) || (LiteralScanner.StartsRecords(start) && EntityList().IsMatch(start));

    private static bool IsData(string path) =>
        !path.Split(Path.DirectorySeparatorChar).Any(part => part.StartsWith('.') || part == "__MACOSX")
        && !HasExtension(path, s_notData)
        && Path.GetFileNameWithoutExtension(path).ToUpperInvariant() is not ("README" or "LICENSE" or "LICENCE" or "NOTICE")
        && !TagNames.IsMetadata(path);

    [GeneratedRegex(
        "(?<![a-z])((?<train>train(ing)?)|(?<dev>dev(el)?|val(id(ation)?)?)|(?<test>test))(?![a-z])",
        RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture)]
    private static partial Regex SplitName();

    [GeneratedRegex("""["']entities["']\s*:\s*\[""")]
    private static partial Regex EntityList();
}
