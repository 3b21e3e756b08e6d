using Dineof.Filling;
using Dineof.Formats.Backgrounds;
using Dineof.Formats.Model;
using Dineof.Formats.Opening;
using Dineof.Scenes;
using Dineof.Workflows.Running;

namespace Dineof.Workflows.Observations;

/// <summary>
/// What the <see cref="ObservationPath"/> returns: the series in <see cref="Variables"/>, their origins in <see cref="Merged"/>, and the
/// findings, of the headers in <see cref="Warnings"/> and of the values from <see cref="Examine(JobRun)"/>. The values are still on disk.
/// </summary>
/// <param name="options">What was opened.</param>
/// <param name="variables">The main variable first. They are disposed with this.</param>
internal sealed class SceneInputs(InputOptions options, List<InputVariable> variables) : OpenedInputs(options)
{
    private bool _isBackgroundClosed;
    private bool _isExamined;

    /// <summary>The main variable first, and one for each level of a variable that has any.</summary>
    public IReadOnlyList<InputVariable> Variables => variables;

    public override IReadOnlyList<SeriesDescription> Descriptions { get; } = variables.ConvertAll(variable => variable.Description);

    public override IReadOnlyList<Transform> Transforms => variables.ConvertAll(variable => variable.Transform);

    /// <summary>For each variable, the transform that its levels agree on, if they do.</summary>
    public IReadOnlyList<Transform?> AgreedTransforms => ByVariable
        .ConvertAll(levels => levels.DistinctBy(level => level.Transform).Count() == 1 ? levels[0].Transform : (Transform?)null);

    public override MergedSource? Merged => variables[0].Source as MergedSource;

    public override IEnumerable<Remark> Warnings => InputSettings.Table.Chosen(Options, OptionScope.OnlyTables)
        .Select(option => Remark.Of($"{option} has no effect, as the input is not a station table."))
        .Concat(Descriptions.FirstLevels().SelectMany(description => description.Warnings))
        .Concat(Background?.Description.Warnings ?? [])
        .Concat(Options.Background is { } leftOut && Background is null ? [BackgroundHarm.Warning(leftOut)] : [])
        .Concat(Options.FreezingPoint is not null && Merged?.Sources.Ice is null
            ? [Remark.Of($"{ObservationSettings.FreezingPoint.Name} has no effect without {OptionNames.Ice}.")]
            : []);

    protected override IEnumerable<string> DataFiles =>
        Descriptions.FirstLevels()
            .SelectMany(series => series.Scenes.Select(scene => scene.Path).Concat(series.SourceFiles).Concat(series.QualityFiles))
            .Concat(Background?.Files ?? []);

    private List<List<InputVariable>> ByVariable => variables.ByVariable(variable => variable.Description);

    private BackgroundSource? Background => variables[0].Background;

    /// <summary>Tells what the values show, the first time that it is called. It reads what has not been read.</summary>
    public void Examine(JobRun run)
    {
        if (!_isExamined)
        {
            Finding.Tell(run, SceneFindings.Of(ByVariable, Options.Background, run.Cancellation));
            _isExamined = true;
        }
    }

    /// <summary>Gives each variable its sea, before any is read.</summary>
    public void FixSeas(IEnumerable<bool[]?> seas)
    {
        foreach (var (index, sea) in seas.Index())
        {
            variables[index] = variables[index] with { FixedSea = sea is null ? null : new(sea) };
        }
    }

    /// <summary>Says that a full fit follows, before any variable is read.</summary>
    public void ExpectFullFit()
    {
        for (var index = 0; index < variables.Count; index++)
        {
            variables[index] = variables[index] with { IsFittedAnew = true };
        }
    }

    public override void Dispose()
    {
        variables.ForEach(variable => variable.Source.Dispose());
        CloseBackground();
    }

    protected override void Close()
    {
        Merged?.Rest();
        variables.Skip(Merged?.Levels.Count ?? 0).ToList().ForEach(variable => variable.Source.Dispose());
        CloseBackground();
    }

    protected override FillVariable[] ReadLevels(int variable, IProgress<double> progress, CancellationToken cancellation) =>
        InputVariable.Load(ByVariable[variable], progress, cancellation);

    protected override FillSize Survey(int firstScenes, CancellationToken cancellation)
    {
        var counts = ByVariable.ConvertAll(levels => SeriesCensus.Take(levels[0].Source, progress: null, cancellation, firstScenes));
        return new(Pixels, Scenes)
        {
            SeaPixels = counts.Sum(count => count.SeaToFill),
            HasGaps = counts.Exists(count => count.CloudCover > 0),
        };
    }

    protected override void Examine(JobRun run, IReadOnlyList<FillVariable> loaded) => Examine(run);

    private void CloseBackground()
    {
        if (!_isBackgroundClosed)
        {
            _isBackgroundClosed = true;
            Background?.Dispose();
        }
    }
}
