using System.Globalization;

namespace CompiledTagger.Model;

/// <summary>Reads and writes the numbers of a model file.</summary>
internal static class Scores
{
    private static readonly double[] s_powersOfTen = [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15];

    public static double Read(Field field, ModelDefinition model)
    {
        if (!TryParse(field.Text, out double score))
        {
            throw field.Problem(ProblemKind.Score, TryParse(field.Text.Replace(',', '.'), out _)
                ? $"{Fields.Show(field.Text)} has a comma. Write decimals with a point, and no thousands separators."
                : $"{Fields.Show(field.Text)} is not a number. Write a decimal such as 0.25 or 1e-3, or a fraction such as 1/3.");
        }

        string? fault = (model.Kind, model.Scale) switch
        {
            (ModelKind.Hmm, ScoreScale.Probability) when score < 0 =>
                "is negative. If the scores are logarithms, put 'scores: ln' or 'scores: log2' in the header.",
            (ModelKind.Hmm, ScoreScale.Probability) => score > 1 ? "is above 1, so it is not a probability." : null,
            (ModelKind.Hmm, _) when score > 0 => "is above 0, so it is the logarithm of a probability above 1.",
            (ModelKind.Hmm, _) when double.IsNegativeInfinity(score) => null,
            _ => Math.Abs(score) > Limits.Score ? "is beyond the limit of ±1e9." : null,
        };
        return fault is null ? score : throw field.Problem(ProblemKind.Score, $"{Fields.Show(field.Text)} {fault}");
    }

    public static bool TryParse(string text, out double score)
    {
        if (TryParsePlain(text, out score))
        {
            return true;
        }

        text = text.Replace('−', '-').Replace('–', '-');
        if (text.ToLowerInvariant() is "-inf" or "-infinity" or "-∞")
        {
            score = double.NegativeInfinity;
            return true;
        }

        int slash = text.IndexOf('/');
        double divisor = 1;
        bool parsed = TryParseDecimal(slash < 0 ? text : text.Substring(0, slash), out score)
            && (slash < 0 || TryParseDecimal(text.Substring(slash + 1), out divisor));
        score /= divisor;
        return parsed && !double.IsNaN(score) && !double.IsInfinity(score);
    }

    /// <summary>The shortest text that reads back as the same number.</summary>
    public static string Write(double score) =>
        double.IsNegativeInfinity(score) ? "-inf" : score.ToString("R", CultureInfo.InvariantCulture).Replace('E', 'e');

    private static bool TryParseDecimal(string text, out double value) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out value);

    // Up to 15 digits and their power of ten are both exact in a double, so one division rounds correctly on every host.
    private static bool TryParsePlain(string text, out double score)
    {
        long digits = 0;
        int count = 0, decimals = -1;
        score = 0;
        for (int index = text.Length > 0 && text[0] == '-' ? 1 : 0; index < text.Length; index++)
        {
            if (text[index] == '.' && decimals < 0)
            {
                decimals = text.Length - 1 - index;
            }
            else if (text[index] is >= '0' and <= '9' && ++count <= 15)
            {
                digits = (digits * 10) + (text[index] - '0');
            }
            else
            {
                return false;
            }
        }

        score = count == 0 ? 0 : (text[0] == '-' ? -digits : digits) / s_powersOfTen[Math.Max(0, decimals)];
        return count > 0;
    }
}
