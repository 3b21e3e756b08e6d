using System.Text.Json.Nodes;
using Dineof.Common;
using Dineof.Workflows.Running;
using Microsoft.Extensions.Logging;

namespace Dineof.Workflows.Outputs;

/// <summary>The last step of a job: its data, its report and its summary, in a folder that is claimed before the long work.</summary>
/// <param name="run">The run.</param>
/// <param name="output">Where the files go.</param>
/// <param name="inputs">The paths of the files read.</param>
/// <param name="kind">The kind of result.</param>
internal sealed class ResultFolder(JobRun run, OutputOptions output, IEnumerable<string> inputs, string kind) : IDisposable
{
    public const string ReportName = "report.html";

    private readonly WholeResult _result = new(output, inputs, kind, run.Log);

    /// <summary>Where to write the files.</summary>
    public string Folder => _result.Folder;

    public string PathOf(string name) => Path.Combine(Folder, name);

    /// <summary>
    /// Most of the cost of a report, and of small files, is compiling their code. That takes one thread, so they are made beside the data.
    /// </summary>
    public void Write(int threads, Action data, Action<Stream> report, Action? smallFiles = null) => Parallel.Invoke(
        new ParallelOptions { MaxDegreeOfParallelism = threads == 1 ? 1 : 3 },
        () => run.Timings.Measure("write", data),
        () => smallFiles?.Invoke(),
        () =>
        {
            if (output.Report)
            {
                using var page = File.Create(PathOf(ReportName));
                run.Timings.Measure("report", () => report(page));
            }
        });

    /// <summary>Writes the summary, with what every summary has before and after the job's own figures.</summary>
    public void WriteSummary(JsonObject figures, string name = "summary.json")
    {
        var provenance = run.Provenance;
        figures.Insert(0, "version", provenance.Version);
        figures.Insert(1, "created", JsonStyle.Time(provenance.Created));
        figures.Insert(2, "inputs", JsonStyle.Texts(provenance.Inputs));
        figures["settings"] = JsonNode.Parse(provenance.SettingsJson);
        figures["warnings"] = JsonStyle.Texts(run.Warnings);
        figures["timings"] = run.Timings.ToJson();
        using var file = File.Create(PathOf(name));
        JsonStyle.Write(figures, file);
    }

    /// <summary>Moves the files into place.</summary>
    public JobSummary Finish()
    {
        var names = new DirectoryInfo(Folder).EnumerateFileSystemInfos()
            .Select(entry => entry is DirectoryInfo ? entry.Name + Path.DirectorySeparatorChar : entry.Name)
            .Order(StringComparer.Ordinal)
            .ToList();
        run.Cancellation.ThrowIfCancellationRequested();
        _result.Commit();
        run.Log.LogDebug("Wrote {Files} to {Folder} after {Seconds:0.###} s", names, output.Folder, run.Timings.Total.TotalSeconds);
        return new(output.Folder, names, [.. run.Warnings], run.Timings.Total);
    }

    public void Dispose() => _result.Dispose();
}
