namespace CompiledTagger.Training;

/// <summary>The formats that hold a sentence a line.</summary>
internal static class LineReaders
{
    public static IEnumerable<LabeledSentence> Words(IEnumerable<InputLine> lines, CorpusSource source) =>
        Each(lines, source, line => (Cells.AtSpaces(line.Text), []));

    public static IEnumerable<LabeledSentence> Slashes(IEnumerable<InputLine> lines, CorpusSource source) =>
        Each(lines.Where(line => !line.Text.StartsWith("# ", StringComparison.Ordinal)), source, line =>
        {
            (string Word, string Tag)[] pairs = Array.ConvertAll(
                Cells.AtSpaces(line.Text),
                token => token[..^1].LastIndexOf('/') is > 0 and var slash
                    ? (token[..slash].Replace("\\/", "/", StringComparison.Ordinal), token[(slash + 1)..])
                    : throw source.Fault(line, $"{Fields.Show(token)} is not word/TAG. Give it a tag, or start a remark with '# '."));
            return ([.. pairs.Select(pair => pair.Word)], [.. pairs.Select(pair => pair.Tag)]);
        });

    private static IEnumerable<LabeledSentence> Each(
        IEnumerable<InputLine> lines, CorpusSource source, Func<InputLine, (string[] Words, string[] Tags)> read) =>
        from line in lines
        where !line.IsBlank
        let sentence = read(line)
        where sentence.Words.Length > 0
        select new LabeledSentence(
            sentence.Words.Select(source.Share),
            source.Options.Unlabeled ? [] : sentence.Tags.Select(source.Share))
        { File = source.Name, Line = line.Number };
}
