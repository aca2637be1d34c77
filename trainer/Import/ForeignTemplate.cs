using System.Buffers;
using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using CompiledTagger.CompilerServices;

namespace CompiledTagger.Training;

/// <summary>A template of CRF++ or a pattern of Wapiti: literal text with macros in it, which together spell a feature's name.</summary>
internal sealed partial class ForeignTemplate
{
    private const int MostSteps = 20_000;

    // The text before, between and after the macros, with a char for each byte.
    private readonly List<string> _literals = [];
    private readonly List<Atom> _atoms = [];

    /// <summary>The equal templates of this project: one on tags, one on tag pairs, or both in that order.</summary>
    public Template[] Templates { get; private set; } = [];

    /// <summary>Whose syntax the lines of a template file are in.</summary>
    public static Padding Recognize(IEnumerable<string> lines)
    {
        string[] meant = [.. lines.Select(line => line.Trim()).Where(line => line is [not '#', ..])];
        return !meant.Any(line => line[0] is 'U' or 'B' or 'u' or 'b' or '*'
            && Macro().IsMatch(line)
            && !line.StartsWith("usualtag", StringComparison.OrdinalIgnoreCase))
                ? Padding.None
            : meant.Any(line => line[0] is 'u' or 'b' or '*' || Macro().Matches(line).Any(macro => !CrfppMacro().IsMatch(macro.Value)))
                ? Padding.Wapiti
            : Padding.Crfpp;
    }

    /// <summary>Reads a line. It is null for one that the tool skips.</summary>
    /// <exception cref="FormatProblem">The line is malformed, or cannot be carried over.</exception>
    public static ForeignTemplate? Parse(string line, Padding tool)
    {
        bool isWapiti = tool == Padding.Wapiti;
        line = isWapiti ? line.Split('#')[0].Trim(' ', '\t') : line.TrimStart(' ', '\t');
        line = isWapiti && line.Length > 0 ? char.ToLowerInvariant(line[0]) + line[1..] : line;
        if (line.Length == 0 || (!isWapiti && line[0] is not ('U' or 'B')))
        {
            return null;
        }

        var template = new ForeignTemplate();
        int index = 0;
        foreach (Match macro in Macro().Matches(line))
        {
            template.AddLiteral(line[index..macro.Index]);
            template._atoms.Add(
                isWapiti || CrfppMacro().IsMatch(macro.Value)
                    ? AtomOf(macro)
                    : throw Problem($"CRF++ has only the macro %x[row,column], and not {Fields.Show(macro.Value)}."));
            index = macro.Index + macro.Length;
        }

        template.AddLiteral(line[index..]);
        Template onTags = template._atoms.Count <= Limits.AtomsInTemplate
            ? new([.. template._atoms])
            : throw Problem($"A template can join at most {Limits.AtomsInTemplate} macros.");
        template.Templates = line[0] switch
        {
            'u' or 'U' => [onTags],
            'b' or 'B' => [onTags with { OnTagPairs = true }],
            '*' => [onTags, onTags with { OnTagPairs = true }],
            _ => throw Problem("A pattern starts with u, b or *."),
        };
        return template;
    }

    /// <summary>
    /// Every choice of values that spells a feature's name, which has a char for each byte. There can be several, since the
    /// tools escape nothing: under <c>%x[0,0]/%x[1,0]</c>, "a/b/c" is both "a", "b/c" and "a/b", "c".
    /// </summary>
    /// <exception cref="FormatProblem">There are too many to list.</exception>
    public List<string[]> ValuesOf(string name)
    {
        var found = new List<string[]>();
        string[] values = new string[_atoms.Count];
        int steps = 0;
        if (name.StartsWith(_literals[0], StringComparison.Ordinal))
        {
            Extend(0, _literals[0].Length);
        }

        return found;

        void Extend(int atom, int start)
        {
            if (atom == values.Length)
            {
                found.AddRange(start == name.Length ? [[.. values]] : []);
                return;
            }

            string literal = _literals[atom + 1];
            for (int end = atom == values.Length - 1 ? Math.Max(start, name.Length - literal.Length) : start;
                end + literal.Length <= name.Length;
                end++)
            {
                if (string.CompareOrdinal(name, end, literal, 0, literal.Length) != 0 || !CanGive(_atoms[atom], name, start, end))
                {
                    continue;
                }

                if (++steps == MostSteps)
                {
                    throw Problem(
                        $"The feature {Fields.Show(name)} can be read in too many ways to carry over exactly. "
                            + "Its template needs separators between the macros.");
                }

                values[atom] = ByteLines.Decode(name[start..end]);
                Extend(atom + 1, end + literal.Length);
            }
        }
    }

    // A test is true or false, and a match is any bytes. A token is never empty, and is made of whole characters.
    private static bool CanGive(Atom atom, string name, int start, int end)
    {
        if (atom.Reading.Function == WordFunctions.Test)
        {
            return name.AsSpan(start..end) is "true" or "false";
        }

        return atom.Reading.Chain.Any(step => step.Function == WordFunctions.Match)
            || (end > start && !CutsCharacter(name, start) && !CutsCharacter(name, end));
    }

    private static bool CutsCharacter(string bytes, int index)
    {
        for (int start = Math.Max(0, index - 3); start < index; start++)
        {
            byte[] rest = Encoding.Latin1.GetBytes(bytes, start, Math.Min(4, bytes.Length - start));
            if (Rune.DecodeFromUtf8(rest, out _, out int length) == OperationStatus.Done && start + length > index)
            {
                return true;
            }
        }

        return false;
    }

    private static Atom AtomOf(Match macro)
    {
        char command = macro.Groups["command"].Value[0], kind = char.ToLowerInvariant(command);
        bool isAbsolute = macro.Groups["at"].Success;
        long offset = OffsetOf(macro.Groups["offset"].Value), column = long.Parse(
            macro.Groups["column"].ValueSpan, CultureInfo.InvariantCulture);
        string pattern = macro.Groups["pattern"].Value;
        if (Math.Abs(offset) > Limits.Offset
            || (isAbsolute && offset == 0)
            || column >= Limits.Columns
            || Words.ToBytes(pattern).Length > 128
            || kind == 'x' == macro.Groups["pattern"].Success)
        {
            throw Problem(
                $"{Fields.Show(macro.Value)} cannot be carried over. A macro reaches at most {Limits.Offset} tokens and {Limits.Columns} "
                    + "columns, and %t and %m take a pattern of at most 128 bytes.");
        }

        var reading = new TokenReading(Functions.Column, Number: (int)column);
        reading = kind == 'x' ? reading : new TokenReading(kind == 't' ? WordFunctions.Test : WordFunctions.Match, reading, Text: pattern);
        return new Atom(command is 'X' or 'M' ? new TokenReading(WordFunctions.AsciiLower, reading) : reading, (int)offset, isAbsolute);
    }

    // Wapiti reads offsets as C does, so a leading 0 means octal. Below 8, where CRF++ stays, the two agree.
    private static long OffsetOf(string text)
    {
        string digits = text.TrimStart('+', '-');
        int radix = digits[0] == '0' && digits.All(digit => digit < '8') ? 8 : 10;
        return (text[0] == '-' ? -1 : 1) * Convert.ToInt64(digits, radix);
    }

    private static FormatProblem Problem(string message) => new(ProblemKind.Template, message, 0, 0);

    [GeneratedRegex(
        """%(?<command>[xtmXTM])\[(?<at>@)?\s*(?<offset>[-+]?[0-9]{1,9}),\s*(?<column>[0-9]{1,9})(,"(?<pattern>(\\.|[^"\\])*)")?\]""")]
    private static partial Regex Macro();

    [GeneratedRegex(@"^%x\[-?[0-9]+,[0-9]+\]$")]
    private static partial Regex CrfppMacro();

    private void AddLiteral(string text) => _literals.Add(text.Contains('%', StringComparison.Ordinal)
        ? throw Problem(
            $"The macro at {Fields.Show(text[text.IndexOf('%', StringComparison.Ordinal)..])} is malformed. Write %x[row,column].")
        : Encoding.Latin1.GetString(Words.ToBytes(text)));
}
