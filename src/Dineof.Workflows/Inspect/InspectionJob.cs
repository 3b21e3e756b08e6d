using Dineof.Formats.Opening;
using Dineof.Formats.Reading;
using Dineof.Workflows.Observations;
using Dineof.Workflows.Running;

namespace Dineof.Workflows;

/// <summary>Says how scenes are read, how cloudy they are, and how much memory a fill needs. It writes nothing.</summary>
/// <param name="Input">The scenes. A single one, or an empty one, is accepted.</param>
public sealed record InspectionJob(InputOptions Input)
{
    /// <summary>A little more than a year of global files at 0.05 degrees, which takes minutes to count.</summary>
    private const double MostValues = 2e10;

    /// <summary>The options by the keys that the command has for them.</summary>
    public static OptionTable<InspectionJob> Options { get; } = new OptionTable<InspectionJob>(new(new InputOptions()), InputSettings.All)
        .WithPart(job => job.Input, (job, part) => job with { Input = part });

    /// <summary>Does the job.</summary>
    /// <exception cref="InvalidInputException">The files cannot be read as one series.</exception>
    public Inspection Run(JobContext? context = null) => JobRun.Enter(context, given =>
    {
        Input.Validate();
        var options = InputReading.Of(Input, threads: 0) with { Purpose = ReadPurpose.Inspection };
        using var source = new ObservationPath(Input, threads: 0) { Reading = options }.OpenMain();
        var series = source.Description;
        var pixels = (double)series.Grid.Rows * series.Grid.Columns;
        source.Levels.OfType<MergedSource>().ToList().ForEach(level => level.Calibrate(given.Cancellation));
        var census = pixels <= Array.MaxLength && pixels * series.Scenes.Count * series.LevelCount <= MostValues
            ? SeriesCensus.Take(source, new ProgressShare(given.Progress, 0, 1).Named("Reading"), given.Cancellation)
            : null;
        var findings = census is null
            ? null
            : Together([.. source.Levels.Select(level => level.Examine(Enumerable.Range(0, series.Scenes.Count), given.Cancellation))]);
        return new Inspection(series, census, findings, given);
    });

    private static ValueFindings? Together(List<ValueFindings?> levels)
    {
        var left = levels.OfType<ValueFindings>().Where(level => level.Usable > 0).ToList();
        List<Remark> Once(Func<ValueFindings, IReadOnlyList<Remark>> remarks) =>
            [.. LikeRemarks.OnceForAllLevels(left.SelectMany(remarks))];
        return levels.Count == 1 || left.Count == 0 ? levels[0] : new(left.Sum(level => level.Usable))
        {
            Doubts = Once(level => level.Doubts),
            Warnings = Once(level => level.Warnings),
            Losses = Once(level => level.Losses),
        };
    }
}
