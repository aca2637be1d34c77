namespace CompiledTagger.Tool;

/// <summary>Reports at once. <see cref="Progress{T}"/> would do so later, on another thread, and out of order.</summary>
internal sealed class Reporter<T>(Action<T> report) : IProgress<T>
{
    public void Report(T value) => report(value);
}
