using System.Text.RegularExpressions;
using CompiledTagger;
using CompiledTagger.English;

namespace Passages;

/// <summary>Where a sentence or a longer part lies in its document.</summary>
internal readonly record struct Part(int Start, int End);

/// <summary>What stands between one heading and the next.</summary>
/// <param name="Headings">The titles that it is under, the outermost first.</param>
/// <param name="Heading">Where its own heading is.</param>
/// <param name="Paragraphs">The sentences of each.</param>
internal sealed partial record Section(string[] Headings, Part Heading, List<List<Part>> Paragraphs)
{
    /// <summary>A heading with nothing under it has a section of its own, unless it is among the next one's headings.</summary>
    public static IEnumerable<Section> AllIn(string document)
    {
        var path = new List<(int Level, string Title)>();
        var section = new Section([], default, []);
        for (SentenceReader sentence = EnglishCore.Tokenizer.ReadSentences(new StringReader(document)); sentence.Read();)
        {
            var part = new Part(WithIndent(document, (int)sentence.Start), (int)sentence.Start + sentence.Text.Length);
            if (!sentence.IsParagraphStart || HeadingOf(document[part.Start..part.End]) is not var (level, title))
            {
                section.Add(part, sentence.IsParagraphStart);
                continue;
            }

            int closed = path.RemoveAll(heading => heading.Level >= level);
            if (section.Paragraphs.Count > 0 || closed > 0)
            {
                yield return section;
            }

            path.Add((level, title));
            section = new Section([.. path.Select(heading => heading.Title)], part, []);
        }

        if (section.Paragraphs.Count + path.Count > 0)
        {
            yield return section;
        }
    }

    // An indent is what tells code and nested lists.
    private static int WithIndent(string document, int start)
    {
        ReadOnlySpan<char> before = document.AsSpan(0, start).TrimEnd(" \t");
        return before is [] or [.., '\n' or '\r'] ? before.Length : start;
    }

    private static (int Level, string Title)? HeadingOf(string sentence)
    {
        if (MarkedHeading().Match(sentence) is { Success: true } marked)
        {
            return (marked.Groups["marks"].Length, marked.Groups["title"].Value);
        }

        Match underlined = UnderlinedHeading().Match(sentence);
        return underlined.Success ? (sentence[^1] == '=' ? 1 : 2, underlined.Groups["title"].Value.Trim()) : null;
    }

    private void Add(Part sentence, bool startsParagraph)
    {
        if (startsParagraph || Paragraphs.Count == 0)
        {
            Paragraphs.Add([]);
        }

        Paragraphs[^1].Add(sentence);
    }

    [GeneratedRegex(@"\A {0,3}(?<marks>#{1,6})[ \t]+(?<title>.*?)([ \t]+#+)?\z")]
    private static partial Regex MarkedHeading();

    [GeneratedRegex(@"\A(?<title>[^\r\n]+)[\r\n]+(===+|---+)\z")]
    private static partial Regex UnderlinedHeading();
}
