using Dineof.Cli.Settings;
using Dineof.Formats.Writing;
using Microsoft.Extensions.Logging;

namespace Dineof.Cli.Hosting;

/// <summary>All that a running command knows of the world.</summary>
/// <param name="Command">The command's name.</param>
/// <param name="Settings">Its settings.</param>
/// <param name="Surroundings">The process's streams, variables, clock and memory.</param>
/// <param name="Log">The log, on standard error.</param>
/// <param name="Progress">Takes the share of the whole command that is done; <see cref="Terminal.ProgressParts"/> divides it.</param>
/// <param name="Cancellation">Set by Ctrl-C and SIGTERM.</param>
internal sealed record CommandContext(
    string Command,
    SettingValues Settings,
    Surroundings Surroundings,
    ILogger Log,
    IProgress<StageProgress> Progress,
    CancellationToken Cancellation)
{
    /// <summary>Standard output, for results.</summary>
    public TextWriter Output => Surroundings.Output;

    public TimeProvider Clock => Surroundings.Clock;

    public T Get<T>(Setting<T> setting) => Settings.Get(setting);

    public void Warn(string warning) => Log.LogWarning("{Warning}", warning);

    public void Warn(IEnumerable<string> warnings)
    {
        foreach (var warning in warnings)
        {
            Warn(warning);
        }
    }

    /// <summary>What outputs made now should record.</summary>
    public Provenance Provenance(IReadOnlyList<string> inputs) =>
        new(Application.Version, Clock.GetUtcNow().UtcDateTime, Command, Settings.ToJson().ToJsonString(JsonStyle.OneLine), inputs);
}
