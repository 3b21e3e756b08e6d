using CsCheck;

namespace Dineof.Testing;

internal static class SeededCases
{
    /// <summary>Checks the same cases on every run. CsCheck's own seed fixes only the first, and draws the rest at random.</summary>
    public static void Seeded<T>(this Gen<T> generator, Action<T> holds, int cases)
    {
        for (var index = 1UL; index <= (ulong)cases; index++)
        {
            generator.Sample(holds, seed: new PCG(1, index * 0x9E3779B97F4A7C15).ToString(), iter: 1, threads: 1);
        }
    }
}
