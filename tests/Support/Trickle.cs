namespace CompiledTagger.Tests;

/// <summary>Text that comes one char at a time.</summary>
internal sealed class Trickle(IEnumerable<char> text) : TextReader
{
    private readonly IEnumerator<char> _chars = text.GetEnumerator();

    public int Given { get; private set; }

    public override int Read(char[] buffer, int index, int count)
    {
        if (!_chars.MoveNext())
        {
            return 0;
        }

        buffer[index] = _chars.Current;
        Given++;
        return 1;
    }

    // Like a reader of a string, it never waits and takes no notice of the token.
    public override ValueTask<int> ReadAsync(Memory<char> buffer, CancellationToken cancellationToken = default)
    {
        char[] one = new char[1];
        int count = Read(one, 0, 1);
        one.AsMemory(0, count).CopyTo(buffer);
        return new ValueTask<int>(count);
    }
}
