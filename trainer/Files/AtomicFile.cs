namespace CompiledTagger.Training;

/// <summary>
/// Replaces a file whole or not at all. A link stays a link, and the file keeps its permissions. A pipe or a device is just written to.
/// </summary>
internal static class AtomicFile
{
    public static void Write(string path, ReadOnlySpan<byte> content)
    {
        string? temporary = null;
        try
        {
            using (FileStream? special = OpenIfSpecial(path))
            {
                if (special is not null)
                {
                    special.Write(content);
                    return;
                }
            }

            string target = RealPath.Of(path);
            temporary = $"{target}.{Guid.NewGuid():N}.tmp";
            using (FileStream file = CreateLike(target, temporary))
            {
                file.Write(content);
                file.Flush(flushToDisk: true);
            }

            // Only Replace carries an access list over on Windows.
            if (OperatingSystem.IsWindows() && File.Exists(target))
            {
                File.Replace(temporary, target, destinationBackupFileName: null);
            }
            else
            {
                File.Move(temporary, target, overwrite: true);
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            if (File.Exists(temporary))
            {
                File.Delete(temporary);
            }

            throw new InputException(
                path,
                0,
                "The file cannot be written. " + (error is DirectoryNotFoundException ? "Its folder does not exist." : error.Message));
        }
    }

    // .NET does not say what kind a file is. But only a regular one has a length, or can be cut to the length that it has.
    private static FileStream? OpenIfSpecial(string path)
    {
        var real = new FileInfo(RealPath.Of(path));
        if (real.Exists ? real.Length > 0 : !LeadsToPipe(real))
        {
            return null;
        }

        var file = new FileStream(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite, bufferSize: 0);
        try
        {
            file.SetLength(file.Length);
        }
        catch (Exception error) when (error is IOException or NotSupportedException)
        {
            return file;
        }

        file.Dispose();
        return null;
    }

    // Linux's /dev/stdout leads to a name such as pipe:[123], which no folder has.
    private static bool LeadsToPipe(FileInfo real) =>
        OperatingSystem.IsLinux() && real.FullName.StartsWith("/proc/", StringComparison.Ordinal);

    private static FileStream CreateLike(string original, string path)
    {
        if (OperatingSystem.IsWindows() || !File.Exists(original))
        {
            return new FileStream(path, FileMode.CreateNew);
        }

        // It is never more open than the original, even for a moment. Setting the mode again undoes the umask.
        UnixFileMode mode = File.GetUnixFileMode(original);
        var file = new FileStream(
            path, new FileStreamOptions { Mode = FileMode.CreateNew, Access = FileAccess.Write, UnixCreateMode = mode });
        if (File.GetUnixFileMode(file.SafeFileHandle) != mode)
        {
            File.SetUnixFileMode(file.SafeFileHandle, mode);
        }

        return file;
    }
}
