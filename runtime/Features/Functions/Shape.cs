using System.Runtime.CompilerServices;
#if NET
using System.Runtime.Intrinsics;
#endif

namespace CompiledTagger.CompilerServices;

internal static partial class WordFunctions
{
    public static TextFunction Shape { get; } = new(
        "shape", "`Xxx-dd` for `Abc-12`, with `a` for a letter without case", AnyWord.Shape, hasFastForm: true);
}

public static partial class AnyWord
{
    /// <summary>The word with X for upper case, x for lower case, a for other letters and d for digits.</summary>
    public static ReadOnlySpan<char> Shape(ReadOnlySpan<char> word, Span<char> buffer)
    {
        int written = 0;
        for (int index = 0; index < word.Length;)
        {
            Characters.Write(ShapeOf(Characters.Read(word, ref index)), buffer, ref written);
        }

        return buffer.Slice(0, written);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int ShapeOf(int code)
    {
        CharClass kind = Characters.ClassOf(code);
        return kind <= CharClass.Digit ? " Xxad"[(int)kind] : code;
    }
}

#if NET
public readonly partial struct ShortWord
{
    /// <inheritdoc cref="AnyWord.Shape"/>
    public ShortWord Shape()
    {
        Vector128<byte> shape = Vector128.ConditionalSelect(Between('A', 'Z'), Vector128.Create((byte)'X'), Key);
        shape = Vector128.ConditionalSelect(Between('a', 'z'), Vector128.Create((byte)'x'), shape);
        shape = Vector128.ConditionalSelect(Between('0', '9'), Vector128.Create((byte)'d'), shape);
        return Of(Vector128.ConditionalSelect(Between('\t', '\r'), Vector128.Create((byte)' '), shape), Counts);
    }
}

public readonly partial struct WideWord
{
    /// <inheritdoc cref="AnyWord.Shape"/>
    public WideWord Shape()
    {
        // For each class up to that of digits: its symbol, and the class of that symbol, which is a small letter from x on.
        Vector128<byte> symbols = Vector128.Create(" Xxad           "u8);
        Vector128<byte> classes = Vector128.Min(ShortWord.Indices, Vector128.Create((byte)CharClass.Lower));
        Vector128<byte> replaced = ShortWord.Between(_classes, 0, (int)CharClass.Digit) & ShortWord.First(_counts);
        return new(
            Vector128.ConditionalSelect(replaced, Lanes.Shuffle(symbols, _classes), _low),
            _high & ~replaced,
            Vector128.ConditionalSelect(replaced, Lanes.Shuffle(classes, _classes), _classes),
            _counts);
    }
}
#endif
