using System.Collections;

namespace Dineof.Cli.Terminal;

/// <summary>What the program takes from its process, so that tests can run it inside theirs.</summary>
/// <param name="Output">Standard output.</param>
/// <param name="Error">Standard error.</param>
/// <param name="Variables">The environment.</param>
internal sealed record Surroundings(TextWriter Output, TextWriter Error, IReadOnlyDictionary<string, string> Variables)
{
    public TimeProvider Clock { get; init; } = TimeProvider.System;

    /// <summary>The width of the terminal on standard error; null where it is redirected.</summary>
    public int? TerminalWidth { get; init; }

    /// <summary>True where a program reads the log, and draws a bar of its own from it.</summary>
    public bool LogsAllProgress { get; init; }

    /// <summary>The bytes that the heap may take: the machine's memory, or the runtime's share of the container's limit.</summary>
    public long Memory { get; init; } = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;

    /// <summary>Where the supervising program wants a copy of a result that goes to a bucket.</summary>
    public string? LocalCopy { get; init; }

    /// <summary>Stops the command as a signal does.</summary>
    public CancellationToken Stop { get; init; }

    public static Surroundings OfProcess()
    {
        var variables = new Dictionary<string, string>();
        foreach (DictionaryEntry entry in Environment.GetEnvironmentVariables())
        {
            variables[(string)entry.Key] = entry.Value as string ?? "";
        }

        var onTerminal = !Console.IsErrorRedirected && variables.GetValueOrDefault("TERM") != "dumb";
        return new(Console.Out, Console.Error, variables) { TerminalWidth = onTerminal ? WindowWidth() : null };
    }

    private static int WindowWidth() => !Console.IsOutputRedirected && Console.WindowWidth is > 0 and var width ? width : 80;
}
