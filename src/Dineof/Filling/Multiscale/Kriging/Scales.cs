using System.Numerics.Tensors;
using Dineof.Filling.Context;
using Dineof.Filling.Multiscale.Extension;
using Dineof.Filling.Multiscale.Geometry;
using Dineof.Filling.Packing;
using Dineof.Kernels;

namespace Dineof.Filling.Multiscale.Kriging;

/// <summary>
/// A filled field's anomalies, split into each scene's level, what is broad and what is fine, since each has its own life in time.
/// It also measures how much of each is observed.
/// </summary>
internal sealed class Scales : IDisposable
{
    /// <summary>The weight that smooths over about three pixels.</summary>
    private const float ThreePixels = 0.1f;

    /// <summary>The distance in pixels over which nearness fades, as in the correction.</summary>
    private const float NearnessLength = 15f;

    private readonly Domain _domain;
    private readonly float[] _ones;

    private Scales(Domain domain, float[] mean)
    {
        var field = domain.Field;
        _domain = domain;
        _ones = new float[field.Width];
        Array.Fill(_ones, 1);
        Mean = mean;
        Broad = domain.Context.RentScenes();
        Nearness = domain.Workers.Map(field.Count, _ => GC.AllocateArray<byte>(field.Width, pinned: true));
        Levels = [.. field.Parts.Select(_ => new double[field.Count])];
        Coverage = [.. field.Parts.Select(_ => new double[field.Count])];
    }

    public PackedField Field => _domain.Field;

    public float[] Mean { get; }

    /// <summary>For each variable and scene.</summary>
    public double[][] Levels { get; }

    /// <summary>For each scene and pixel: 255 at an observation, fading to 0 far from any.</summary>
    public byte[][] Nearness { get; }

    /// <summary>For each variable and scene, the mean nearness from 0 to 1. It is 0 only in an empty scene.</summary>
    public double[][] Coverage { get; }

    public RentedMaps Broad { get; }

    /// <param name="domain">The filled field.</param>
    /// <param name="mean">Each pixel's mean.</param>
    public static Scales Split(Domain domain, float[] mean)
    {
        const int ScenesPerSolve = Extender.Lanes / 2;
        var scales = new Scales(domain, mean);
        var batches = Enumerable.Range(0, domain.Field.Count).Chunk(ScenesPerSolve).ToArray();
        var maps = new float[domain.Workers.Count][][];
        domain.Workers.For(batches.Length, (batch, worker) =>
        {
            maps[worker] ??= [.. Enumerable.Range(0, ScenesPerSolve).Select(_ => new float[domain.Field.Width])];
            scales.SplitScenes(batches[batch], domain.ExtenderOf(worker), maps[worker]);
        });
        return scales;
    }

    public void Dispose() => Broad.Dispose();

    public double Fine(int part, int scene, int pixel) =>
        Field.Values[scene][pixel] - Mean[pixel] - Levels[part][scene] - Broad[scene][pixel];

    private void SplitScenes(int[] scenes, Extender extender, float[][] maps)
    {
        List<ExtensionProblem> problems = [];
        foreach (var (scene, map) in scenes.Zip(maps))
        {
            TakeLevel(scene);
            problems.Add(ExtensionProblem.LowPass(Broad[scene], Broad[scene], ThreePixels));
            problems.Add(new(_ones, map, Field.Observed[scene], ExtensionProblem.TightWeight, NearnessLength));
        }

        extender.Solve([.. problems]);
        foreach (var (scene, map) in scenes.Zip(maps))
        {
            KeepNearness(scene, map);
        }
    }

    private void TakeLevel(int scene)
    {
        TensorPrimitives.Subtract(Field.Values[scene], Mean, Broad[scene]);
        foreach (var (index, part) in Field.Parts.Index())
        {
            var anomalies = Broad[scene].AsSpan(part.Start, part.Count);
            var level = TensorPrimitives.Sum(anomalies) / part.Count;
            TensorPrimitives.Subtract(anomalies, level, anomalies);
            Levels[index][scene] = level;
        }
    }

    private void KeepNearness(int scene, float[] map)
    {
        foreach (var (index, part) in Field.Parts.Index())
        {
            var nearness = map.AsSpan(part.Start, part.Count);
            Coverage[index][scene] = Math.Clamp(TensorPrimitives.Sum(nearness) / part.Count, 0, 1);
            TensorPrimitives.Multiply(nearness, byte.MaxValue, nearness);
            TensorPrimitives.Clamp(nearness, 0, byte.MaxValue - 1, nearness);
            TensorPrimitives.ConvertSaturating<float, byte>(nearness, Nearness[scene].AsSpan(part.Start));
        }

        foreach (var pixel in new SetBits(Field.Observed[scene], 0, Field.Width))
        {
            Nearness[scene][pixel] = byte.MaxValue;
        }
    }
}
