using System.Runtime.Intrinsics;

namespace CompiledTagger.Benchmarks;

/// <summary>A vector width. The runtime fixes it when it starts, so each is measured in a process of its own.</summary>
internal sealed record VectorWidth(int Bits, params (string Name, string Value)[] Switches)
{
    public static VectorWidth[] Available { get; } = Array.FindAll<VectorWidth>(
        [new(512), new(256, ("DOTNET_EnableAVX512", "0")), new(128, ("DOTNET_EnableAVX2", "0"))],
        width => width.Bits <= (Vector512.IsHardwareAccelerated ? 512 : Vector256.IsHardwareAccelerated ? 256 : 128));

    /// <summary>Runs this program at this width, and returns its output.</summary>
    public string RunChild(string argument) => Workspace.Run(Workspace.Output(""), [Environment.ProcessPath!, argument], Switches);
}
