using System.Numerics;
using System.Runtime.CompilerServices;
using Dineof.Kernels;

namespace Dineof.Ensembles;

/// <summary>
/// The standard normal numbers of one member's scale in one scene. Each depends only on the seed, its knot and the scene's time, so any
/// part of any member can be made alone. Near times share knots in time, which correlates their numbers.
/// </summary>
internal sealed class SceneDraws
{
    private readonly (int Seed, float Weight)[] _terms;

    /// <param name="seed">Of this member and scale.</param>
    /// <param name="day">The scene's time.</param>
    /// <param name="step">The usual time between scenes.</param>
    /// <param name="amplitudes">For the first so many of <see cref="ErrorScales.SpacingsInTime"/>. Their squares add up to 1.</param>
    public SceneDraws(int seed, double day, double step, ReadOnlySpan<float> amplitudes)
    {
        var second = (long)Math.Round(day * TimeSpan.SecondsPerDay);
        List<(int Seed, float Weight)> terms = [(Hashing.Mix(Hashing.Mix(seed, 0), second.GetHashCode()), amplitudes[0])];
        for (var scale = 1; scale < amplitudes.Length; scale++)
        {
            var knots = Knots.At(day / step / ErrorScales.SpacingsInTime[scale]);
            for (var next = 0; next < 3; next++)
            {
                var knot = unchecked(knots.First + next);
                terms.Add((Hashing.Mix(Hashing.Mix(seed, scale), knot), amplitudes[scale] * knots[knot]));
            }
        }

        _terms = [.. terms.Where(term => term.Weight > 0)];
    }

    /// <summary>One number from 0 to 1, which is new in every scene.</summary>
    public float Uniform() => Hashing.Uniform(_terms[0].Seed, 0);

    /// <summary>The number of one knot.</summary>
    public float At(int knot) => Normals(new(knot))[0];

    /// <summary>The numbers of successive knots.</summary>
    public void Fill(int firstKnot, Span<float> into)
    {
        for (var done = 0; done < into.Length; done += Vector<float>.Count)
        {
            var normals = Normals(new Vector<int>(firstKnot + done) + Vector<int>.Indices);
            if (!normals.TryCopyTo(into[done..]))
            {
                for (var lane = 0; done + lane < into.Length; lane++)
                {
                    into[done + lane] = normals[lane];
                }
            }
        }
    }

    /// <summary>The finaliser of MurmurHash3, which has 32 bits and so suits vectors.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<uint> Scramble(Vector<uint> bits)
    {
        bits = (bits ^ (bits >> 16)) * 0x85EBCA6B;
        bits = (bits ^ (bits >> 13)) * 0xC2B2AE35;
        return bits ^ (bits >> 16);
    }

    /// <summary>Each term is the sum of four random bytes, which is close to normal.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector<float> Normals(Vector<int> knots)
    {
        const float Mean = 4 * 127.5f, Deviation = 147.8f;
        var everyOtherByte = new Vector<uint>(0x00FF00FF);
        var places = Scramble(Vector.AsVectorUInt32(knots));
        var sum = Vector<float>.Zero;
        foreach (var (seed, weight) in _terms)
        {
            var bits = Scramble(places + new Vector<uint>((uint)seed));
            var pairs = (bits & everyOtherByte) + ((bits >> 8) & everyOtherByte);
            var bytes = (pairs & new Vector<uint>(0xFFFF)) + (pairs >> 16);
            sum += (Vector.ConvertToSingle(Vector.AsVectorInt32(bytes)) - new Vector<float>(Mean)) * weight;
        }

        return sum * (1 / Deviation);
    }
}
