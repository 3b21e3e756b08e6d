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
    private readonly int[] _starts;

    /// <summary>A field with nothing observed, for <see cref="FieldPacker"/> to fill.</summary>
    public PackedField(IReadOnlyList<FieldPart> parts, Workers workers)
    {
        Parts = parts;
        Days = parts[0].Series.Days;
        _starts = [.. parts.Select(part => part.Start)];
        SeaPixels = parts.Sum(part => part.Count);
        MedianStep = Spacing.MedianStep(Days) ?? 1;
        Width = parts[^1].Start + parts[^1].Length;
        Values = workers.Map(Days.Count, _ => new float[Width]);
        Observed = NewMasks();
        Assumed = parts.Any(part => part.Variable.Assumed is not null) ? NewMasks() : null;
    }

    private PackedField(PackedField whole, int first)
    {
        (Parts, _starts, SeaPixels, MedianStep, Width) = (whole.Parts, whole._starts, whole.SeaPixels, whole.MedianStep, whole.Width);
        Days = [.. whole.Days.Skip(first)];
        (Values, Observed, Assumed) = (whole.Values[first..], whole.Observed[first..], whole.Assumed?[first..]);
    }

    public IReadOnlyList<FieldPart> Parts { get; }

    public IReadOnlyList<double> Days { get; }

    /// <summary>The number of scenes.</summary>
    public int Count => Values.Length;

    /// <summary>The length of a packed scene, padding included.</summary>
    public int Width { get; }

    public int SeaPixels { get; }

    public float[][] Values { get; }

    /// <summary>For each scene, the pixels whose values are observations that a fit may see.</summary>
    public uint[][] Observed { get; }

    /// <summary>For each scene, the pixels that hold their variable's <see cref="FillVariable.Assumed"/> value, if any has one.</summary>
    public uint[][]? Assumed { get; }

    /// <summary>The median time between scenes, in days.</summary>
    public double MedianStep { get; }

    /// <summary>
    /// The scenes from one on, in the same memory. It serves for folds only, as its parts' series still begin with the first scene.
    /// </summary>
    public PackedField From(int scene) => new(this, scene);

    /// <summary>The number of the variable that a packed pixel belongs to.</summary>
    public int PartAt(int pixel) => Array.BinarySearch(_starts, pixel) is var found && found >= 0 ? found : ~found - 1;

    public int CountObserved(int scene) => Observed[scene].CountSet(0, Width);

    public int CountObserved(int scene, FieldPart part) => Observed[scene].CountSet(part.Start, part.Length);

    /// <summary>
    /// A scene's observed pixels, without the assumed ones. Beside their lack of noise, every real observation would look like an
    /// outlier. It may be the field's own mask.
    /// </summary>
    public uint[] TrulyObserved(int scene) => Assumed is null ? Observed[scene] : Observed[scene].Except(Assumed[scene]);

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

    /// <summary>An empty mask for each scene.</summary>
    public uint[][] NewMasks() => Array.ConvertAll(Values, _ => new uint[Width / Panel.PixelBlock]);
}
