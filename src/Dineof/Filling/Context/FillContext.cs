using Dineof.Filling.Packing;
using Dineof.Kernels;

namespace Dineof.Filling.Context;

/// <summary>What every step of one fill works with.</summary>
internal sealed class FillContext(PackedField packed, FillOptions options, Workers workers, IProgress<StageProgress>? progress)
{
    /// <summary>With fewer values than this, the peak memory is the runtime's own, and a collection would gain nothing.</summary>
    private const long LargeField = 4 << 20;

    /// <summary>With two scenes, the pixel means and one mode would give back any fill. With three, modes are the better way.</summary>
    private const int FewestForModes = 3;

    public PackedField Field { get; } = packed;

    public GivenValues Given { get; } = new(packed);

    public FillOptions Options { get; } = options;

    public Workers Workers { get; } = workers;

    public FillProgress Progress { get; private init; } = new(progress);

    public MapPool Pool { get; } = new(packed.Width, workers);

    /// <summary>The scenes that take part in the modes.</summary>
    public int[] Fitted { get; private set; } = packed.ScenesToFit(options.MinClearFraction);

    /// <summary>More than the field's own where that is a sample.</summary>
    public int WholeSeaPixels { get; private init; } = packed.SeaPixels;

    public bool IsSample => WholeSeaPixels > Field.SeaPixels;

    /// <summary>True where the scenes are only the newest of a series whose earlier ones made a saved model.</summary>
    public bool ContinuesSavedModel { get; init; }

    /// <summary>True for one or two grids that show anything. They have no modes and no course in time, and are filled in space.</summary>
    public bool IsShort => !ContinuesSavedModel && Fitted.Length < FewestForModes && Field.Parts.All(part => part.Variable.IsGridded);

    /// <summary>What such a model remembers of each pixel.</summary>
    public PixelHistory? History { get; init; }

    /// <summary>
    /// A pixel seen in fewer scenes than this has no level of its own: one or two values may be a cloud's edge or a speck on land.
    /// In a series of a few scenes, and in the few scenes of an update, that is no rarity.
    /// </summary>
    public int FewestSeen => IsShort ? 0 : ContinuesSavedModel ? 1 : Math.Clamp((Fitted.Length + 3) / 4, 1, 3);

    /// <summary>The other scenes.</summary>
    public int[] Unfitted => [.. Enumerable.Range(0, Field.Count).Except(Fitted)];

    /// <summary>As many modes as scenes or pixels would reproduce any fill, and so could not change it.</summary>
    public int MostModes => Math.Max(1, Math.Min(Fitted.Length, Field.SeaPixels) - 1);

    public double[] FittedDays => [.. Fitted.Select(scene => Field.Days[scene])];

    /// <summary>To be called once observations have been set aside for good.</summary>
    public void ChooseFittedAgain() => Fitted = Field.ScenesToFit(Options.MinClearFraction);

    /// <summary>The same fill's context for a sample of its sea.</summary>
    public FillContext On(PackedField sample) =>
        new(sample, Options, Workers, progress: null) { WholeSeaPixels = WholeSeaPixels, Progress = Progress };

    /// <summary>The scenes in which too little of a variable is observed to inform its fill.</summary>
    public IEnumerable<int> UnconstrainedScenes(int part)
    {
        var fewest = Math.Max(1, Options.MinClearFraction * Field.Parts[part].Count);
        return Enumerable.Range(0, Field.Count).Where(scene => Field.CountObserved(scene, Field.Parts[part]) < fewest);
    }

    /// <summary>Of one item for each scene, those of the fitted scenes.</summary>
    public T[] OfFitted<T>(T[] scenes) => [.. Fitted.Select(scene => scenes[scene])];

    /// <summary>Each pixel's mean over the fitted scenes, fills included.</summary>
    public float[] MeanOfFitted(float[]? into = null)
    {
        var mean = into ?? new float[Field.Width];
        var scenes = OfFitted(Field.Values);
        double[] weights = [.. scenes.Select(_ => 1.0 / scenes.Length)];
        var segments = new Segments(0, Field.Width);
        Workers.For(segments.Count, (index, _) =>
        {
            var at = segments[index];
            SceneProducts.Sum(weights, scenes, at.Start, at.Of(mean), clear: true);
        });
        return mean;
    }

    /// <summary>A map for each scene.</summary>
    public RentedMaps RentScenes() => Pool.Rent(Field.Count);

    /// <inheritdoc cref="FillProgress.Report(string, double)"/>
    public void Report(string stage, double fraction) => Progress.Report(stage, fraction);

    /// <summary>Tells the host that a stage's working memory is garbage now. See <see cref="StageProgress.ReleasedMemory"/>.</summary>
    public void EndStage()
    {
        Pool.Trim(Field.Count);
        if ((long)Field.Count * Field.Width >= LargeField)
        {
            Progress.ReportReleasedMemory();
        }
    }
}
