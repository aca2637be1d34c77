namespace CompiledTagger.Training;

/// <summary>The kinds of hidden layer.</summary>
public enum NetworkForm
{
    /// <summary>A GRU in each direction. It is the most accurate.</summary>
    BiGru,

    /// <summary>One GRU that reads from the left.</summary>
    Gru,

    /// <summary>Rectified units that read two tokens on each side. It is the fastest.</summary>
    Window,
}

/// <summary>The shape of a neural scorer. Sizes are multiples of 16.</summary>
public sealed record NetworkOptions
{
    /// <summary>The kind of hidden layer.</summary>
    public NetworkForm Form { get; init; }

    /// <summary>The numbers that each feature has, up to 256. By default 64, or 48 for a window.</summary>
    public int? Width { get; init; }

    /// <summary>The hidden units, in each direction, up to 512. By default 64.</summary>
    public int? Hidden { get; init; }

    internal bool IsValid => Enum.IsDefined(Form) && IsSize(Width, Limits.NetworkWidth) && IsSize(Hidden, Limits.HiddenUnits);

    internal NetworkOptions WithDefaults() => this with { Width = Width ?? (Form == NetworkForm.Window ? 48 : 64), Hidden = Hidden ?? 64 };

    private static bool IsSize(int? size, int most) => size is null || (size > 0 && size <= most && size % Limits.UnitStep == 0);
}
