using Dineof.Cli.Settings;
using Dineof.Cli.Terminal;
using Dineof.Common;
using Dineof.Workflows;

namespace Dineof.Cli.Commands;

/// <summary>All that a running command knows of the world. The host makes it from its services.</summary>
/// <param name="Settings">The command's settings.</param>
/// <param name="Surroundings">The process's streams and variables.</param>
/// <param name="Line">The terminal's last line, above which results are written.</param>
/// <param name="Job">The log, progress, clock and cancellation, as jobs take them.</param>
internal sealed record CommandContext(SettingValues Settings, Surroundings Surroundings, StatusLine Line, JobContext Job)
{
    /// <summary>Standard output, for results.</summary>
    public TextWriter Output { get; } = Line.Above(Surroundings.Output);

    public T Get<T>(Setting<T> setting) => Settings.Get(setting);

    public void Say(string line) => Output.WriteLine(Words.Printable(line));

    /// <summary>Prints how a job went, and where its files are.</summary>
    public void Close(IEnumerable<string> lines, JobSummary summary)
    {
        foreach (var line in lines.Append($"In {summary.Folder}:").Concat(FileListing.Of(summary.Files)))
        {
            Say(line);
        }
    }
}
