using System.Diagnostics;
using System.Reflection;

namespace CompiledTagger.Tests;

/// <summary>The packages, packed once into a folder outside the repository, and the means to build against them there.</summary>
public sealed class LocalFeed : IDisposable
{
    private readonly TemporaryFolder _folder = new();

    public LocalFeed()
    {
        // A version of its own keeps any package of an earlier run from standing in for this one.
        // These tests refer to every package's project, so all are already built.
        string configuration = typeof(LocalFeed).Assembly.GetCustomAttribute<AssemblyConfigurationAttribute>().Configuration;
        PackOutput = Dotnet(
            Places.Repository(),
            "pack",
            "CompiledTagger.sln",
            "--no-build",
            "-c",
            configuration,
            "-o",
            Packages,
            $"-p:PackageVersion={Version}");
        _folder.Write("Directory.Build.props", $"""
            <Project>
              <PropertyGroup>
                <RestoreAdditionalProjectSources>{Packages}</RestoreAdditionalProjectSources>
                <NuGetAudit>false</NuGetAudit>
                <TreatWarningsAsErrors>true</TreatWarningsAsErrors>
              </PropertyGroup>
            </Project>
            """);
    }

    public string Version { get; } = $"0.3.0-test{Guid.NewGuid():N}";

    public string PackOutput { get; }

    public string Packages => _folder["feed"];

    public static string Dotnet(string folder, params string[] args) => Run("dotnet", folder, args, succeeds: true);

    public static string Run(string program, string folder, string[] args, bool succeeds, string switchedOff = null)
    {
        ProcessStartInfo start = StartInfo(program, folder, args);
        if (switchedOff is not null)
        {
            start.Environment[switchedOff] = "0";
        }

        using var process = Process.Start(start);
        Task<string> output = process.StandardOutput.ReadToEndAsync(), error = process.StandardError.ReadToEndAsync();
        process.WaitForExit();
        string all = output.GetAwaiter().GetResult() + error.GetAwaiter().GetResult();
        Assert.True(process.ExitCode == 0 == succeeds, $"{program} {string.Join(' ', args)} gave {process.ExitCode}:\n{all}");
        return all.ReplaceLineEndings("\n").Trim();
    }

    public static ProcessStartInfo StartInfo(string program, string folder, string[] args)
    {
        var start = new ProcessStartInfo(program, args)
        {
            WorkingDirectory = folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };

        // The test runner's own MSBuild settings must not leak in, and no worker may outlive the command holding its pipes.
        start.Environment.Keys
            .Where(key => key.StartsWith("MSBuild", StringComparison.OrdinalIgnoreCase))
            .ToList()
            .ForEach(key => start.Environment.Remove(key));
        start.Environment["MSBUILDDISABLENODEREUSE"] = "1";
        return start;
    }

    /// <summary>Writes a project and its files, and returns its folder.</summary>
    public string Project(string name, string properties, string items, params (string Name, string Text)[] files)
    {
        string framework = properties.Contains("TargetFramework", StringComparison.Ordinal)
            ? ""
            : "<TargetFramework>net10.0</TargetFramework>";
        string project = _folder.Write(
            $"{name}/{name}.csproj",
            $"<Project Sdk=\"Microsoft.NET.Sdk\"><PropertyGroup>{framework}{properties}</PropertyGroup><ItemGroup>{items}</ItemGroup></Project>");
        Array.ForEach(files, file => _folder.Write($"{name}/{file.Name}", file.Text));
        return Path.GetDirectoryName(project);
    }

    public string Reference(string package) => $"<PackageReference Include=\"{package}\" Version=\"{Version}\" />";

    public void Dispose()
    {
        string cache = Dotnet(_folder.Root, "nuget", "locals", "global-packages", "--list").Split(": ", 2)[1];
        Dotnet(_folder.Root, "build-server", "shutdown", "--vbcscompiler");
        foreach (string installed in Directory.GetDirectories(cache, "compiledtagger*")
            .Select(package => Path.Combine(package, Version))
            .Where(Directory.Exists))
        {
            Directory.Delete(installed, recursive: true);
        }

        _folder.Dispose();
    }
}

[CollectionDefinition(nameof(LocalFeed))]
public sealed class SharesLocalFeed : ICollectionFixture<LocalFeed>;
