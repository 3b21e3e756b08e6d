using Dineof.Filling.Preparation;
using Dineof.Kernels;
using Dineof.Scenes;

namespace Dineof.Filling.Packing;

/// <summary>
/// X, the matrix that every method works on: for each scene, the prepared sea pixels of all variables end to end.
/// "Packed" means in this layout and in these units, where the observations have a mean of 0 and a variance of 1.
/// Gaps hold the current estimate. Padding between variables is never observed and always zero.
/// </summary>
internal sealed class PackedField
{
    public PackedField(IReadOnlyList<FieldPart> parts, Workers workers)
    {
        Parts = parts;
        MedianStep = Spacing.MedianStep(Days) ?? 1;
        Width = parts[^1].Start + parts[^1].Length;
        Values = new float[Days.Count][];
        Observed = new uint[Days.Count][];
        workers.For(Count, (scene, _) => Load(scene));
    }

    public IReadOnlyList<FieldPart> Parts { get; }

    public IReadOnlyList<double> Days => Parts[0].Series.Days;

    /// <summary>The number of scenes.</summary>
    public int Count => Values.Length;

    /// <summary>The length of a packed scene, padding included.</summary>
    public int Width { get; }

    public int SeaPixels => Parts.Sum(part => part.Count);

    public float[][] Values { get; }

    /// <summary>For each scene, the pixels whose values are observations that a fit may see.</summary>
    public uint[][] Observed { get; }

    /// <summary>The median time between scenes, in days.</summary>
    public double MedianStep { get; }

    /// <summary>The number of the variable that a packed pixel belongs to.</summary>
    public int PartAt(int pixel)
    {
        var part = Parts.Count - 1;
        while (Parts[part].Start > pixel)
        {
            part--;
        }

        return part;
    }

    public int CountObserved(int scene) => Observed[scene].CountSet(0, Width);

    public int CountObserved(int scene, FieldPart part) => Observed[scene].CountSet(part.Start, part.Length);

    /// <summary>
    /// The scenes clear enough to take part in the modes. Where hardly any is, it is better to use all that show
    /// anything than to refuse.
    /// </summary>
    public int[] ScenesToFit(double minClearFraction)
    {
        const int FewestClearScenes = 3;
        int[] Observing(double pixels) => [.. Enumerable.Range(0, Count).Where(scene => CountObserved(scene) >= pixels)];
        var clear = Observing(minClearFraction * SeaPixels);
        return clear.Length >= Math.Min(FewestClearScenes, Count) ? clear : Observing(1);
    }

    /// <summary>Sets every gap to zero, which is the mean.</summary>
    public void ClearGaps(Workers workers) =>
        workers.For(Count, (scene, _) => Masked.KeepObserved(Values[scene], Observed[scene], 0, Values[scene]));

    private void Load(int scene)
    {
        var values = new float[Width];
        var observed = new uint[Width / Panel.PixelBlock];
        Span<double> buffer = stackalloc double[PreparedSeries.Batch];
        foreach (var part in Parts)
        {
            for (var first = 0; first < part.Count; first += buffer.Length)
            {
                var prepared = part.Prepared.Read(scene, first, buffer);
                var start = part.Start + first;
                for (var i = 0; i < prepared.Length; i++)
                {
                    var value = (float)prepared[i];
                    if (float.IsFinite(value))
                    {
                        values[start + i] = value;
                        observed.Set(start + i);
                    }
                }
            }
        }

        Values[scene] = values;
        Observed[scene] = observed;
    }
}
