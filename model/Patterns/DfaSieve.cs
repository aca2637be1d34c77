using CompiledTagger.CompilerServices;

namespace CompiledTagger.Model;

/// <summary>Finds the words that an automaton can read to their end, for the runtime's <see cref="StartSieve"/>.</summary>
internal sealed class DfaSieve
{
    // An automaton that takes many more beginnings of words takes nearly any.
    private const int MostBeginnings = 8000;

    private readonly Dfa _dfa;
    private readonly Alphabet _alphabet;
    private readonly HashSet<int> _afterWord;
    private readonly int[] _sieve = new int[StartSieve.Length];
    private int _beginnings;

    private DfaSieve(Dfa dfa, Alphabet alphabet) => (_dfa, _alphabet, _afterWord) = (dfa, alphabet, alphabet.ClassesBeyondAsciiLetters());

    /// <summary>The sieve, or nothing if it would keep few words back.</summary>
    public static int[] Of(Dfa dfa, Alphabet alphabet)
    {
        var words = new DfaSieve(dfa, alphabet);
        words.AddOtherChars();
        return words.TryAddWords(dfa.Starts, key: 0, length: 0) ? words._sieve : [];
    }

    private void AddOtherChars()
    {
        for (int code = 0; code <= StartSieve.BeyondAscii; code++)
        {
            bool isLetter = (code | 0x20) is >= 'a' and <= 'z';
            if (!isLetter && (code == StartSieve.BeyondAscii || After(_dfa.Starts, code, code).Length > 0))
            {
                StartSieve.Add(_sieve, (byte)((uint)code | StartSieve.LowerCase));
            }
        }
    }

    private bool TryAddWords(int[] states, ulong key, int length)
    {
        if (length == StartSieve.Letters || (length > 0 && Array.Exists(states, CanEndWord)))
        {
            StartSieve.Add(_sieve, key);
        }

        for (char letter = 'a'; letter <= 'z' && length < StartSieve.Letters; letter++)
        {
            int[] next = After(states, letter, char.ToUpperInvariant(letter));
            ulong longer = key | ((ulong)letter << (8 * length));
            if (next.Length > 0 && (++_beginnings > MostBeginnings || !TryAddWords(next, longer, length + 1)))
            {
                return false;
            }
        }

        return true;
    }

    private bool CanEndWord(int state) =>
        _dfa.States[state].Endings.Length > 0 || Array.Exists(_dfa.States[state].Steps, step => _afterWord.Contains(step.Class));

    private int[] After(int[] states, int code, int otherCode)
    {
        (int one, int other) = (_alphabet.ClassOf(code), _alphabet.ClassOf(otherCode));
        return [.. states
            .SelectMany(state => _dfa.States[state].Steps)
            .Where(step => step.Class == one || step.Class == other)
            .Select(step => step.Target)
            .Distinct()];
    }
}
