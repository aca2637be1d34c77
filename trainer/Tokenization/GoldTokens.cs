namespace CompiledTagger.Training;

/// <summary>Finds a sentence's words in its raw text.</summary>
internal static class GoldTokens
{
    /// <summary>
    /// Where each word lies, or null if the words do not spell the text. The words of a multi-word token that do not spell
    /// it, as "de" and "le" do not spell "du", each get the range of the whole token.
    /// </summary>
    public static (int Start, int End)[]? Locate(LabeledSentence sentence, SurfaceText surface)
    {
        var ranges = new (int Start, int End)[sentence.Length];
        string text = surface.Text;
        int index = 0;
        for (int word = 0; word < ranges.Length;)
        {
            (int First, int Count, string Form) group = surface.Groups.FirstOrDefault(group => group.First == word);
            bool isFused = group.Count > 0 && string.Concat(sentence.WordArray.Skip(word).Take(group.Count)) != group.Form;
            SkipSpace();
            int start = index;
            foreach (char character in (isFused ? group.Form : sentence.WordArray[word]).Where(character => !IsSpace(character)))
            {
                SkipSpace();
                if (index == text.Length || text[index++] != character)
                {
                    return null;
                }
            }

            for (int end = Math.Min(ranges.Length, word + (isFused ? group.Count : 1)); word < end; word++)
            {
                ranges[word] = (start, index);
            }
        }

        SkipSpace();
        return index == text.Length ? ranges : null;

        void SkipSpace() => index = SentenceScanner.SkipSpace(text, index);

        static bool IsSpace(char character) => CompilerServices.Characters.IsSpace(character);
    }
}
