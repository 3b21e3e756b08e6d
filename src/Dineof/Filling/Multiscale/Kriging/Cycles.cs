using Dineof.Scenes;

namespace Dineof.Filling.Multiscale.Kriging;

/// <summary>Which mean cycles a series may have. The limits are judgements.</summary>
internal static class Cycles
{
    private const double Day = 1, Year = 365.25;

    /// <summary>A cycle is only told from a trend once part of it has come round again.</summary>
    private const double FewestCycles = 1.3;

    private const double FewestScenesPerCycle = 1.9;

    /// <summary>The periods to choose from, in days, with 0 for no cycle.</summary>
    public static double[] Candidates(MeanCycle cycle, IReadOnlyList<double> days) => cycle switch
    {
        MeanCycle.None => [0],
        MeanCycle.Day => [Day],
        MeanCycle.Year => [Year],
        _ => [0, .. new[] { Day, Year }.Where(period => Shows(days, period))],
    };

    private static bool Shows(IReadOnlyList<double> days, double period) =>
        Math.Abs(days[^1] - days[0]) >= FewestCycles * period && Spacing.MedianStep(days) <= period / FewestScenesPerCycle;
}
