using Microsoft.Extensions.Logging;

namespace Dineof.Cli.Hosting;

/// <summary>Turns an exception into a line for the user and an exit code.</summary>
internal static class Failures
{
    public const int Other = 1;
    public const int WrongInput = 2;

    /// <summary>Logs the failure, with its stack trace only at the debug level, and returns the exit code.</summary>
    public static int Log(Exception error, ILogger log)
    {
        log.LogDebug(error, "The failure in full");
        log.LogError("{Error}", Describe(error));
        return Cause(error) is InvalidInputException ? WrongInput : Other;
    }

    public static string Describe(Exception error) => Cause(error) switch
    {
        OperationCanceledException => "Stopped on request, before the work was done.",
        OutOfMemoryException => "The memory ran out. Work in tiles with --tile-size, or read less with --bbox, --from and --to.",
        (InvalidInputException or RunFailedException) and var foreseen => foreseen.Message,
        (IOException or UnauthorizedAccessException) and var disk =>
            $"{disk.Message.TrimEnd('.')}. Check the free space and the permissions there, then run again.",
        var other => $"A fault in Dineof: {other.GetType().Name}: {other.Message.TrimEnd('.')}. "
            + "Please report it, with the log from --log-level debug.",
    };

    /// <summary>Parallel loops wrap what their bodies throw.</summary>
    public static Exception Cause(Exception error) => error is AggregateException { InnerException: { } inner } ? Cause(inner) : error;
}
