using CompiledTagger.Model;

namespace CompiledTagger.Generator.Planning.Templates;

/// <summary>Finds at build time the number of every reading of a word, applying each function once.</summary>
internal sealed class WordNumbers
{
    private readonly ReadingValues[] _values;
    private readonly NumberedReading[] _readings;

    // Each function, after the one that gives its input; and for each reading, its place here, or -1.
    private readonly (TokenReading Reading, int Input)[] _steps;
    private readonly int[] _stepOf;

    public WordNumbers(ReadingValues[] values, NumberedReading[] readings)
    {
        _values = values;
        _readings = readings;
        TokenReading?[] wanted = Array.ConvertAll(readings, TextOf);
        List<TokenReading> steps = [.. wanted.OfType<TokenReading>().SelectMany(reading => reading.Chain).Distinct()];
        _steps = [.. steps.Select(step => (step, step.Input is null ? -1 : steps.IndexOf(step.Input)))];
        _stepOf = Array.ConvertAll(wanted, reading => reading is null ? -1 : steps.IndexOf(reading));
    }

    /// <summary>For a list, the number is that of the word in its phrases.</summary>
    public int[] Of(string word)
    {
        string[] texts = new string[_steps.Length];
        for (int step = 0; step < texts.Length; step++)
        {
            (TokenReading reading, int input) = _steps[step];
            texts[step] = input < 0 ? word : _values[reading.Layer].Apply(reading, texts[input]);
        }

        int[] ids = new int[_readings.Length];
        for (int index = 0; index < ids.Length; index++)
        {
            ValueSet numbers = _readings[index].PhraseWords ?? _readings[index].Values;
            ids[index] = _stepOf[index] < 0 ? 0 : numbers[texts[_stepOf[index]]];
        }

        return ids;
    }

    /// <summary>The numbers so many tokens before the sentence (negative) or after it.</summary>
    public int[] Outside(int distance) =>
        Array.ConvertAll(_readings, each => each.Values[_values[each.Reading.Layer].Outside(each.Reading, distance)]);

    private static TokenReading? TextOf(NumberedReading reading)
    {
        if (!reading.ReadsString || reading.Reading.Column != 0)
        {
            return null;
        }

        return reading.PhraseWords is null ? reading.Reading : reading.Reading.Input;
    }
}
