using System.Numerics.Tensors;
using Dineof.Filling.Multiscale.Extension;
using Dineof.Filling.Multiscale.Geometry;
using Dineof.Filling.Packing;
using Dineof.Kernels;

namespace Dineof.Filling.Multiscale.Kriging;

/// <summary>How near each pixel is to an observation of its own scene, by sea.</summary>
/// <param name="OfPixels">For each scene and pixel: 255 at an observation, fading to 0 far from any.</param>
/// <param name="Coverage">For each variable and scene, the mean nearness from 0 to 1. It is 0 only in an empty scene.</param>
internal sealed record Nearness(byte[][] OfPixels, double[][] Coverage)
{
    /// <summary>The distance in pixels over which it fades, as in the correction.</summary>
    private const float Length = 15f;

    public static Nearness Measure(Domain domain)
    {
        var field = domain.Field;
        var ones = new float[field.Width];
        Array.Fill(ones, 1);
        using var maps = domain.Context.RentScenes();
        domain.SolveEachScene(scene => new(ones, maps[scene], field.Observed[scene], ExtensionProblem.TightWeight, Length));

        var nearness = new Nearness(
            domain.Workers.Map(field.Count, _ => GC.AllocateArray<byte>(field.Width, pinned: true)),
            [.. field.Parts.Select(_ => new double[field.Count])]);
        domain.Workers.For(field.Count, (scene, _) => nearness.Keep(field, scene, maps[scene]));
        return nearness;
    }

    private void Keep(PackedField field, int scene, float[] map)
    {
        foreach (var (index, part) in field.Parts.Index())
        {
            var values = map.AsSpan(part.Start, part.Count);
            Coverage[index][scene] = Math.Clamp(TensorPrimitives.Sum(values) / part.Count, 0, 1);
            TensorPrimitives.Multiply(values, byte.MaxValue, values);
            TensorPrimitives.Clamp(values, 0, byte.MaxValue - 1, values);
            TensorPrimitives.ConvertSaturating<float, byte>(values, OfPixels[scene].AsSpan(part.Start));
        }

        foreach (var pixel in new SetBits(field.Observed[scene], 0, field.Width))
        {
            OfPixels[scene][pixel] = byte.MaxValue;
        }
    }
}
