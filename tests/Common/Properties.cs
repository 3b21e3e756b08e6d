using CsCheck;

namespace Dineof.Testing;

/// <summary>Property tests that meet the same cases in every run. CsCheck's own seed fixes only the first case.</summary>
internal static class Properties
{
    public static void ForAll<T>(this Gen<T> cases, Action<T> assert, int iter = 100)
    {
        var random = PCG.Parse("0000000000aa");
        for (var index = 0; index < iter; index++)
        {
            var value = cases.Generate(random, null, out _);
            try
            {
                assert(value);
            }
            catch (Exception error)
            {
                throw new InvalidOperationException($"The property fails for case {index}: {Check.Print(value)}", error);
            }
        }
    }

    // Without these, a lambda that returns its verdict would pass for an Action, and the verdict would be thrown away.
    public static void ForAll<T>(this Gen<T> cases, Func<T, bool> holds, int iter = 100) =>
        cases.ForAll(at => Assert.True(holds(at)), iter);

    public static void ForAll<T1, T2>(this Gen<(T1, T2)> cases, Func<T1, T2, bool> holds, int iter = 100) =>
        cases.ForAll(at => holds(at.Item1, at.Item2), iter);

    public static void ForAll<T1, T2, T3>(this Gen<(T1, T2, T3)> cases, Func<T1, T2, T3, bool> holds, int iter = 100) =>
        cases.ForAll(at => holds(at.Item1, at.Item2, at.Item3), iter);

    public static void ForAll<T1, T2, T3, T4>(this Gen<(T1, T2, T3, T4)> cases, Func<T1, T2, T3, T4, bool> holds, int iter = 100) =>
        cases.ForAll(at => holds(at.Item1, at.Item2, at.Item3, at.Item4), iter);

    public static void ForAll<T1, T2>(this Gen<(T1, T2)> cases, Action<T1, T2> assert, int iter = 100) =>
        cases.ForAll(at => assert(at.Item1, at.Item2), iter);

    public static void ForAll<T1, T2, T3>(this Gen<(T1, T2, T3)> cases, Action<T1, T2, T3> assert, int iter = 100) =>
        cases.ForAll(at => assert(at.Item1, at.Item2, at.Item3), iter);

    public static void ForAll<T1, T2, T3, T4>(this Gen<(T1, T2, T3, T4)> cases, Action<T1, T2, T3, T4> assert, int iter = 100) =>
        cases.ForAll(at => assert(at.Item1, at.Item2, at.Item3, at.Item4), iter);

    public static void ForAll<T1, T2, T3, T4, T5>(
        this Gen<(T1, T2, T3, T4, T5)> cases, Action<T1, T2, T3, T4, T5> assert, int iter = 100) =>
        cases.ForAll(at => assert(at.Item1, at.Item2, at.Item3, at.Item4, at.Item5), iter);

    public static void ForAll<T1, T2, T3, T4, T5, T6>(
        this Gen<(T1, T2, T3, T4, T5, T6)> cases, Action<T1, T2, T3, T4, T5, T6> assert, int iter = 100) =>
        cases.ForAll(at => assert(at.Item1, at.Item2, at.Item3, at.Item4, at.Item5, at.Item6), iter);

    public static void ForAll<T1, T2, T3, T4, T5, T6, T7>(
        this Gen<(T1, T2, T3, T4, T5, T6, T7)> cases, Action<T1, T2, T3, T4, T5, T6, T7> assert, int iter = 100) =>
        cases.ForAll(at => assert(at.Item1, at.Item2, at.Item3, at.Item4, at.Item5, at.Item6, at.Item7), iter);

    public static void ForAll<T1, T2, T3, T4, T5, T6, T7, T8>(
        this Gen<(T1, T2, T3, T4, T5, T6, T7, T8)> cases, Action<T1, T2, T3, T4, T5, T6, T7, T8> assert, int iter = 100) =>
        cases.ForAll(at => assert(at.Item1, at.Item2, at.Item3, at.Item4, at.Item5, at.Item6, at.Item7, at.Item8), iter);
}
