using System.Diagnostics;
using Dineof.Formats.Places;
using Dineof.Workflows.Outputs;
using Microsoft.Extensions.Logging;

namespace Dineof.Workflows.Daily;

/// <summary>Keeps a folder's status true, however a run ends.</summary>
internal sealed class StatusKeeper(StagedOutput folder, JobContext context)
{
    private readonly long _started = Stopwatch.GetTimestamp();
    private readonly DailyStatus? _before = DailyStatus.ReadIfKnown(folder.Root);

    private DateTime Now => DateTimeOffset.FromUnixTimeSeconds(context.Clock.GetUtcNow().ToUnixTimeSeconds()).UtcDateTime;

    /// <summary>For a run that never began. A folder with no status is left alone, as its name may be the very mistake.</summary>
    public static void RecordRefusal(string root, Exception refusal, JobContext context) => RemoteSession.Afterwards(() =>
    {
        if (DailyStatus.ReadIfKnown(root) is null)
        {
            return;
        }

        try
        {
            using var folder = DailyFolder.Claim(root, context.Logger);
            new StatusKeeper(folder, context).Fail(refusal, status => status);
        }
        catch (Exception error) when (error is JobFailedException or InvalidInputException)
        {
            context.Logger.LogWarning("The failure cannot be recorded: {Cause}", context.Describe(error));
        }
    });

    /// <summary>A run that is killed can write nothing, so it says beforehand that it has begun.</summary>
    public void Begin()
    {
        if (_before is not null)
        {
            (_before with { RunningSince = Now, FailuresInARow = _before.FailuresSoFar }).Write(folder);
        }
    }

    /// <param name="withFigures">Adds what the run found.</param>
    public void Succeed(Func<DailyStatus, DailyStatus> withFigures) => withFigures(After(error: null)).Write(folder);

    /// <summary>It throws nothing of its own, so that the failure itself is what the caller reports.</summary>
    public void Fail(Exception failure, Func<DailyStatus, DailyStatus> withFigures)
    {
        string? diskFault = null;
        var storeFault = RemoteSession.Afterwards(() => diskFault = WriteAnyhow(() => withFigures(After(context.Describe(failure)))));
        if ((storeFault ?? diskFault) is { } cause)
        {
            context.Logger.LogWarning("The failure cannot be recorded in {File}: {Cause}", folder[DailyStatus.Name], cause);
        }
    }

    /// <summary>Returns why it failed, or null.</summary>
    private static string? Attempt(Action write)
    {
        try
        {
            write();
            return null;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return error.Message;
        }
    }

    /// <summary>Returns why it failed, or null.</summary>
    private string? WriteAnyhow(Func<DailyStatus> status)
    {
        if (Attempt(() => status().Write(folder)) is null)
        {
            return null;
        }

        // On a full disk the old status makes room for the new one, and none at all is better than a false one.
        Attempt(() => folder.Storage.Delete(DailyStatus.Name, Metrics.Name));
        return Attempt(() => status().Write(folder));
    }

    private DailyStatus After(string? error) =>
        DailyStatus.After(_before, Now, error) with { Seconds = Math.Round(Stopwatch.GetElapsedTime(_started).TotalSeconds, 3) };
}
