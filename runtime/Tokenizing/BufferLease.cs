using System.Diagnostics.CodeAnalysis;

namespace CompiledTagger;

/// <summary>A cursor's hold on the pooled buffer that its sentence is in.</summary>
/// <remarks>
/// Copies of a cursor share a lease. The first to move to another sentence, or to be disposed, changes the buffer's
/// version; the others then see that it is not theirs, so they do not return it, and fill a new one if they go on.
/// A cursor cannot leave its thread, so none of this needs a lock.
/// </remarks>
internal readonly struct BufferLease(SentenceBuffer buffer)
{
    private readonly long _version = buffer.Version;

    public SentenceBuffer? Buffer => buffer;

    [MemberNotNullWhen(true, nameof(Buffer))]
    public bool IsHeld => Buffer is not null && Buffer.Version == _version;

    public void Return()
    {
        if (IsHeld)
        {
            Buffer.Return();
        }
    }
}
