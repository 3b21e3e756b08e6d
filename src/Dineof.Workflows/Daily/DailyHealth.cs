using Dineof.Workflows.Daily;
using Dineof.Workflows.Outputs;
using Dineof.Workflows.Running;

namespace Dineof.Workflows;

/// <summary>How fresh a daily job's products are, and how near to measurements.</summary>
public sealed class DailyHealth
{
    private DailyHealth()
    {
    }

    /// <summary>The day of the newest product; null if there is none.</summary>
    public DateOnly? NewestProduct { get; private init; }

    /// <summary>The time of the newest scene that a run has read, in UTC; null if no run has left its status.</summary>
    public DateTime? NewestScene { get; private init; }

    /// <summary>Why the last run failed; null if it did not.</summary>
    public string? LastError { get; private init; }

    /// <summary>The mean of the analysis less the measurements, on the days last published; null if none was compared.</summary>
    public double? InSituBias { get; private init; }

    /// <summary>The standard deviation of those differences; null if there were fewer than two.</summary>
    public double? InSituScatter { get; private init; }

    /// <summary>Looks at a folder, which a run may be at work in.</summary>
    public static DailyHealth Of(string folder) => JobRun.Enter(context: null, _ =>
    {
        OutputAddress.RequireFolder(folder);
        var status = DailyStatus.Read(folder);
        var limit = status is null
            ? DateOnly.MaxValue
            : new[] { DateOnly.FromDateTime(status.LastRun), status.LatestProduct ?? default }.Max();
        return new DailyHealth
        {
            NewestProduct = ProductFiles.Newest(folder, limit),
            NewestScene = status?.LatestScene,
            LastError = status?.Error,
            InSituBias = status?.InSitu?.Bias,
            InSituScatter = status?.InSitu?.Scatter,
        };
    });
}
