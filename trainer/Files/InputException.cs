namespace CompiledTagger.Training;

/// <summary>A file or an option cannot be used. The message names the file, the line and the cause, and is meant for the user.</summary>
public sealed class InputException : Exception
{
    /// <summary>Makes one with a default message.</summary>
    public InputException()
    {
    }

    /// <summary>Makes one with a message.</summary>
    public InputException(string message)
        : base(message)
    {
    }

    /// <summary>Makes one with a message and a cause.</summary>
    public InputException(string message, Exception innerException)
        : base(message, innerException)
    {
    }

    /// <param name="file">The file.</param>
    /// <param name="line">The line, from 1; or 0 where the file as a whole is meant.</param>
    /// <param name="cause">What is wrong, and how to mend it.</param>
    internal InputException(string file, long line, string cause)
        : base(line > 0 ? $"{file}({line}): {cause}" : $"{file}: {cause}") => (File, Line, Cause) = (file, line, cause);

    internal string? File { get; }

    internal long Line { get; }

    internal string? Cause { get; }

    /// <summary>Whether nothing after the fault can be read, so that it cannot be skipped.</summary>
    internal bool IsFinal { get; init; }

    /// <summary>The message as a warning, with what was done about it.</summary>
    internal string AsWarning(string outcome = "") => new InputException(File!, Line, $"warning: {Cause} {outcome}".TrimEnd()).Message;

    /// <summary>The same fault, with the option that would go on without its record.</summary>
    internal InputException AsSkippable() => new(File!, Line, $"{Cause} To leave such records out, add --skip-bad.");
}
