using System.Security.Cryptography;
using System.Text;
using CompiledTagger.CompilerServices;
using CompiledTagger.Generator;

namespace CompiledTagger.Training;

/// <summary>Keeps the assemblies of the models last compiled, in a folder that may hold other files too.</summary>
/// <remarks>
/// An entry is a signature, its key, a hash of the assembly, and the assembly. One that is damaged, or was made for
/// another key, is compiled again. A cache that cannot be used is no error.
/// </remarks>
internal sealed class AssemblyCache
{
    private const int MostEntries = 64;
    private const string Extension = ".compiled-tagger";

    private readonly string _folder, _path;
    private readonly byte[] _key;

    public AssemblyCache(string folder, TaggerModel model)
    {
        Type[] makers = [typeof(ModelDefinition), typeof(Pipeline), typeof(TaggerEngine), typeof(AssemblyCache), typeof(object)];
        string builds = string.Concat(makers.Select(type => type.Module.ModuleVersionId));
        _folder = folder;
        _key = SHA256.HashData(Encoding.UTF8.GetBytes(builds + model));
        _path = Path.Combine(folder, Convert.ToHexString(_key) + Extension);
    }

    private static ReadOnlySpan<byte> Signature => "compiled-tagger cache\n"u8;

    public byte[]? Read()
    {
        try
        {
            byte[] entry = File.Exists(_path) ? File.ReadAllBytes(_path) : [];
            byte[] assembly = entry[Math.Min(entry.Length, Signature.Length + (2 * SHA256.HashSizeInBytes))..];
            return entry.AsSpan().StartsWith(HeaderFor(assembly)) ? assembly : null;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    public void Write(byte[] assembly)
    {
        try
        {
            DirectoryInfo folder = Directory.CreateDirectory(_folder);

            // Were the entry a link, writing would follow it to a file that is not the cache's.
            File.Delete(_path);
            AtomicFile.Write(_path, [.. HeaderFor(assembly), .. assembly]);
            IEnumerable<FileInfo> entries = folder.GetFiles("*" + Extension).Where(IsEntry);
            foreach (FileInfo old in entries.OrderByDescending(entry => entry.LastWriteTimeUtc).Skip(MostEntries))
            {
                old.Delete();
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or InputException)
        {
            // The next run compiles again.
        }
    }

    private static bool IsEntry(FileInfo file)
    {
        Span<byte> start = stackalloc byte[Signature.Length];
        if (file.LinkTarget is not null || file.Length < start.Length)
        {
            return false;
        }

        using FileStream content = file.OpenRead();
        content.ReadExactly(start);
        return start.SequenceEqual(Signature);
    }

    private byte[] HeaderFor(byte[] assembly) => [.. Signature, .. _key, .. SHA256.HashData(assembly)];
}
