using System.Text;
using CompiledTagger.CompilerServices;

namespace CompiledTagger.Training;

/// <summary>A sentence of a corpus as raw text, and where its words lie in that.</summary>
/// <param name="Sentence">The sentence.</param>
/// <param name="Surface">Its text: the corpus's own if that spells the words, and otherwise one that is made from them.</param>
/// <param name="Words">
/// A range for each word. Those that do not spell their token, as "de" and "le" do not spell "du", each have all of it.
/// </param>
internal sealed record GoldSentence(LabeledSentence Sentence, SurfaceText Surface, (int Start, int End)[] Words)
{
    private static readonly string[] s_clitics = [.. BuiltInLanguage.English.Suffixes];

    public string Text => Surface.Text;

    /// <summary>Whether the text is the corpus's own.</summary>
    public bool IsGiven => ReferenceEquals(Surface, Sentence.Surface);

    /// <summary>Whether it ends as prose does.</summary>
    public bool EndsInStop => Text.TrimEnd().TrimEnd("\"')]”’»」』".ToCharArray()) is [.., var last] && Patterns.IsTerminator(last);

    public static GoldSentence Of(LabeledSentence sentence)
    {
        SurfaceText? given = sentence.Surface;
        SurfaceText? spelt = given?.Spelt is null ? null : given with { Text = given.Spelt };
        foreach (SurfaceText surface in new[] { given, spelt }.OfType<SurfaceText>())
        {
            if (Locate(sentence, surface) is { } ranges)
            {
                return new GoldSentence(sentence, surface, ranges);
            }
        }

        var written = new SurfaceText(Write(sentence.WordArray), given?.StartsParagraph ?? false, []);
        return new GoldSentence(sentence, written, Locate(sentence, written)!);
    }

    public bool IsFused(int word) =>
        (word > 0 && Words[word - 1] == Words[word]) || (word + 1 < Words.Length && Words[word + 1] == Words[word]);

    /// <summary>What stands between a sentence and this one in running text.</summary>
    public string GapAfter(GoldSentence? before)
    {
        if (before is null)
        {
            return "";
        }

        // A corpus without text may be one of records, which nothing but their lines would tell apart.
        if (Surface.StartsParagraph || (before.Sentence.Surface is null && !before.EndsInStop))
        {
            return "\n\n";
        }

        return before.Text.TrimEnd('”', '’') is [.., var last] && Scripts.IsWidePunctuation(last) ? "" : " ";
    }

    // Writes words as people do: with no space before a comma, inside brackets, beside a clitic, or within Chinese.
    private static string Write(string[] words)
    {
        var text = new StringBuilder();
        for (int index = 0; index < words.Length; index++)
        {
            text.Append(index == 0 || Touch(words[index - 1], words[index]) ? "" : " ").Append(words[index]);
        }

        return text.ToString();
    }

    private static bool Touch(string before, string after)
    {
        if (before.Length == 0 || after.Length == 0)
        {
            return false;
        }

        if (IsUnspaced(before, before.Length - 1) || IsUnspaced(after, 0))
        {
            return true;
        }

        bool isClosing = after is "," or "." or ";" or ":" or "!" or "?" or ")" or "]" && !(before[^1] == '.' && after == ".");
        bool isClitic = char.IsLetter(before[^1]) && IsClitic(after);
        bool isElided = before is [var first, .., '\'' or '’'] && char.IsLetter(first) && before.Length <= 3 && char.IsLetter(after[0]);
        return (isClosing && (char.IsLetterOrDigit(before[^1]) || before[^1] is '.' or ')'))
            || before is "(" or "["
            || isClitic
            || isElided;
    }

    private static bool IsClitic(string word) => word.Length <= 3 && s_clitics.Contains(word.Replace('’', '\'').ToLowerInvariant());

    private static bool IsUnspaced(string word, int index)
    {
        while (index > 0 && (char.IsLowSurrogate(word[index]) || Characters.ClassAt(word, index) == CharClass.Mark))
        {
            index--;
        }

        return Scripts.At(word, index) != UnspacedScript.None || Scripts.IsWidePunctuation(word[index]);
    }

    // Null if the words do not spell the text.
    private static (int Start, int End)[]? Locate(LabeledSentence sentence, SurfaceText surface)
    {
        var ranges = new (int Start, int End)[sentence.Length];
        string text = surface.Text;
        int index = 0;
        for (int word = 0; word < ranges.Length;)
        {
            (int First, int Count, string Form) group = surface.Groups.FirstOrDefault(group => group.First == word);
            bool isFused = group.Count > 0 && string.Concat(sentence.WordArray.Skip(word).Take(group.Count)) != group.Form;
            int start = Gaps.Skip(text, index);
            foreach (char character in (isFused ? group.Form : sentence.WordArray[word]).Where(character => !Gaps.Holds(character)))
            {
                index = Gaps.Skip(text, index);
                if (index == text.Length || text[index++] != character)
                {
                    return null;
                }
            }

            for (int end = Math.Min(ranges.Length, word + (isFused ? group.Count : 1)); word < end; word++)
            {
                ranges[word] = (Math.Min(start, index), index);
            }
        }

        return Gaps.Skip(text, index) == text.Length ? ranges : null;
    }
}
