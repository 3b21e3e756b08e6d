using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization.Metadata;
using Dineof.Common;
using Dineof.Formats.Places;
using Dineof.Formats.Reading;
using Dineof.Formats.Storage;
using Dineof.Workflows.Running;
using Microsoft.Extensions.Logging;

namespace Dineof.Workflows.Outputs;

/// <summary>
/// The last step of a job: its data, its report and its summary, which appear in their folder whole or not at all.
/// </summary>
internal sealed class ResultFolder : IDisposable
{
    public const string ReportName = "report.html";

    private const string Staging = ".dineof-staging";
    private const string NewFiles = "new";

    private static readonly StagingNames Names = new($"{Staging}/files", $"{Staging}/lock", LeavesNoTrace: true);

    /// <summary>These say that a result is complete, so they are the first to go and the last to come.</summary>
    private static readonly string[] Summaries = ["summary.json", "validation.json"];

    private readonly JobRun _run;
    private readonly OutputOptions _output;
    private readonly OverwriteRules _rules;
    private readonly StagedOutput _staged;
    private bool _isReleased;

    /// <summary>Claims the output folder. Do it before the long work, so that a wrong folder is refused at once.</summary>
    /// <param name="run">The run.</param>
    /// <param name="output">Where the files go, and whether an earlier result may be replaced.</param>
    /// <param name="inputs">The paths of the files read, which are never replaced or removed.</param>
    /// <param name="kind">The kind of result. Only an earlier one of the same kind is removed whole.</param>
    public ResultFolder(JobRun run, OutputOptions output, IEnumerable<string> inputs, string kind)
    {
        var storage = IStorage.At(output.Folder);
        _run = run;
        _output = output;
        _rules = new(storage, output.Overwrite, new(inputs), kind);
        _staged = StagedOutput.TryClaim(storage, Names, run.Log) ?? throw Refusal.OfOutput(
            output.Folder,
            $"another run is writing to this folder. Wait for it, or choose another {OutputSettings.Folder.Name}."
            + $"{StagedOutput.WhenFreed(output.Folder)}");
        try
        {
            RemoveUnfinished();
            _rules.CheckBeforeWork();
            Folder = _staged.Scratch(NewFiles);
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    /// <summary>Where to write the files.</summary>
    public string Folder { get; }

    public string PathOf(string name) => Path.Combine(Folder, name);

    /// <summary>
    /// Most of the cost of a report, and of small files, is compiling their code. That takes one thread, so they are made beside the data.
    /// </summary>
    public void Write(int threads, Action data, Action<Stream> report, Action? smallFiles = null) => Parallel.Invoke(
        new ParallelOptions { MaxDegreeOfParallelism = threads == 1 ? 1 : 3 },
        () => _run.Timings.Measure("write", data),
        () => smallFiles?.Invoke(),
        () =>
        {
            if (_output.Report)
            {
                using var page = File.Create(PathOf(ReportName));
                _run.Timings.Measure("report", () => report(page));
            }
        });

    /// <summary>Writes the summary, with what every summary has before and after the job's own figures.</summary>
    public void WriteSummary<T>(T own, JsonTypeInfo<T> type, string name = "summary.json")
    {
        var figures = JsonSerializer.SerializeToNode(own, type)?.AsObject() ?? [];
        var provenance = _run.Provenance;
        figures.Insert(0, "version", provenance.Version);
        figures.Insert(1, "created", JsonStyle.Time(provenance.Created));
        figures.Insert(2, "inputs", JsonStyle.Texts(provenance.Inputs));
        figures["settings"] = JsonNode.Parse(provenance.SettingsJson);
        figures["warnings"] = JsonStyle.Texts(_run.Warnings);
        figures["timings"] = _run.Timings.ToJson();
        using var file = File.Create(PathOf(name));
        JsonStyle.Write(figures, file);
    }

    /// <summary>Moves the files into place. If that fails, there is still no mixture of them and the earlier result.</summary>
    public JobSummary Finish()
    {
        var shown = new DirectoryInfo(Folder).EnumerateFileSystemInfos()
            .Select(entry => entry is DirectoryInfo ? entry.Name + Path.DirectorySeparatorChar : entry.Name)
            .Order(StringComparer.Ordinal)
            .ToList();
        _run.Cancellation.ThrowIfCancellationRequested();

        string[] names = [.. FilesAndStores(Folder).Select(file => Path.GetRelativePath(Folder, file)).Order(StringComparer.Ordinal)];

        // What a bucket held when the work began may have changed since.
        Place.Forget(_output.Folder);
        var outgoing = _rules.Outgoing(names).OrderByDescending(Summaries.Contains);
        File.WriteAllLines(PathOf(_rules.ListName), names);
        _staged.Exchange([.. outgoing], [_rules.ListName, .. names.OrderBy(Summaries.Contains)], NewFiles);
        if (Address.IsRemote(_output.Folder) && _run.Context.LocalCopy is { } copy)
        {
            MoveTo(copy);
        }

        _run.Log.LogDebug("Wrote {Files} to {Folder} after {Seconds:0.###} s", shown, _output.Folder, _run.Timings.Total.TotalSeconds);
        return new(_output.Folder, shown, [.. _run.Warnings], _run.Timings.Total);
    }

    public void Dispose()
    {
        if (_isReleased)
        {
            return;
        }

        _isReleased = true;
        using (_staged)
        {
            if (RemoteSession.Afterwards(RemoveUnfinished) is { } cause)
            {
                _run.Log.LogDebug("The next run will tidy up, as this one could not: {Cause}", cause);
            }
        }
    }

    private static IEnumerable<string> FilesAndStores(string folder) => Directory.GetFiles(folder)
        .Concat(Directory.GetDirectories(folder).SelectMany(inner => Stores.IsStore(inner) ? [inner] : FilesAndStores(inner)));

    /// <summary>File by file, as the two folders may lie on different disks.</summary>
    private void MoveTo(string copy)
    {
        foreach (var path in Directory.GetFiles(Folder, "*", SearchOption.AllDirectories))
        {
            var target = new FileInfo(Path.Combine(copy, Path.GetRelativePath(Folder, path)));
            target.Directory?.Create();
            File.Move(path, target.FullName);
        }
    }

    /// <summary>Every folder beside the lock is this run's, or was left by one that was killed.</summary>
    private void RemoveUnfinished()
    {
        _staged.Tidy();
        foreach (var (folder, _) in _staged.Storage.List(Staging).Where(entry => entry.IsFolder))
        {
            _staged.Storage.DeleteFolder(folder);
        }
    }
}
