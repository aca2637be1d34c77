using System.Reflection;
using System.Runtime.CompilerServices;

namespace CompiledTagger.Tests;

internal static class Places
{
    public const string DataVariable = "COMPILED_TAGGER_DATA", ReleasesVariable = "COMPILED_TAGGER_RELEASES";
    public const string BrowserVariable = "COMPILED_TAGGER_BROWSER", NativeAotVariable = "COMPILED_TAGGER_NATIVE_AOT";
    public const string ThoroughVariable = "COMPILED_TAGGER_THOROUGH";

    public static bool IsSet(string variable) => !string.IsNullOrEmpty(Environment.GetEnvironmentVariable(variable));

    public static string Repository(string path = "") =>
        Path.Combine(
            typeof(Places).Assembly.GetCustomAttributes<AssemblyMetadataAttribute>().Single(item => item.Key == "RepositoryRoot").Value,
            path);

    public static string Shared(string path) => Path.Combine(Environment.GetEnvironmentVariable(DataVariable), path);

    public static string Fault(string name) => Repository("tests/Faults/Files/" + name);

    /// <summary>The runner's default output has only the name of a skipped test, so the reason goes there too.</summary>
    public static void SkipUnlessSet(FactAttribute test, string variable, string name)
    {
        if (!IsSet(variable))
        {
            test.Skip = $"{variable} is not set. docs/architecture.md says what it names.";
            test.DisplayName = $"{name} (needs {variable})";
        }
    }
}

internal sealed class FactNeedingAttribute : FactAttribute
{
    public FactNeedingAttribute(string variable, [CallerMemberName] string name = "") => Places.SkipUnlessSet(this, variable, name);
}

internal sealed class FactOnUnixAttribute : FactAttribute
{
    public FactOnUnixAttribute() => Skip = OperatingSystem.IsWindows() ? "It needs a shell of Unix." : null;
}

internal sealed class TheoryNeedingAttribute : TheoryAttribute
{
    public TheoryNeedingAttribute(string variable, [CallerMemberName] string name = "") => Places.SkipUnlessSet(this, variable, name);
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
