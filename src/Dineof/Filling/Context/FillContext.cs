using Dineof.Filling.Packing;
using Dineof.Kernels;

namespace Dineof.Filling.Context;

/// <summary>What every step of one fill works with.</summary>
internal sealed class FillContext(PackedField packed, FillOptions options, Workers workers, IProgress<StageProgress>? progress)
{
    private readonly Stack<float[][]> _spare = [];
    private double _done;

    public PackedField Field { get; } = packed;

    public FillOptions Options { get; } = options;

    public Workers Workers { get; } = workers;

    /// <summary>The scenes that take part in the modes.</summary>
    public int[] Fitted { get; } = packed.ScenesToFit(options.MinClearFraction);

    /// <summary>The other scenes.</summary>
    public int[] Unfitted => [.. Enumerable.Range(0, Field.Count).Except(Fitted)];

    /// <summary>As many modes as scenes or pixels would reproduce any fill, and so could not change it.</summary>
    public int MostModes => Math.Max(1, Math.Min(Fitted.Length, Field.SeaPixels) - 1);

    public double[] FittedDays => [.. Fitted.Select(scene => Field.Days[scene])];

    /// <summary>The scenes in which too little of a variable is observed to inform its fill.</summary>
    public IEnumerable<int> UnconstrainedScenes(int part) => Enumerable.Range(0, Field.Count)
        .Where(scene => Field.CountObserved(scene, Field.Parts[part]) < Math.Max(1, Options.MinClearFraction * Field.Parts[part].Count));

    public T[] OfFitted<T>(T[] scenes) => [.. Fitted.Select(scene => scenes[scene])];

    /// <summary>Each pixel's mean over the fitted scenes, fills included.</summary>
    public float[] MeanOfFitted(float[]? into = null)
    {
        const int Stretch = 8192;
        var (mean, scenes) = (into ?? new float[Field.Width], OfFitted(Field.Values));
        double[] weights = [.. scenes.Select(_ => 1.0 / scenes.Length)];
        Workers.For((mean.Length + Stretch - 1) / Stretch, (index, _) =>
        {
            var start = index * Stretch;
            SceneProducts.Sum(weights, scenes, start, mean.AsSpan(start, Math.Min(Stretch, mean.Length - start)), clear: true);
        });
        return mean;
    }

    /// <summary>
    /// Arrays of the field's shape, holding anything. Reusing them keeps the peak memory from depending on the collector.
    /// They are pinned so that they can take the room of resident tiles that have been let go.
    /// </summary>
    public float[][] RentScenes() =>
        _spare.TryPop(out var scenes) ? scenes : Workers.Map(Field.Count, _ => GC.AllocateArray<float>(Field.Width, pinned: true));

    /// <summary>
    /// Hands the garbage of a finished stage back to the system. It lies in another heap than the scenes that the next stage takes,
    /// so it would add to the peak instead of being reused. Small fills, whose peak is the runtime's, do not disturb their host.
    /// </summary>
    public void EndStage()
    {
        const long LargeField = 4 << 20;
        if ((long)Field.Count * Field.Width >= LargeField)
        {
            GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        }
    }

    public void ReturnScenes(float[][] scenes) => _spare.Push(scenes);

    /// <summary>Reports progress, which never goes backwards.</summary>
    public void Report(string stage, double fraction)
    {
        _done = Math.Max(_done, fraction);
        progress?.Report(new(stage, _done));
    }

    /// <summary>Reports one step of a mode search.</summary>
    public void ReportTrying(int modes, double fraction) => Report(modes == 1 ? "trying 1 mode" : $"trying {modes} modes", fraction);
}
