namespace CompiledTagger.Generator.Planning.Templates;

/// <summary>Numbers the values of a reading. 0 is any value that the model does not mention, and 1 is outside the sentence.</summary>
internal sealed class ValueSet
{
    public const int Outside = 1, First = 2;

    private readonly Dictionary<string, int> _ids = [];
    private readonly int _unmentioned;

    /// <param name="values">The values, in order. Null and repeats are passed over.</param>
    /// <param name="zero">The value, if any, that a table gives for every word that it lacks. It takes over the number 0.</param>
    public ValueSet(IEnumerable<string?> values, string? zero = null)
    {
        Count = First;
        if (zero is not null)
        {
            _ids[zero] = 0;
            _unmentioned = Count++;
        }

        foreach (string? value in values)
        {
            if (value is not null && !_ids.ContainsKey(value))
            {
                _ids[value] = Count++;
            }
        }
    }

    public int Count { get; }

    public IEnumerable<KeyValuePair<string, int>> Ids => _ids;

    public int this[string? value] => value is null ? Outside : _ids.TryGetValue(value, out int id) ? id : _unmentioned;
}
