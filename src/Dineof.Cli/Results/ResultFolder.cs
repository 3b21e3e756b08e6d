using System.Text.Json.Nodes;
using Dineof.Cli.Fill;
using Dineof.Cli.Hosting;
using Dineof.Cli.Settings;
using Dineof.Cli.Terminal;
using Dineof.Formats.Writing;

namespace Dineof.Cli.Results;

/// <summary>A command's output folder, claimed before the long work, with the warnings gathered on the way.</summary>
internal sealed class ResultFolder(CommandContext context, IEnumerable<string> inputs, string kind) : IDisposable
{
    public const string ReportName = "report.html";

    private readonly StagedOutput _staged = StagedOutput.Begin(
        context.Get(OutputSettings.Output), context.Get(OutputSettings.Overwrite), inputs, kind, context.Warn);
    private readonly List<string> _warnings = [];

    public string Folder => _staged.Folder;

    public Provenance Provenance { get; } = context.Provenance(FillInputs.Named(context.Settings));

    public IReadOnlyList<string> Warnings => _warnings;

    public string PathOf(string name) => Path.Combine(Folder, name);

    /// <summary>Logs the warnings that are new, and keeps them for the summary and the report.</summary>
    public void Warn(IEnumerable<string> warnings)
    {
        var fresh = warnings.Except(_warnings).ToList();
        _warnings.AddRange(fresh);
        context.Warn(fresh);
    }

    /// <summary>Most of a report's cost is compiling its code, which takes one thread, so it is drawn beside the writing.</summary>
    public void Write(Timings timings, Action data, Action<Stream> report) => Parallel.Invoke(
        new ParallelOptions { MaxDegreeOfParallelism = context.Get(FillSettings.Threads) == 1 ? 1 : 2 },
        () => timings.Measure("write", data),
        () =>
        {
            if (!context.Get(OutputSettings.NoReport))
            {
                using var page = File.Create(PathOf(ReportName));
                timings.Measure("report", () => report(page));
            }
        });

    /// <summary>Writes the summary first.</summary>
    public void Finish(JsonObject summary, IEnumerable<string> lines)
    {
        using (var file = File.Create(PathOf("summary.json")))
        {
            JsonStyle.Write(summary, file);
        }

        Finish(lines);
    }

    /// <summary>Moves the files into place, and prints the lines and where things are.</summary>
    public void Finish(IEnumerable<string> lines)
    {
        var listing = FileListing.Of(Folder);
        context.Cancellation.ThrowIfCancellationRequested();
        _staged.Commit();
        foreach (var line in lines.Append($"In {context.Get(OutputSettings.Output)}:").Concat(listing))
        {
            context.Output.WriteLine(Words.Printable(line));
        }
    }

    public void Dispose() => _staged.Dispose();
}
