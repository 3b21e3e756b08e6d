using Dineof.Ensembles;
using Dineof.Filling;
using Dineof.Reports.Fill;

namespace Dineof.Reports;

/// <summary>What the report of a fill shows.</summary>
/// <param name="Run">The run.</param>
/// <param name="Method">The method, as the user would name it.</param>
/// <param name="Times">Each scene's time in UTC; nulls in an undated series.</param>
/// <param name="Variables">The main variable first.</param>
internal sealed record FillReportInput(
    RunInfo Run, string Method, IReadOnlyList<DateTime?> Times, IReadOnlyList<FillReportVariable> Variables)
{
    /// <summary>One for each variable that has levels. Only a few of those are among the <see cref="Variables"/>.</summary>
    public IReadOnlyList<LevelProfile> Profiles { get; init; } = [];

    /// <summary>The main variable with the figures of all its levels.</summary>
    public FillReportVariable Main { get => field ?? Variables[0]; init; }

    /// <summary>Of all that was fitted.</summary>
    public long? SeaPixels { get; init; }

    /// <summary>The mode search; empty where there was none.</summary>
    public IReadOnlyList<CvPoint> CvCurve { get; init; } = [];

    /// <summary>The modes, if there are any to show.</summary>
    public ModeSet? Modes { get; init; }

    /// <summary>The main variable's further sources.</summary>
    public IReadOnlyList<ReportSensor> Sensors { get; init; } = [];

    /// <summary>The main variable's area means, the whole sea's first.</summary>
    public IReadOnlyList<RegionMeans> Means { get; init; } = [];

    /// <summary>The main variable's members, if any were asked for.</summary>
    public Ensemble? Ensemble { get; init; }

    /// <summary>Opens the maps at the newest scene, as suits a daily run, rather than at a half-cloudy one.</summary>
    public bool OpenAtLatest { get; init; }

    /// <summary>True where the fields hold the reconstruction at observed pixels too.</summary>
    public bool ObservedAreReconstructed { get; init; }
}
