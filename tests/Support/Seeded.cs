namespace CompiledTagger.Tests;

/// <summary>Draws from CsCheck's generators with a fixed seed, so that every run checks the same cases.</summary>
internal sealed class Seeded(int seed)
{
    private readonly PCG _random = new(7, (ulong)seed * 0x9E3779B97F4A7C15);

    public static void Check<T>(Gen<T> values, int count, Action<T> assert)
    {
        for (int index = 0; index < count; index++)
        {
            values.Sample(assert, seed: new Seeded(index)._random.ToString(), iter: 1, threads: 1);
        }
    }

    /// <summary>For seeds that each compile a model, which is slow. Only a thorough run takes more than the first.</summary>
    public static void CheckModels(int count, Action<int> assert) =>
        Check(Gen.Int, Places.IsSet(Places.ThoroughVariable) ? count : 1, assert);

    public T Draw<T>(Gen<T> values) => values.Generate(_random, null, out _);

    public int Below(int count) => (int)_random.Next((uint)count);

    public bool Chance(double probability) => Below(1000) < probability * 1000;

    public T OneOf<T>(IReadOnlyList<T> items) => items[Below(items.Count)];

    /// <summary>A file with a few bytes changed, dropped, repeated or cut off.</summary>
    public byte[] Mutate(byte[] original)
    {
        List<byte> bytes = [.. original];
        for (int edits = 1 + Below(3); edits > 0 && bytes.Count > 0; edits--)
        {
            int at = Below(bytes.Count), length = Math.Min(1 + Below(12), bytes.Count - at);
            switch (Below(6))
            {
                case 0:
                    bytes[at] = Draw(Gen.Byte);
                    break;
                case 1:
                    bytes.RemoveRange(at, length);
                    break;
                case 2:
                    bytes.InsertRange(Below(bytes.Count), bytes.GetRange(at, length));
                    break;
                case 3:
                    bytes.InsertRange(
                        at,
                        Encoding.UTF8.GetBytes(
                            OneOf(
                            [
                                "\n", "\t", " ", "\"", "[", "]", "-", "<s>", "</s>", "99999999999", "1e999", "%", "\\", "#", ":", ",", "/",
                                "(", "0",
                            ])));
                    break;
                case 4:
                    bytes[at] = OneOf<byte>([0, 0x7F, 0xFF, (byte)'9']);
                    break;
                default:
                    bytes.RemoveRange(at, Chance(0.3) ? bytes.Count - at : 1);
                    break;
            }
        }

        return [.. bytes];
    }
}
