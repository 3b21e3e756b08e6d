using System.Diagnostics;
using Dineof.Cli.Commands;
using Dineof.Workflows;

namespace Dineof.Cli.Tiles;

/// <summary>Slurm's submit command. It is started with no shell, so its arguments need no quoting.</summary>
internal sealed class Sbatch(CommandContext context, string workingFolder)
{
    private readonly string _path = (context.Surroundings.Variables.GetValueOrDefault("PATH") ?? "")
        .Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries)
        .Select(folder => Path.GetFullPath(Path.Combine(folder, "sbatch")))
        .FirstOrDefault(File.Exists)
        ?? throw new InvalidInputException(
            "sbatch is not on the PATH. Submit from a login node of the cluster, or look at the jobs with --dry-run.");

    /// <summary>
    /// Sends Slurm's own messages, such as that a job ran out of time, to a file in the folder. Slurm expands % anywhere in that path, and
    /// drops backslashes, and fails a job whose file it then cannot open.
    /// </summary>
    public static string OutputOption(string folder) =>
        folder.Contains('\\') ? "--output=/dev/null" : $"--output={folder.Replace("%", "%%")}/slurm-%j.log";

    /// <summary>Submits a job, and returns its number and sbatch's exit code, which under <c>--wait</c> is the job's.</summary>
    public (string Job, int ExitCode) Submit(IEnumerable<string> arguments)
    {
        var start = new ProcessStartInfo(_path, ["--parsable", .. arguments])
        {
            WorkingDirectory = workingFolder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        using var process = Process.Start(start) ?? throw new JobFailedException($"{_path} could not be started.");

        // This ends the waiting only: a job that Slurm has accepted goes on.
        using var stop = context.Job.Cancellation.Register(process.Kill);
        var complaint = process.StandardError.ReadToEndAsync(CancellationToken.None);
        var output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        context.Job.Cancellation.ThrowIfCancellationRequested();

        // Sites add lines of their own, and a federated cluster adds its name after a semicolon.
        var job = output.Split('\n').Select(line => line.Split(';')[0].Trim())
            .LastOrDefault(text => text.Length > 0 && text.All(char.IsAsciiDigit));
        return job is not null
            ? (job, process.ExitCode)
            : throw new JobFailedException($"Slurm did not accept the job: {complaint.Result.Trim().ReplaceLineEndings("; ")}");
    }
}
