namespace CompiledTagger.Tool;

/// <summary>A sentence on which a model and its corpus disagree.</summary>
/// <param name="File">The corpus.</param>
/// <param name="Line">The line on which the sentence or its record starts.</param>
/// <param name="Confidence">The model's probability for the surest of the tags that differ.</param>
/// <param name="Tokens">The words.</param>
/// <param name="Gold">The corpus's tags, in the model's scheme.</param>
/// <param name="Predicted">The model's.</param>
internal sealed record WrongSentence(string File, long Line, double Confidence, string[] Tokens, string[] Gold, string[] Predicted)
{
    public static List<WrongSentence> Find(TaggerModel model, ITagger<int> tagger, Corpus corpus)
    {
        var search = new Search(Confidence: true);
        int columnCount = model.Definition.ColumnCount;
        var errors = new List<WrongSentence>();
        foreach (LabeledSentence sentence in corpus.For(model.Definition.Padding).Judged().InSchemeOf(model.Tags))
        {
            sentence.Require(columnCount);
            TaggedPath path = search.Run(tagger, sentence.ToSentence())[0];
            string[] tags = sentence.Excuse(Array.ConvertAll(path.Tags, tagger.NameOf));
            float[] differing = [.. path.Confidences!.Where((_, token) => tags[token] != sentence.TagArray[token])];
            if (differing.Length > 0)
            {
                errors.Add(new WrongSentence(sentence.File, sentence.Line, differing.Max(), sentence.WordArray, sentence.TagArray, tags));
            }
        }

        return [.. errors.OrderByDescending(error => error.Confidence)];
    }

    /// <summary>The words on one line, with each run of differences in brackets.</summary>
    public string Marked()
    {
        var pieces = new List<string>();
        for (int start = 0, end = 0; start < Tokens.Length; start = end)
        {
            while (end < Tokens.Length && Gold[end] != Predicted[end])
            {
                end++;
            }

            pieces.Add(
                end == start
                    ? Tokens[end++]
                    : $"[{string.Join(' ', Tokens[start..end])}: "
                        + $"{string.Join(' ', Gold[start..end])} → {string.Join(' ', Predicted[start..end])}]");
        }

        return string.Join(' ', pieces).ReplaceLineEndings(" ");
    }
}
