using Dineof.Filling;
using Dineof.Formats.Model;
using Dineof.Formats.Places;
using Dineof.Formats.Reading;
using Dineof.Formats.Tables;
using Dineof.Scenes;
using Dineof.Workflows.Running;

namespace Dineof.Workflows.Observations;

/// <summary>The first step of every job: its variables, opened and on the same times, whether they are scenes or station tables.</summary>
internal abstract class OpenedInputs(InputOptions options) : IDisposable
{
    /// <summary>The main variable's first, and one for each level of a variable that has any.</summary>
    public abstract IReadOnlyList<SeriesDescription> Descriptions { get; }

    public abstract IEnumerable<Remark> Warnings { get; }

    /// <summary>The main variable, where it is made from passes, sensors or ice.</summary>
    public virtual MergedSource? Merged => null;

    /// <summary>The main input, for messages.</summary>
    public string Name => InputVariable.MainName(Options);

    /// <summary>Every file that the variables are read from, masks too. No output may replace one.</summary>
    public IReadOnlyList<string> Files
    {
        get
        {
            string?[] named =
                [.. Options.Named, Options.Mask, Options.CrossValidationMask, .. Options.With.Select(further => further.Mask)];
            return [.. DataFiles.Union(named.OfType<string>().Select(path => InputSpec.Parse(path).Path).Where(Place.IsFile))];
        }
    }

    /// <summary>The pixels or stations of all the variables together.</summary>
    public long Pixels => Descriptions.Sum(description => (long)description.Grid.Rows * description.Grid.Columns);

    /// <summary>The bytes that the observations' errors and shifts add to a fill.</summary>
    public double WeighingBytes =>
        Descriptions.Sum(series => (double)series.WeighingBytes * series.Grid.Rows * series.Grid.Columns) * Scenes;

    /// <summary>The bytes of one more copy of the variables that have levels.</summary>
    public double StackedBytes =>
        Descriptions.Sum(series => series.Levels is null ? 0 : (double)sizeof(float) * series.Grid.Rows * series.Grid.Columns) * Scenes;

    public int Scenes => Descriptions[0].Scenes.Count;

    /// <summary>What is fitted of each variable.</summary>
    public abstract IReadOnlyList<Transform> Transforms { get; }

    protected InputOptions Options => options;

    protected abstract IEnumerable<string> DataFiles { get; }

    private FillSize Unsurveyed => new(Pixels, Scenes) { IsOfStations = this is TableInputs };

    /// <summary>Opens scenes or tables, whichever the paths hold. The values of scenes are not read yet.</summary>
    /// <param name="input">What to open.</param>
    /// <param name="threads">The most threads that decode at once; 0 uses every core.</param>
    /// <param name="completeTimes">For tables, puts in the regular steps for which no station has a row.</param>
    /// <param name="onlyForGrids">The job's own options that tables cannot honour.</param>
    public static OpenedInputs Open(InputOptions input, int threads, bool completeTimes, IEnumerable<Remark> onlyForGrids) =>
        StationFiles.AreTables(Folders.WithoutSystemFolders(input.Paths))
            ? new TableInputs(input, completeTimes, onlyForGrids)
            : new ObservationPath(input, threads).Open();

    /// <summary>
    /// Refuses a job that cannot fit. Land takes far less than sea, so where the answer depends on how much there is of each, the
    /// scenes are looked through, one at a time. A job that is too large mostly shows it in the first few.
    /// </summary>
    public void RequireMemory(JobRun run, Func<FillSize, double> bytesFor, Remark advice)
    {
        const int FirstFew = 32;
        bool Fits(FillSize size) => bytesFor(size) <= run.Context.Memory;
        var size = Unsurveyed;
        if (!Fits(size) && Fits(size.WithoutSea))
        {
            size = Survey(Math.Min(FirstFew, Scenes), run.Cancellation);
            size = Fits(size) && Scenes > FirstFew ? Survey(Scenes, run.Cancellation) : size;
        }

        var onLevels = Descriptions[0].Levels is { } levels
            ? Remark.Of($" That is for {levels.Count} levels, of which {OptionNames.Level} takes one.")
            : "";
        run.RequireMemory(bytesFor(size), Name, $"{advice}{onLevels}");
    }

    /// <summary>
    /// Reads all the values and warns of what they show. It closes the files, which frees the readers' buffers before a fit takes its
    /// memory.
    /// </summary>
    public IReadOnlyList<FillVariable> Load(JobRun run, IProgress<StageProgress>? progress)
    {
        List<FillVariable> variables = [];
        var count = Descriptions.FirstLevels().Count;
        for (var index = 0; index < count; index++)
        {
            variables.AddRange(ReadLevels(index, ProgressShare.OfStep(progress, index, count).Named("Reading"), run.Cancellation));
        }

        Examine(run, variables);
        Close();
        return variables;
    }

    /// <summary>Runs the mathematics, which knows no files, and names the main input in any refusal that names none.</summary>
    public T Naming<T>(Func<T> compute)
    {
        try
        {
            return compute();
        }
        catch (InvalidInputException refusal) when (refusal.Path is null)
        {
            throw refusal.About(Name);
        }
    }

    /// <summary>Closes the files. The descriptions stay.</summary>
    public abstract void Dispose();

    /// <summary>Frees the readers, but keeps what the outputs will say of the observations.</summary>
    protected virtual void Close() => Dispose();

    /// <summary>The size of the whole series, with the sea and the gaps that its first scenes show.</summary>
    protected virtual FillSize Survey(int firstScenes, CancellationToken cancellation) => Unsurveyed;

    protected abstract void Examine(JobRun run, IReadOnlyList<FillVariable> loaded);

    protected abstract FillVariable[] ReadLevels(int variable, IProgress<double> progress, CancellationToken cancellation);
}
