using System.Runtime.CompilerServices;

namespace CompiledTagger;

/// <summary>
/// A sequence of items that are not words, each described by named attributes with real values. Clear and reuse one,
/// and it allocates nothing once it has grown. One thread at a time may change it.
/// </summary>
/// <example>
/// <code>
/// items.Clear();
/// items.NextItem().Add("bias").Add("speaker=", speaker).Add("pause", 0.4);
/// </code>
/// </example>
public sealed class ItemSequence
{
    /// <summary>The largest magnitude of a value. Within it, no score can overflow.</summary>
    internal const double LargestValue = 1e30;

    // The names, end to end, with spare chars after them so that each can be loaded in whole vectors.
    private char[] _names = new char[256];
    private TokenRange[] _ranges = new TokenRange[32];
    private double[] _values = new double[32];
    private uint[] _numbers = new uint[32];
    private int[] _firstAttribute = new int[8];
    private int _nameLength, _attributeCount;

    /// <summary>The number of items.</summary>
    public int Count { get; private set; }

    internal ReadOnlySpan<char> Names => _names;

    internal ReadOnlySpan<TokenRange> NameRanges => _ranges.AsSpan(0, _attributeCount);

    /// <summary>For each attribute, the number that <see cref="Owner"/> gave it, or 0 if it has a name instead.</summary>
    internal ReadOnlySpan<uint> Numbers => _numbers.AsSpan(0, _attributeCount);

    /// <summary>The number of the tagger that found some of the attributes, or 0.</summary>
    internal int Owner { get; private set; }

    internal bool HasNames { get; private set; }

    /// <summary>Removes all items and keeps the memory.</summary>
    public void Clear()
    {
        Count = _nameLength = _attributeCount = 0;
        (Owner, HasNames) = (0, false);
    }

    /// <summary>Starts an item. The attributes added from now on are its own.</summary>
    /// <returns>This sequence.</returns>
    public ItemSequence NextItem()
    {
        Arrays.Room(ref _firstAttribute, Count + 1);
        _firstAttribute[Count++] = _attributeCount;
        return this;
    }

    /// <summary>Adds an attribute to the last item. One that the model does not know is ignored; one added twice counts twice.</summary>
    /// <returns>This sequence.</returns>
    /// <exception cref="InvalidOperationException">No item has been started.</exception>
    /// <exception cref="ArgumentOutOfRangeException">The value is NaN, or beyond ±1e30.</exception>
    public ItemSequence Add(ReadOnlySpan<char> name, double value = 1) => Add(name, default, value);

    /// <summary>Adds an attribute whose name is two parts joined, without making a string of them.</summary>
    /// <returns>This sequence.</returns>
    /// <exception cref="InvalidOperationException">No item has been started.</exception>
    /// <exception cref="ArgumentOutOfRangeException">The value is NaN, or beyond ±1e30.</exception>
    public ItemSequence Add(ReadOnlySpan<char> prefix, ReadOnlySpan<char> rest, double value = 1)
    {
        int length = checked(prefix.Length + rest.Length);
        Arrays.Room(ref _names, checked(_nameLength + length + TableHash.KeySize));
        Append(length, number: 0, value);
        prefix.CopyTo(_names.AsSpan(_nameLength));
        if (!rest.IsEmpty)
        {
            rest.CopyTo(_names.AsSpan(_nameLength + prefix.Length));
        }

        _nameLength += length;
        HasNames = true;
        return this;
    }

    /// <summary>Adds an attribute that a tagger has looked up. Until it is cleared, the sequence is then only for that tagger.</summary>
    /// <returns>This sequence.</returns>
    /// <exception cref="ArgumentException">No tagger found it, or another one found an earlier attribute.</exception>
    /// <exception cref="InvalidOperationException">No item has been started.</exception>
    /// <exception cref="ArgumentOutOfRangeException">The value is NaN, or beyond ±1e30.</exception>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ItemSequence AddFound(AttributeKey attribute, double value = 1)
    {
        if (attribute.Owner == 0 || (Owner != 0 && Owner != attribute.Owner))
        {
            ThrowForeign(nameof(attribute));
        }

        Append(length: 0, attribute.Number, value);
        Owner = attribute.Owner;
        return this;
    }

    /// <summary>The values of an item's attributes, which follow those of the item before.</summary>
    internal ReadOnlySpan<double> ValuesOf(int item) =>
        _values.AsSpan(_firstAttribute[item]..(item + 1 < Count ? _firstAttribute[item + 1] : _attributeCount));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Append(int length, uint number, double value)
    {
        int index = _attributeCount;
        if (Count == 0 || !(Math.Abs(value) <= LargestValue) || index == _values.Length)
        {
            CheckAndGrow(value);
        }

        (_ranges[index], _numbers[index], _values[index]) = (new TokenRange(_nameLength, length), number, value);
        _attributeCount = index + 1;
    }

    private static void ThrowForeign(string parameter) =>
        throw new ArgumentException("The keys of a sequence must all come from FindAttribute of one tagger.", parameter);

    private void CheckAndGrow(double value)
    {
        if (Count == 0)
        {
            throw new InvalidOperationException("Call NextItem before adding an item's attributes.");
        }

        if (!(Math.Abs(value) <= LargestValue))
        {
            throw new ArgumentOutOfRangeException(nameof(value), value, "An attribute's value must be a number within ±1e30.");
        }

        Arrays.Room(ref _ranges, _attributeCount + 1);
        Arrays.Room(ref _numbers, _attributeCount + 1);
        Arrays.Room(ref _values, _attributeCount + 1);
    }
}
