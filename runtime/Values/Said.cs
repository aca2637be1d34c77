using System.Globalization;
using System.Runtime.CompilerServices;

namespace CompiledTagger.CompilerServices;

/// <summary>What the parts of a match say of one value, or of one end of a range.</summary>
internal struct Said
{
    public AmountSum Amount;

    private const int MostDigits = 25, LargestField = 1_000_000, TickDigits = 7;

    private Fields _fields;
    private long _present;

    /// <summary>Whether something in it rules out any value.</summary>
    public bool IsOpen { readonly get => field || Amount.IsTooLarge; private set; }

    /// <summary>Whether its year was written with two digits.</summary>
    public bool HasShortYear { get; private set; }

    /// <summary>A part that is a whole number, or null if the match lacks it.</summary>
    public int? this[ValuePart part]
    {
        readonly get => (_present >> (int)part & 1) != 0 ? _fields[(int)part] : null;
        set
        {
            _present = (_present & ~(1L << (int)part)) | (value is null ? 0 : 1L << (int)part);
            _fields[(int)part] = value ?? 0;
        }
    }

    /// <summary>How many of the parts from one to another it has.</summary>
    public readonly int CountOf(ValuePart first, ValuePart last) =>
        (int)long.PopCount(_present & ((2L << (int)last) - (1L << (int)first)));

    /// <summary>Takes a part that is some of the text. Only its digits count, so it may hold separators.</summary>
    public void Add(ValuePart part, ReadOnlySpan<char> text)
    {
        if (part is ValuePart.Sign or ValuePart.Open)
        {
            Add(part, text.ContainsAny('-', '−', '–') ? -1 : 1);
            return;
        }

        (decimal number, int count) = (0, 0);
        bool hasFraction = false;
        foreach (char character in text)
        {
            int digit = CharUnicodeInfo.GetDecimalDigitValue(character);
            if (digit >= 0 && part == ValuePart.Fraction)
            {
                Amount.AddDigit(digit);
                hasFraction = true;
            }
            else if (digit >= 0 && ++count <= (part == ValuePart.Subsecond ? TickDigits : MostDigits))
            {
                number = (number * 10) + digit;
            }
        }

        for (; part == ValuePart.Subsecond && count < TickDigits; count++)
        {
            number *= 10;
        }

        // A word in place of digits, such as a month's name, cannot just be left out.
        IsOpen |= (count > MostDigits && part != ValuePart.Subsecond) || (count == 0 && !hasFraction && !text.IsEmpty);
        HasShortYear |= part == ValuePart.Year && count == 2;
        if (count > 0)
        {
            Add(part, number);
        }
    }

    public void Add(ValuePart part, decimal number)
    {
        switch (part)
        {
            case ValuePart.Open:
                IsOpen = true;
                break;
            case ValuePart.Whole or ValuePart.Fraction or ValuePart.Add:
                Amount.Add(number);
                break;
            case ValuePart.Digit:
                Amount.AddDigit(number);
                break;
            case ValuePart.Times:
                Amount.Times(number);
                break;
            case ValuePart.Unit:
                Amount.Close(number);
                break;
            default:
                AddToField(part, number);
                break;
        }
    }

    // Words add up, as twenty and first do. A direction or a half of the day is just said again.
    private void AddToField(ValuePart part, decimal number)
    {
        bool addsUp = part is not (ValuePart.Sign or ValuePart.Toward or ValuePart.HalfDay or ValuePart.Weekday);
        bool fits = Math.Abs(number) <= (part == ValuePart.Subsecond ? TimeSpan.TicksPerSecond : LargestField);
        IsOpen |= !fits || number != decimal.Truncate(number);
        this[part] = IsOpen ? 0 : (int)number + (addsUp ? this[part] ?? 0 : 0);
        IsOpen |= Math.Abs(this[part]!.Value) > TimeSpan.TicksPerSecond;
    }

    [InlineArray(64)]
    private struct Fields
    {
        private int _first;
    }
}
