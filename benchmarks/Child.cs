using System.Diagnostics;

namespace CompiledTagger.Benchmarks;

/// <summary>A program that times its work whenever a line asks it to, so that it can take turns with another.</summary>
internal sealed class Child : IDisposable
{
    private readonly Process _process;

    public Child(ProcessStartInfo start)
    {
        start.RedirectStandardInput = start.RedirectStandardOutput = true;
        _process = Process.Start(start)!;
    }

    public string Reply() =>
        _process.StandardOutput.ReadLine() ?? throw new InvalidOperationException($"{_process.StartInfo.FileName} stopped.");

    public double Seconds(string work)
    {
        _process.StandardInput.WriteLine(work);
        return double.Parse(Reply(), null);
    }

    public void Dispose()
    {
        _process.StandardInput.Close();
        _process.Dispose();
    }
}
