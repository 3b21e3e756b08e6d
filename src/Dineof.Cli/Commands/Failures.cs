using Dineof.Common;
using Dineof.Workflows;
using Microsoft.Extensions.Logging;

namespace Dineof.Cli.Commands;

/// <summary>Turns an exception into an event in the log and an exit code.</summary>
internal static class Failures
{
    public const int Other = 1;
    public const int WrongInput = 2;

    /// <summary>Logs the failure, with its stack trace only at the debug level, and returns the exit code.</summary>
    public static int Log(Exception error, JobContext context)
    {
        var log = context.Logger;
        log.LogDebug(error, "The failure in full");
        if (error is InvalidInputException refusal)
        {
            using var facts = log.BeginScope(Facts(refusal, context));
            log.LogError("{Error}", context.Describe(refusal));
            return WrongInput;
        }

        var isForeseen = error
            is JobFailedException or OperationCanceledException or OutOfMemoryException or IOException or UnauthorizedAccessException;
        log.LogError("{Error}", context.Describe(error) + (isForeseen ? "" : " Please report it, with the log from --log-level debug."));
        return Other;
    }

    /// <summary>What a program that reads the JSON log can act on.</summary>
    private static Dictionary<string, object?> Facts(InvalidInputException refusal, JobContext context) => new()
    {
        ["Kind"] = ValueParsers.Spell(refusal.Kind),
        ["Path"] = refusal.Path,
        ["Line"] = refusal.Line,
        ["Option"] = refusal.Option is { } option ? context.SpellOption(option) : null,
    };
}
