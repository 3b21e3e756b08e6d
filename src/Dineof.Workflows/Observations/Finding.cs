using Dineof.Workflows.Running;
using Microsoft.Extensions.Logging;

namespace Dineof.Workflows.Observations;

/// <summary>Something that the observations' values show.</summary>
/// <param name="Remark">What it is.</param>
/// <param name="IsWarning">True where it goes into the outputs' warnings, and not only into the log.</param>
internal sealed record Finding(Remark Remark, bool IsWarning)
{
    public static Finding Warning(Remark remark) => new(remark, IsWarning: true);

    public static Finding Note(Remark remark) => new(remark, IsWarning: false);

    public static void Tell(JobRun run, IEnumerable<Finding> findings)
    {
        foreach (var (remark, isWarning) in findings)
        {
            if (isWarning)
            {
                run.Warn(remark);
            }
            else
            {
                run.Log.LogInformation("{Finding}", run.Context.Spell(remark));
            }
        }
    }
}
