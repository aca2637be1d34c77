namespace CompiledTagger;

/// <summary>What the caller knows that a text leaves open. A <see cref="DateOnly"/> converts to one that knows only the day.</summary>
public readonly record struct ValueContext
{
    /// <summary>The day that the text was written. Without it, <c>tomorrow</c> has no value. The library never reads the clock.</summary>
    public DateOnly? Today { get; init; }

    /// <summary>The year of a date that has none. By default, the one that puts the date nearest to <see cref="Today"/>.</summary>
    public int? Year { get; init; }

    /// <summary>Whether <c>03/04/2024</c> is the third of April. By default the month is first, where it can be.</summary>
    public bool DayFirst { get; init; }

    /// <summary>The offset from UTC of a timestamp that has none.</summary>
    public TimeSpan? Offset { get; init; }

    /// <summary>ISO 4217 codes to take for a sign or a name that several currencies share, such as <c>CAD</c> for <c>$</c>.</summary>
    public IReadOnlyList<string>? Currencies { get; init; }

    /// <summary>A context that knows only the day, if that.</summary>
    public static implicit operator ValueContext(DateOnly? today) => new() { Today = today };
}
