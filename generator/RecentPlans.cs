using System.Collections.Immutable;
using Microsoft.CodeAnalysis.Text;

namespace CompiledTagger.Generator;

/// <summary>The latest plan of each of the last few model files.</summary>
/// <remarks>
/// A command-line build runs the pipeline afresh, but inside a compiler server that outlives it. This spares each build
/// after the first the reading and planning of the models that did not change.
/// </remarks>
internal sealed class RecentPlans
{
    private const int MostFiles = 16, MostBytes = 64 << 20;

    // Newest first.
    private readonly List<Entry> _entries = [];

    public static RecentPlans Shared { get; } = new();

    public PlannedModel Of(string path, SourceText? text, CancellationToken cancellation)
    {
        if (text?.GetChecksum() is not { IsEmpty: false } checksum)
        {
            return PlannedModel.Of(path, text, cancellation);
        }

        int? codePage = text.Encoding?.CodePage;
        PlannedModel model = Find(checksum, codePage) ?? PlannedModel.Of(path, text, cancellation);
        Remember(new Entry(path, checksum, codePage, model));
        return model;
    }

    private PlannedModel? Find(ImmutableArray<byte> checksum, int? codePage)
    {
        lock (_entries)
        {
            return _entries.Find(entry => entry.CodePage == codePage && entry.Checksum.SequenceEqual(checksum))?.Model;
        }
    }

    private void Remember(Entry newest)
    {
        lock (_entries)
        {
            _entries.RemoveAll(entry => entry.Path == newest.Path);
            _entries.Insert(0, newest);
            while (_entries.Count > MostFiles || _entries.Sum(entry => (long)(entry.Model.Plan?.Layout.Size ?? 0)) > MostBytes)
            {
                _entries.RemoveAt(_entries.Count - 1);
            }
        }
    }

    private sealed record Entry(string Path, ImmutableArray<byte> Checksum, int? CodePage, PlannedModel Model);
}
