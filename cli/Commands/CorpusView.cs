using static CompiledTagger.CompilerServices.SpanScheme;

namespace CompiledTagger.Tool;

/// <summary>
/// Shows how a corpus was understood, and stops where that cannot be what its author meant. A misread file trains without error.
/// </summary>
internal static class CorpusView
{
    private const int MostTags = 20, MostTokens = 24;

    public static void Show(Corpus corpus, TextWriter output)
    {
        List<string> tags = corpus.TagSet();
        string shown = string.Concat(tags.Take(MostTags).Select(tag => " " + Fields.Write(Fields.Shorten(tag))))
            + (tags.Count > MostTags ? " ..." : "");
        output.WriteLine(
            $"Read {corpus.Count} sentences, {corpus.TokenCount} tokens, {tags.Count} tags{(tags.Count == 0 ? "." : ":")}{shown}");
        if (tags.Count > 0
            && corpus.Take(50).MaxBy(sentence => Math.Min(3, sentence.TagArray.Take(MostTokens).Distinct().Count()))
                is { Items: null } sample)
        {
            IEnumerable<string> tokens = sample.Words
                .Select((word, index) => $"{word}/{(sample.Open?.Marks[index] == true ? "?" : sample.Tags[index])}")
                .Select(token => Fields.Shorten(token).ReplaceLineEndings(" "));
            output.WriteLine($"For example: {string.Join(' ', tokens.Take(MostTokens))}{(sample.Length > MostTokens ? " ..." : "")}");
        }

        foreach (IGrouping<string, string> alike in tags.GroupBy(Plain).Where(alike => alike.Key.Length > 0 && alike.Count() > 1).Take(3))
        {
            output.WriteLine(
                $"Warning: the tags {string.Join(" and ", alike.Select(Fields.Show))} look alike. "
                    + "If they are one tag, correct the corpus or use --map.");
        }

        if (AnnotatedWord.HasTooManyXpos(corpus))
        {
            output.WriteLine($"Warning: the XPOS column has more than {Limits.Tags} values, so it is left out.");
        }
    }

    /// <summary>Judges the sentences of one file.</summary>
    public static void Check(Corpus corpus)
    {
        if (corpus[0].Items is null && Doubt(corpus) is { } doubt)
        {
            throw corpus[0].Fault($"{doubt} If the file is right as it was read, add --force.");
        }
    }

    private static string? Doubt(Corpus corpus)
    {
        const string NameColumn = "Name the tags' column with --column, or the kind of file with --format.";
        List<string> tags = corpus.TagSet();
        HashSet<string> words = [.. corpus.SelectMany(sentence => sentence.WordArray)];
        int tokens = corpus.TokenCount;
        if (tags.Find(IsJson) is { } json && tags.Count(IsJson) * 5 >= tags.Count)
        {
            return $"The tags look like pieces of JSON or of a list, as {Fields.Show(json)} does. {NameColumn}";
        }

        if (words.Count(word => word.AsSpan().Trim().Count(' ') >= 2) * 2 > words.Count)
        {
            return $"The tokens are whole texts, as {Fields.Show(words.MaxBy(word => word.Length)!)} is. "
                + "A tagger needs a tag for each word, or spans by offsets; --format names the kind of file.";
        }

        if ((tags.Count > 2 * words.Count && tags.Count > 8) || (words.Count > 1 && words.All(IsSpanTag) && !tags.All(IsSpanTag)))
        {
            return $"There are {tags.Count} tags and only {words.Count} different words, so the columns may be swapped. "
                + "If the tags come first, give --column 1.";
        }

        if (tokens >= 20
            && tags.Count > 12
            && tags.Count(words.Contains) * 2 > tags.Count
            && tags.Count(tag => tag.Any(char.IsLower)) * 2 > tags.Count)
        {
            return $"The tags look like words, as {Fields.Show(tags.FindLast(words.Contains)!)} does, "
                + $"so they may be lemmas or the text itself. {NameColumn}";
        }

        if (tokens >= 20 && tags.Count > 0.7 * tokens)
        {
            return $"There are {tags.Count} tags for {tokens} tokens, so they may be ids or remarks. {NameColumn}";
        }

        return tags.Count > 0 && tokens > (corpus.Count == 1 ? 200 : 1000L * corpus.Count)
            ? $"{tokens} tokens make only {corpus.Count} sentence(s). "
                + "Put an empty line between sentences, or give a column the header 'sentence'."
            : null;
    }

    private static bool IsJson(string tag) => tag.Length > 2 && tag.AsSpan().ContainsAny("[]{}") && tag.AsSpan().ContainsAny("\"',:");

    // Without letter case, full-width forms, the composition of accents, or a stray space or period.
    private static string Plain(string tag)
    {
        char[] plain = new char[Lookalikes.Growth * tag.Length];
        int length = Lookalikes.Respell(tag, plain, toAscii: true);
        return Words.Lower(Words.Normalize(new string(plain, 0, length))).Trim(' ', '.');
    }
}
