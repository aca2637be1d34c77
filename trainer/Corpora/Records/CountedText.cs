namespace CompiledTagger.Training;

/// <summary>Text that is read a char at a time, with a count of its lines.</summary>
internal sealed class CountedText(TextReader text)
{
    public const int End = -1;

    private int? _peeked;
    private bool _afterReturn;

    public long Line { get; private set; } = 1;

    public int Peek() => _peeked ??= text.Read();

    public int Next()
    {
        int next = Peek();
        Line += next == '\r' || (next == '\n' && !_afterReturn) ? 1 : 0;
        (_afterReturn, _peeked) = (next == '\r', null);
        return next;
    }

    /// <summary>Moves past the next char if it is this one.</summary>
    public bool Take(char expected) => Peek() == expected && Next() == expected;

    /// <summary>Moves past white space and comments, and returns the next char.</summary>
    public int SkipSpace()
    {
        for (bool inComment = false; Peek() != End; Next())
        {
            inComment = Peek() == '#' || (inComment && Peek() is not ('\n' or '\r'));
            if (!inComment && !char.IsWhiteSpace((char)Peek()) && Peek() is not ('\uFEFF' or '\\'))
            {
                break;
            }
        }

        return Peek();
    }
}
