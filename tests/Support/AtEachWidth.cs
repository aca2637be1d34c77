using System.Reflection;
using System.Text.RegularExpressions;
using CompiledTagger.CompilerServices;

namespace CompiledTagger.Tests;

/// <summary>
/// A model compiled so that the test, and not the processor, picks the vector width. .NET emulates the widths that the
/// processor lacks, so every path runs on every machine. Arithmetic is checked, as it may be in a user's project.
/// </summary>
internal sealed partial class AtEachWidth
{
    private readonly ITagger<int> _tagger;
    private readonly FieldInfo _bits;

    public AtEachWidth(TaggerModel model)
    {
        string[] sources = ModelCompiler.SourcesOf(model);
        sources[0] = Accelerated().Replace(sources[0], "(global::Forced.Bits == $1)");
        var assembly = Assembly.Load(
            ModelCompiler.Emit([.. sources, "public static class Forced { public static int Bits; }"], checkOverflow: true));
        _bits = assembly.GetType("Forced").GetField("Bits");
        _tagger = new Tagger<int>(ModelCompiler.EngineIn(assembly));
    }

    public void Run(Action<ITagger<int>, int> check)
    {
        foreach (int bits in new[] { 512, 256, 128, 0 })
        {
            _bits.SetValue(null, bits);
            check(_tagger, bits);
        }
    }

    [GeneratedRegex(@"Vector(\d+)\.IsHardwareAccelerated")]
    private static partial Regex Accelerated();
}
