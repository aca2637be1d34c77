using System.Text.RegularExpressions;

namespace CompiledTagger.Redaction;

/// <summary>Options that have been checked and copied, in forms that can be asked with no allocation.</summary>
internal sealed class Policy
{
    private const int ShortestKey = 16;

    private readonly HashSet<string>? _types;
    private readonly Dictionary<int, string[]> _allowedByHash;

    /// <exception cref="ArgumentException">The options would redact less than they seem to ask for, or cannot be met.</exception>
    public Policy(RedactionOptions options)
    {
        _types = options.Types is { } types ? [.. types] : null;
        if (_types?.Except(SpanTypes.All).FirstOrDefault() is { } unknown)
        {
            throw new ArgumentException($"There is no type called '{unknown}'. The types are {string.Join(", ", SpanTypes.All)}.");
        }

        Require(_types is not { Count: 0 } || options.Patterns.Count + options.Models.Count > 0, "With no types, nothing would be found.");
        Require(options.Threshold is >= 0 and <= 1, "The threshold must be from 0 to 1.");
        Require(Enum.IsDefined(options.Replacement), "The replacement is none of Type, Stars and Pseudonym.");
        Require(
            options.Replacement != Replacement.Pseudonym || options.Key.Length >= ShortestKey,
            $"Pseudonyms need a key of at least {ShortestKey} bytes.");
        _allowedByHash = options.Allowed.GroupBy(word => HashOf(word)).ToDictionary(same => same.Key, same => same.ToArray());
        Replacement = options.Replacement;
        Key = options.Key.ToArray();
        Threshold = options.Threshold;
        Patterns = [.. options.Patterns];
        Models = [.. options.Models];
    }

    public static Policy Default { get; } = new(new RedactionOptions());

    public Replacement Replacement { get; }

    public byte[] Key { get; }

    public double Threshold { get; }

    public KeyValuePair<string, Regex>[] Patterns { get; }

    public ITagger<int>[] Models { get; }

    public static Policy Of(RedactionOptions? options) => options?.Policy ?? Default;

    public bool Wants(string type) => _types?.Contains(type) ?? true;

    public bool Allows(ReadOnlySpan<char> text)
    {
        if (_allowedByHash.Count == 0 || !_allowedByHash.TryGetValue(HashOf(text), out string[]? words))
        {
            return false;
        }

        foreach (string word in words)
        {
            if (text.Equals(word, StringComparison.OrdinalIgnoreCase))
            {
                return true;
            }
        }

        return false;
    }

    private static int HashOf(ReadOnlySpan<char> text) => string.GetHashCode(text, StringComparison.OrdinalIgnoreCase);

    private static void Require(bool holds, string message)
    {
        if (!holds)
        {
            throw new ArgumentException(message);
        }
    }
}
