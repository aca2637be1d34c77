using System.Globalization;
using CompiledTagger.CompilerServices;

namespace CompiledTagger.Model;

/// <summary>Reads <c>[analyses]</c>, and then the <c>[forms]</c> and <c>[endings]</c> that refer to them.</summary>
internal sealed class MorphologySections(ModelText text, ModelDefinition main, Morphology morphology)
{
    private readonly TableReader _mainTags = new(text, main);
    private readonly Dictionary<string, int> _numbers = [];

    /// <summary>Why a feature column cannot be read, or null.</summary>
    public static string? FaultOf(string[] features)
    {
        string[] names = [.. features.Select(feature => feature.Split('=')[0])];
        bool arePairs = features.All(feature => feature.IndexOf('=') > 0 && !feature.EndsWith("=", StringComparison.Ordinal));
        return arePairs && names.Distinct().Count() == names.Length
            ? null
            : "Features are written as Name=Value|Other=Value, with each name once, or as _ for none.";
    }

    public static string[] FeaturesIn(string text) => text == "_" ? [] : text.Split('|');

    public void Read(Section section) => text.ForEach(section.Rows, line =>
    {
        List<Field> fields = text.FieldsOf(line);
        switch (section.Name.Text)
        {
            case "analyses":
                ReadAnalysis(fields);
                break;
            case "forms":
                ReadForm(fields);
                break;
            default:
                ReadEnding(fields);
                break;
        }
    });

    private static void RequireGroups(List<Field> fields, int keyLength, int groupLength, string shape)
    {
        if (fields.Count <= keyLength || (fields.Count - keyLength) % groupLength != 0)
        {
            throw fields[0].Problem(ProblemKind.Syntax, $"A row here is {shape}.");
        }
    }

    private static string Within(Field field, int chars) => field.Word.Length <= chars
        ? field.Text
        : throw field.Problem(ProblemKind.Limit, $"This can be at most {chars} characters long.");

    private static void Add<TKey, TRow>(Dictionary<TKey, TRow> rows, TKey key, TRow row, Field place) =>
        rows[key] = rows.ContainsKey(key) ? throw place.Problem(ProblemKind.Duplicate, "This already has a row. Merge the two.") : row;

    private void ReadAnalysis(List<Field> fields)
    {
        if (fields.Count != 4)
        {
            throw fields[0].Problem(ProblemKind.Syntax, "A row here is a name, a main tag, a finer tag or _, and features or _.");
        }

        if (_numbers.Count == Limits.Analyses)
        {
            throw fields[0].Problem(ProblemKind.Limit, $"A model can have at most {Limits.Analyses} analyses.");
        }

        string[] features = FeaturesIn(fields[3].Word);
        if (FaultOf(features) is { } fault)
        {
            throw fields[3].Problem(ProblemKind.Syntax, fault);
        }

        var analysis = new Analysis(fields[0].Word, _mainTags.Tag(fields[1]), fields[2].Word == "_" ? "" : fields[2].Text, features);
        Add(_numbers, analysis.Name, _numbers.Count, fields[0]);
        morphology.Analyses.Add(analysis);
    }

    private void ReadForm(List<Field> fields)
    {
        RequireGroups(fields, 1, 2, "a word, and then pairs of analysis and lemma");
        var row = new (int, string)[fields.Count / 2];
        for (int index = 0; index < row.Length; index++)
        {
            row[index] = (AnalysisOf(fields[1 + (2 * index)]), Within(fields[2 + (2 * index)], Limits.LemmaChars));
        }

        Add(morphology.Forms, main.Normalizes ? Words.Normalize(fields[0].Word) : fields[0].Word, row, fields[0]);
    }

    private void ReadEnding(List<Field> fields)
    {
        RequireGroups(
            fields,
            3,
            4,
            "a tag, a class and a suffix, and then for each analysis its name, a letter case, how much to cut and what to add");
        WordClassName wordClass = Keywords.Parse<WordClassName>(fields[1], ProblemKind.Syntax);
        var ending = new Ending(_mainTags.Tag(fields[0]), wordClass, Words.Lower(Within(fields[2], Limits.Affix)));

        var row = new List<(int, LemmaEdit)>();
        for (int first = 3; first < fields.Count; first += 4)
        {
            int analysis = AnalysisOf(fields[first]);
            if (morphology.Analyses[analysis].Tag != ending.Tag)
            {
                throw fields[first].Problem(ProblemKind.UnknownTag, $"This analysis does not go with {Fields.Show(fields[0].Text)}.");
            }

            row.Add((analysis, EditOf(fields[first + 1], fields[first + 2], fields[first + 3])));
        }

        Add(morphology.Endings, ending, [.. row], fields[0]);
    }

    private LemmaEdit EditOf(Field casing, Field cut, Field added)
    {
        LemmaCase letterCase = Keywords.Parse<LemmaCase>(casing, ProblemKind.Syntax);
        if (letterCase >= LemmaCase.Plain && text.Version < 3)
        {
            throw casing.Problem(ProblemKind.Syntax, $"A model with the letter case '{Keywords.Of(letterCase)}' starts with 'tagger: 3'.");
        }

        return byte.TryParse(cut.Text, NumberStyles.None, CultureInfo.InvariantCulture, out byte count)
            ? new(letterCase, count, Within(added, Limits.LemmaChars))
            : throw cut.Problem(ProblemKind.Syntax, "The number of characters to cut is from 0 to 255.");
    }

    private int AnalysisOf(Field field) => _numbers.TryGetValue(field.Word, out int number)
        ? number
        : throw field.Problem(
            ProblemKind.UnknownTag,
            $"{Fields.Show(field.Text)} is not in an earlier [analyses].{Suggestion.For(field.Text, _numbers.Keys)}");
}
