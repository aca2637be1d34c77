namespace CompiledTagger.CompilerServices;

/// <summary>A number while its digits, its words and its scales are read from the left.</summary>
internal struct AmountSum
{
    // Below this, no sum of two and no tenfold can overflow.
    private const decimal Most = 1e26m;

    // What a unit has closed, what a scale has, and what neither has yet.
    private decimal _inUnits, _scaled, _open;
    private decimal _largestScale, _unit;
    private int _places;

    public bool IsStarted { get; private set; }

    public bool IsTooLarge { get; private set; }

    public readonly decimal Total => _inUnits + _scaled + _open;

    public void Add(decimal number)
    {
        _open = Product(_open + Product(number, 1), 1);
        IsStarted = true;
    }

    /// <summary>Adds the next digit after the decimal point.</summary>
    public void AddDigit(decimal digit) => Add(++_places > 28 ? 0 : digit * new decimal(1, 0, 0, isNegative: false, (byte)_places));

    /// <summary>
    /// A scale takes all before it if it is the largest so far, as in "two hundred thousand", and else only what is open.
    /// </summary>
    public void Times(decimal scale)
    {
        const int SmallestThatCloses = 1000;
        _open = IsStarted ? _open : 1;
        if (scale > _largestScale)
        {
            (_scaled, _open, _largestScale) = (Product(_scaled + _open, scale), 0, scale);
        }
        else if (scale < SmallestThatCloses)
        {
            _open = Product(_open, scale);
        }
        else
        {
            (_scaled, _open) = (Product(_scaled + Product(_open, scale), 1), 0);
        }

        (IsStarted, _places) = (true, 0);
    }

    /// <summary>Counts the number so far in a unit, such as 0.01 for cents. Another number may follow, and is added.</summary>
    public void Close(decimal unit)
    {
        _inUnits = Product(_inUnits + Product(_scaled + _open, unit), 1);
        (_scaled, _open, _unit, _places) = (0, 0, unit, 0);
        (LastScale, _largestScale) = (_largestScale, 0);
    }

    /// <summary>Takes the scale and the unit that only the end of its range has: "5-7 million", but not "500-2k".</summary>
    public void Share(in AmountSum end)
    {
        decimal scale = Math.Max(end._largestScale, end.LastScale), unit = end._unit == 0 ? 1 : end._unit;
        if (_unit == 0 && _largestScale < scale && Product(Product(Total, scale), unit) <= end.Total && !IsTooLarge)
        {
            Times(scale);
        }

        if (_unit == 0)
        {
            Close(unit);
        }
    }

    private decimal LastScale { get; set; }

    private decimal Product(decimal number, decimal factor)
    {
        IsTooLarge |= Math.Abs((double)number * (double)factor) >= (double)Most;
        return IsTooLarge ? 0 : number * factor;
    }
}
