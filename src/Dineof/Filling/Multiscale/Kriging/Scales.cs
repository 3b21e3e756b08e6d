using System.Numerics.Tensors;
using Dineof.Filling.Context;
using Dineof.Filling.Multiscale.Extension;
using Dineof.Filling.Multiscale.Geometry;
using Dineof.Filling.Packing;

namespace Dineof.Filling.Multiscale.Kriging;

/// <summary>
/// A filled field's anomalies, split into each scene's level, what is broad and what is fine, since each has its own life in time.
/// </summary>
/// <param name="Field">The field.</param>
/// <param name="Mean">Each pixel's mean.</param>
/// <param name="Levels">For each variable and scene.</param>
/// <param name="Broad">For each scene.</param>
internal sealed record Scales(PackedField Field, float[] Mean, double[][] Levels, RentedMaps Broad) : IDisposable
{
    /// <summary>The weight that smooths over about three pixels.</summary>
    private const float ThreePixels = 0.1f;

    public static Scales Split(Domain domain, float[] mean)
    {
        var field = domain.Field;
        var scales = new Scales(field, mean, [.. field.Parts.Select(_ => new double[field.Count])], domain.Context.RentScenes());
        domain.Workers.For(field.Count, (scene, _) => scales.TakeLevel(scene));
        domain.SolveEachScene(scene => ExtensionProblem.LowPass(scales.Broad[scene], scales.Broad[scene], ThreePixels));
        return scales;
    }

    public void Dispose() => Broad.Dispose();

    public double Fine(int part, int scene, int pixel) =>
        Field.Values[scene][pixel] - Mean[pixel] - Levels[part][scene] - Broad[scene][pixel];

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
}
