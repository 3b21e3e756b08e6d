namespace Dineof.Workflows;

/// <summary>What every job that fills a folder with results says of them. The folder's own summary has all the figures.</summary>
public class JobSummary
{
    internal JobSummary(string folder, IReadOnlyList<string> files, IReadOnlyList<string> warnings, TimeSpan elapsed)
    {
        Folder = folder;
        Files = files;
        Warnings = warnings;
        Elapsed = elapsed;
    }

    private protected JobSummary(JobSummary common)
        : this(common.Folder, common.Files, common.Warnings, common.Elapsed)
    {
    }

    /// <summary>The output folder.</summary>
    public string Folder { get; }

    /// <summary>The files and subfolders that the job wrote there. A subfolder's name ends with a separator.</summary>
    public IReadOnlyList<string> Files { get; }

    /// <summary>From every step.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>The wall time of the job.</summary>
    public TimeSpan Elapsed { get; }
}
