using CompiledTagger.CompilerServices;
using CompiledTagger.English;

namespace CompiledTagger.Tests;

/// <summary>Doubts every place, and counts how often it is asked.</summary>
internal sealed class PlaceCounter() : Segmenter(hasWideKinds: false)
{
    public int Places { get; set; }

    public override bool Answer(Question question, scoped in Place place, scoped ReadOnlySpan<char> kind, bool byRule)
    {
        Places++;
        return byRule;
    }

    public override Listed Find(ReadOnlySpan<char> word) => Listed.No;

    protected override bool Doubts(Question question, scoped ReadOnlySpan<char> kind) => true;
}
