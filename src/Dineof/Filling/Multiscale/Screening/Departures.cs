using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using Dineof.Filling.Multiscale.Extension;
using Dineof.Filling.Multiscale.Geometry;
using Dineof.Kernels;

namespace Dineof.Filling.Multiscale.Screening;

/// <summary>
/// Measures how far each observation lies out: by the <see cref="TestInTime"/>, or in space, whichever is further. In space, what the
/// other scenes miss at a pixel is held against what they miss at the witnesses around it. The yardstick is the size of those
/// witnesses' own misses, which spares fronts. Far from any, it grows to the other scenes' usual miss. The constants were set on leaks
/// planted in eight real series.
/// </summary>
/// <param name="domain">The field.</param>
/// <param name="witnesses">This pass's.</param>
/// <param name="confirmation">Spares what lasts.</param>
/// <param name="heard">For each scene, the observations that are not in doubt, at clouds' edges too.</param>
/// <param name="stated">The observations' own errors, if any are stated.</param>
internal sealed class Departures(Domain domain, Witnesses witnesses, Confirmation confirmation, uint[][] heard, StatedWeights? stated)
{
    /// <summary>A score of 1 is so many mean sizes of a miss. For a Gaussian, that is one standard deviation.</summary>
    private const float SizesPerScore = 1.25f;

    /// <summary>Keeps rounding in a flat field from being an outlier, in packed units.</summary>
    private const float LeastSize = 0.003f;

    /// <summary>Weights w that smooth over about 1/√w pixels: for what many agree on, for the witnesses' word, and for sizes.</summary>
    private const float Broad = 0.03f, Close = 0.3f, ForSizes = 0.05f;

    /// <summary>The distance in pixels over which the witnesses' misses stop being a yardstick.</summary>
    private const float Reach = 20;

    /// <summary>A witness misses less than a pixel that is judged without itself, by about this factor.</summary>
    private const float OfWitnesses = 1.2f;

    /// <summary>Factors on the size from afar: far from any witness, and as a floor, since a much smaller miss does no harm.</summary>
    private const float FarAway = 1.3f, Floor = 0.2f;

    private readonly TestInTime _inTime = new(domain.Field, witnesses, confirmation);

    /// <summary>A miss over its expected size, given the square of that.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<float> InScoreUnits(Vector<float> miss, Vector<float> squaredSize) =>
        miss / (Vector.SquareRoot(squaredSize + new Vector<float>(LeastSize * LeastSize)) * SizesPerScore);

    /// <summary>Hands over each scene's maps, on several threads.</summary>
    /// <param name="ofWorkers">Room for each worker's maps, which are made when they are first needed.</param>
    /// <param name="use">Takes the maps.</param>
    public void ForEachScene(SceneMaps[]?[] ofWorkers, Action<SceneMaps> use)
    {
        var batches = Enumerable.Range(0, domain.Field.Count).Chunk(Extender.Lanes).ToArray();
        domain.Workers.For(batches.Length, (index, worker) =>
        {
            var all = ofWorkers[worker] ??= Array.ConvertAll(batches[0], _ => new SceneMaps(domain.Field.Width));
            var batch = all[..batches[index].Length];
            foreach (var (maps, scene) in batch.Zip(batches[index]))
            {
                maps.Scene = scene;
            }

            Measure(batch, domain.ExtenderOf(worker));
            Array.ForEach(batch, use);
        });
    }

    private static ExtensionProblem Remainder(float[] map, uint[] mask, float weight) =>
        new(map, map, mask, weight, ExtensionProblem.UsualLength) { LeavesRemainder = true };

    private void Measure(SceneMaps[] batch, Extender extender)
    {
        void Solve(Converter<SceneMaps, ExtensionProblem> problemOf) => extender.Solve(Array.ConvertAll(batch, problemOf));
        foreach (var maps in batch)
        {
            for (var part = 0; part < domain.Field.Parts.Count; part++)
            {
                _inTime.Run(part, maps);
            }
        }

        // A wide stretch of broken cloud may be all edge. What its many pixels agree on is taken as real.
        Solve(maps => Remainder(maps.Miss, heard[maps.Scene], Broad));
        Solve(maps => Remainder(maps.Miss, witnesses.Masks[maps.Scene], Close));
        foreach (var maps in batch)
        {
            foreach (var at in new Segments(0, domain.Field.Width))
            {
                // A large miss must not widen the yardstick by which it is judged.
                TensorPrimitives.Abs(at.Of(maps.Miss), at.Of(maps.Size));
                TensorPrimitives.Min(at.Of(maps.Size), at.Of(maps.SizeFromAfar), at.Of(maps.Size));
                at.Of(maps.Nearness).Fill(1);
            }
        }

        Solve(maps => new(maps.Size, maps.Size, witnesses.Masks[maps.Scene], ForSizes, Reach));
        Solve(maps => new(maps.Nearness, maps.Nearness, witnesses.Masks[maps.Scene], ForSizes, Reach));
        foreach (var maps in batch)
        {
            for (var part = 0; part < domain.Field.Parts.Count; part++)
            {
                JoinTests(part, maps);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void JoinTests(int part, SceneMaps maps)
    {
        Span<float> excess = stackalloc float[Segments.Longest];
        Span<Vector<float>> buffer = stackalloc Vector<float>[Segments.Longest / Vector<float>.Count];
        foreach (var at in domain.Field.Parts[part].Segments)
        {
            stated?.ReadExcess(maps.Scene, at, excess);
            var misses = buffer[..(at.Length / Vector<float>.Count)];
            at.Of(maps.Miss).Vectors().CopyTo(misses);
            confirmation.Limit(maps.Scene, part, at, withLevels: false, misses);
            var sizes = at.Of(maps.Size).Vectors();
            var nearness = at.Of(maps.Nearness).Vectors();
            var fromAfar = at.Of(maps.SizeFromAfar).Vectors();
            var departures = at.Of(maps.Departure).Vectors();
            for (var i = 0; i < misses.Length; i++)
            {
                var away = Vector<float>.One - nearness[i];
                Vector<float> near = sizes[i] * OfWitnesses, far = fromAfar[i] * away * away * FarAway, floor = fromAfar[i] * Floor;
                var squared = (near * near) + (far * far) + (floor * floor);
                sizes[i] = Vector.SquareRoot(squared);
                departures[i] = Vector.MaxMagnitude(InScoreUnits(misses[i], squared + excess.Vectors()[i]), departures[i]);
            }
        }
    }
}
