using System.Text.Json.Nodes;
using Dineof.Cli.Fill;
using Dineof.Cli.Hosting;
using Dineof.Cli.Settings;
using Dineof.Cli.Terminal;
using Dineof.Formats.Writing;

namespace Dineof.Cli.Eof;

/// <summary>
/// The output folder of an analysis or a station fill, claimed before the long work, with the warnings gathered on the way.
/// </summary>
internal sealed class ResultFolder(CommandContext context, IEnumerable<string> inputs, string kind) : IDisposable
{
    /// <summary>By the start of a file's name, in the order in which files are listed.</summary>
    private static readonly (string Start, string Content)[] Contents =
    [
        ("filled", "values with their gaps filled"),
        ("eofs.nc", "patterns, PCs and eigenvalues, which --use-modes takes"),
        ("eofs.csv", "patterns"),
        ("pcs.csv", "principal components"),
        ("spectrum.csv", "eigenvalues and their errors"),
        ("projection", "the scenes' principal components"),
        ("reconstruction", "the data as the chosen modes rebuild it"),
        ("forecast-pcs", "the forecast's PCs, and its hindcast skill"),
        ("forecast", "the forecast"),
        ("summary.json", "figures, settings and warnings"),
        ("report.html", "pictures: open it in a browser"),
    ];

    private readonly StagedOutput _staged = StagedOutput.Begin(
        context.Get(OutputSettings.Output), context.Get(OutputSettings.Overwrite), inputs, kind);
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

    public void WriteReport(Timings timings, Action<Stream> write)
    {
        if (!context.Get(OutputSettings.NoReport))
        {
            using var page = File.Create(PathOf(FillOutcome.ReportName));
            timings.Measure("report", () => write(page));
        }
    }

    /// <summary>Writes the summary, moves the files into place, and prints the lines and where things are.</summary>
    public void Finish(JsonObject summary, IEnumerable<string> lines)
    {
        using (var file = File.Create(PathOf("summary.json")))
        {
            JsonStyle.Write(summary, file);
        }

        var files = new DirectoryInfo(Folder).EnumerateFiles()
            .Select(
                file => (Place: Array.FindIndex(Contents, known => file.Name.StartsWith(known.Start, StringComparison.Ordinal)), file.Name))
            .Order().ToList();
        context.Cancellation.ThrowIfCancellationRequested();
        _staged.Commit();
        var width = files.Max(file => file.Name.Length);
        var listing = files.Select(file => $"  {file.Name.PadRight(width)}  {Contents[file.Place].Content}");
        foreach (var line in lines.Append($"In {context.Get(OutputSettings.Output)}:").Concat(listing))
        {
            context.Output.WriteLine(Words.Printable(line));
        }
    }

    public void Dispose() => _staged.Dispose();
}
