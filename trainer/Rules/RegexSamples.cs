using System.Text;
using System.Text.RegularExpressions;

namespace CompiledTagger.Training;

/// <summary>Draws texts that a regular expression matches. Where it uses more than the usual syntax, there may be none.</summary>
internal sealed partial class RegexSamples
{
    private const int Draws = 60;

    private static readonly char[] s_alphabet = [.. Enumerable.Range(' ', 95).Select(code => (char)code), .. "éÉж€£中"];

    private readonly Dictionary<string, char[]> _members = [];
    private readonly SeededRandom _random = new(1);
    private readonly Match[] _parts;

    private RegexSamples(string pattern) => _parts = [.. Part().Matches(pattern).Cast<Match>()];

    public static string[] Of(string pattern)
    {
        var samples = new RegexSamples(pattern);
        var regex = new Regex(pattern, RegexOptions.NonBacktracking);
        return [.. Enumerable.Range(0, Draws).Select(_ => samples.Draw(0)).Distinct().Where(text => regex.IsMatch(text))];
    }

    // One of the choices of the group whose content starts at a part.
    private string Draw(int start)
    {
        var choices = new List<StringBuilder> { new() };
        for (int part = start; part < _parts.Length && AtomOf(part) != ")"; part = EndOf(part) + 1)
        {
            if (AtomOf(part) == "|")
            {
                choices.Add(new StringBuilder());
                continue;
            }

            for (int times = TimesOf(_parts[EndOf(part)]); times > 0 && choices[^1].Length < 1000; times--)
            {
                choices[^1].Append(AtomOf(part) is ['(', ..] ? Draw(part + 1) : MemberOf(AtomOf(part)));
            }
        }

        return choices[Below(choices.Count)].ToString();
    }

    private string AtomOf(int part) => _parts[part].Groups["atom"].Value;

    // The part that closes a group, or else the part itself.
    private int EndOf(int part)
    {
        for (int depth = 0; ; part++)
        {
            depth += AtomOf(part) switch { ['(', ..] => 1, ")" => -1, _ => 0 };
            if (depth <= 0 || part == _parts.Length - 1)
            {
                return part;
            }
        }
    }

    private int TimesOf(Match part) => part.Groups["times"].Value switch
    {
        "" => 1,
        "?" => Below(2),
        "*" => Below(3),
        "+" => 1 + Below(3),
        var counted =>
            int.Parse(counted.AsSpan(1, counted.AsSpan().IndexOfAny(',', '}') - 1), provider: null)
                + (counted.Contains(',') ? Below(2) : 0),
    };

    private string MemberOf(string atom)
    {
        if (!_members.TryGetValue(atom, out char[]? members))
        {
            members = _members[atom] = atom is [var only] && only is not ('.' or '^' or '$')
                ? [only]
                : Array.FindAll(s_alphabet, each => Takes(atom, each));
        }

        return members.Length == 0 ? "" : $"{members[Below(members.Length)]}";
    }

    private static bool Takes(string atom, char character)
    {
        try
        {
            return Regex.Match($"{character}", atom).Length == 1;
        }
        catch (RegexParseException)
        {
            return false;
        }
    }

    private int Below(int count) => (int)(_random.Next() % (ulong)count);

    [GeneratedRegex(
        """
        \(\?[a-z-]+\)                                                # Options, which give no text
        | (?<atom>\(\?[a-z-]*:|\\[pP]\{\w+\}|\\x..|\\u....|\\.|\[\^?\]?(\\.|[^\\\]])*\]|.)
          (?<times>[?*+]|\{[0-9]{1,3}(,[0-9]*)?\})?\??
        """,
        RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Part();
}
