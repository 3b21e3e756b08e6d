using Dineof.Formats;
using Dineof.Formats.Compositing;
using Dineof.Formats.Gridding;
using Dineof.Formats.Matching;
using Dineof.Formats.Model;
using Dineof.Formats.Opening;
using Dineof.Formats.Reading;

namespace Dineof.Workflows.Observations;

/// <summary>Opens inputs as passes over a job's grid: the one that was asked for, or else that of the first input.</summary>
/// <param name="target">The grid that was asked for.</param>
/// <param name="usesPixelTimes">Whether the scenes of a fixed grid are read for their pixels' times.</param>
internal sealed class PassOpener(TargetGrid? target, bool usesPixelTimes)
{
    /// <summary>The first input, or a further variable, which keeps its own grid unless one was asked for.</summary>
    public IPassSource Open(IReadOnlyList<string> paths, ReadOptions options)
    {
        if (target is { } asked)
        {
            var cells = TargetGrids.Cells(asked);
            return GranulePasses.Open(paths, cells, TargetGrids.Describe(cells), options);
        }

        return Of(SceneSources.OpenFiles(paths, options));
    }

    /// <summary>Takes over a series on its own grid.</summary>
    public IPassSource Of(FileSeries series) =>
        new FixedPasses(series, series.Description.Grid, PixelMap.Identity(series.Description.Grid), usesPixelTimes);

    /// <summary>An input that must lie on the first one's grid. If it does not, and that grid is regular, it is put there.</summary>
    public IPassSource OpenOn(Grid grid, IReadOnlyList<string> paths, ReadOptions options)
    {
        if (target is not null)
        {
            return Open(paths, options);
        }

        var cells = TargetGrids.Cells(grid);
        try
        {
            return OpenAsItIs(grid, paths, options);
        }
        catch (InvalidInputException) when (cells is not null)
        {
            return GranulePasses.Open(paths, cells, grid, options with { Box = null });
        }
    }

    private FixedPasses OpenAsItIs(Grid grid, IReadOnlyList<string> paths, ReadOptions options)
    {
        // Files that only this way of reading cannot use are not to be reported as skipped.
        List<InvalidInputException> skipped = [];
        var isOpen = false;
        var report = options.OnSkipped;
        void Skip(InvalidInputException refusal) => (isOpen && report is not null ? report : skipped.Add)(refusal);
        var series = SceneSources.OpenFiles(paths, options with { OnSkipped = report is null ? null : Skip });
        var (placement, difference) = GridMatch.Find(grid, series.Description.Grid, GridMatch.SeriesTolerance);
        if (placement is null)
        {
            series.Dispose();
            throw Refusal.Of(paths[0], $"it {difference} like the main input. Put both on one {OptionNames.Grid}.");
        }

        isOpen = true;
        skipped.ForEach(Skip);
        return new(series, grid, placement, usesPixelTimes);
    }
}
