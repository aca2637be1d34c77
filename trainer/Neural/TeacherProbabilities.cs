using System.Globalization;
using System.Text.RegularExpressions;

namespace CompiledTagger.Training;

/// <summary>The probabilities in the last column before a corpus's tags: <c>NOUN=0.75|VERB=0.25</c>, or <c>_</c> for no doubt.</summary>
internal sealed partial class TeacherProbabilities
{
    /// <summary>The logarithm of the probability of a tag that a cell leaves out.</summary>
    private const float Unlisted = -9;

    private readonly Dictionary<string, float[]?> _logarithms = [];
    private readonly string[]?[] _columns;

    public TeacherProbabilities(IEnumerable<LabeledSentence> sentences, List<string> tags)
    {
        _columns = [.. sentences.Select(sentence => HasDoubts(sentence, tags) ? sentence.ColumnArrays[^1] : null)];
    }

    public bool HasDoubts(int sentence) => _columns[sentence] is not null;

    /// <summary>Adds the logarithm of each tag's probability at a token.</summary>
    public void AddTo(Span<float> scores, int sentence, int position, int gold)
    {
        float[]? logarithms = _logarithms[_columns[sentence]![position]];
        for (int tag = 0; tag < scores.Length; tag++)
        {
            scores[tag] += logarithms is not null ? logarithms[tag] : tag == gold ? 0 : Unlisted;
        }
    }

    private static float[]? Parse(string cell, LabeledSentence sentence, List<string> tags)
    {
        if (Cell().Match(cell) is not { Success: true } match)
        {
            return null;
        }

        float[] logarithms = [.. tags.Select(_ => Unlisted)];
        foreach ((Capture name, Capture number) in match.Groups["tag"].Captures.Zip(match.Groups["probability"].Captures))
        {
            int tag = tags.IndexOf(name.Value);
            if (tag < 0)
            {
                throw sentence.Fault(
                    $"A probability is given for {Fields.Show(name.Value)}, which is no word's tag. "
                        + "--map and --scheme do not apply to probabilities.");
            }

            logarithms[tag] = Math.Max(Unlisted, (float)Math.Log(double.Parse(number.ValueSpan, CultureInfo.InvariantCulture)));
        }

        return logarithms;
    }

    [GeneratedRegex(@"^(?:(?<tag>[^|]+)=(?<probability>[01]\.[0-9]+)(?:\||$))+$")]
    private static partial Regex Cell();

    private bool HasDoubts(LabeledSentence sentence, List<string> tags)
    {
        bool hasAny = false;
        foreach (string cell in sentence.ColumnArrays.LastOrDefault() ?? [])
        {
            if (!_logarithms.TryGetValue(cell, out float[]? parsed))
            {
                parsed = _logarithms[cell] = Parse(cell, sentence, tags);
            }

            hasAny |= parsed is not null;
        }

        return hasAny;
    }
}
