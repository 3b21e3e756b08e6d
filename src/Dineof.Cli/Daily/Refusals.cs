using Dineof.Cli.Commands;
using Dineof.Workflows;

namespace Dineof.Cli.Daily;

/// <summary>Settings that are refused never reach a run, and the status would go on telling of the last good one.</summary>
internal static class Refusals
{
    public static T Recorded<T>(CommandContext context, Func<T> prepare)
    {
        try
        {
            return prepare();
        }
        catch (InvalidInputException refusal)
        {
            DailyJob.RecordRefusal(context.Settings.Texts(ServiceSettings.Output.Name)[0], refusal, context.Job);
            throw;
        }
    }
}
