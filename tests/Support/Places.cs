using System.Reflection;

namespace CompiledTagger.Tests;

internal static class Places
{
    public const string DataVariable = "COMPILED_TAGGER_DATA";

    public static string Repository(string path = "") =>
        Path.Combine(typeof(Places).Assembly.GetCustomAttributes<AssemblyMetadataAttribute>().Single(item => item.Key == "RepositoryRoot").Value, path);

    public static string Shared(string path) => Path.Combine(Environment.GetEnvironmentVariable(DataVariable), path);

    public static string SkipUnless(string variable) => string.IsNullOrEmpty(Environment.GetEnvironmentVariable(variable)) ? $"{variable} is not set." : null;
}

internal sealed class SharedDataFactAttribute : FactAttribute
{
    public SharedDataFactAttribute() => Skip = Places.SkipUnless(Places.DataVariable);
}

internal sealed class SharedDataTheoryAttribute : TheoryAttribute
{
    public SharedDataTheoryAttribute() => Skip = Places.SkipUnless(Places.DataVariable);
}

/// <summary>A folder that is deleted afterwards. Its name has a space, as users' folders do.</summary>
internal sealed class TemporaryFolder : IDisposable
{
    public string Root { get; } = Directory.CreateTempSubdirectory("compiled tagger ").FullName;

    public string this[string name] => Path.Combine(Root, name);

    public string Write(string name, string text) => Write(name, Encoding.UTF8.GetBytes(text));

    public string Write(string name, byte[] bytes)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(this[name]));
        File.WriteAllBytes(this[name], bytes);
        return this[name];
    }

    public void Dispose() => Directory.Delete(Root, recursive: true);
}
