using System.Text;

namespace CompiledTagger.Tool;

/// <summary>Warns once if the input starts with text that is not in the model's language.</summary>
internal sealed class LanguageCheck(OpenTagger tagger, TextWriter warnings)
{
    // A word or two, as in a command or a query, says nothing of a language.
    private const int FewestChars = 30, SampleChars = 2000;

    // The fewer words a model knows, the less it knows of its own language too.
    private double Least => tagger.Engine.WordCount switch
    {
        >= 50_000 => 0.6,
        >= 5_000 => 0.2,
        _ => 0,
    };

    /// <summary>Passes the input on, and judges its start as soon as there is enough of it or no more.</summary>
    public IEnumerable<T> Watch<T>(IEnumerable<T> input, Func<T, string> textOf)
    {
        var sample = new StringBuilder();
        foreach (T item in input)
        {
            if (sample.Length < SampleChars)
            {
                string text = textOf(item);
                sample.Append(text, 0, Math.Min(text.Length, SampleChars - sample.Length)).Append(' ');
                JudgeIf(sample.Length >= SampleChars, sample);
            }

            yield return item;
        }

        JudgeIf(sample.Length is > FewestChars and < SampleChars, sample);
    }

    private void JudgeIf(bool isTime, StringBuilder sample)
    {
        if (isTime && tagger.Tagger.Familiarity(sample.ToString()) is var familiarity && familiarity < Least)
        {
            const string Advice = "If it is in another language, the results mean little.";
            warnings.WriteLine($"warning: the model knows only {100 * familiarity:F0}% of this text. {Advice}");
        }
    }
}
