namespace CompiledTagger.Lucene;

/// <summary>Counts the chars of a field, since Lucene starts the offsets of its next value after them.</summary>
internal sealed class CountedReader : TextReader
{
    private TextReader _text = Null;

    public int Count { get; private set; }

    public void Reset(TextReader text) => (_text, Count) = (text, 0);

    public override int Read(char[] buffer, int index, int count)
    {
        // Lucene's own readers end with -1.
        int read = Math.Max(0, _text.Read(buffer, index, count));
        Count = checked(Count + read);
        return read;
    }
}
