using Dineof.Cli.Commands;
using Dineof.Cli.Settings;
using Dineof.Common;
using Dineof.Workflows;

namespace Dineof.Cli.Tiles;

internal sealed class SubmitCommand : ICommand
{
    private static readonly Setting<bool> Wait =
        Define.Flag("wait", "Waits for the merge, and fails with the list of any tiles that failed.");

    private static readonly Setting<bool> DryRun =
        Define.Flag("dry-run", "Writes the job scripts and prints the sbatch commands, but submits nothing.");

    public string Name => "tiles submit";

    public string Summary => "Submits a plan's unfinished tiles to Slurm as a job array, with a merge that follows it.";

    public string Example => "dineof tiles submit job --partition ocean --cpus 8 --time-limit 1:00:00";

    public IReadOnlyList<Setting> Settings => [.. PlanFolder.With("overwrite"), .. SlurmSettings.All, Wait, DryRun];

    public bool Computes => false;

    public void Run(CommandContext context)
    {
        using var plan = PlanFolder.Open(context);
        if (!Path.IsPathRooted(plan.Folder))
        {
            throw new InvalidInputException(
                $"{plan.Folder}: Slurm keeps its scripts and logs beside the tiles, and cannot do so in a bucket. "
                + "Plan in a shared folder, or start 'dineof tiles run' from a script of your own.");
        }

        // An earlier result in the folder would otherwise be found only by the merge, hours from now.
        plan.CheckOutput(PlanFolder.Overwrites(context));
        var sbatch = context.Get(DryRun) ? null : new Sbatch(context, plan.TilesFolder);
        var scripts = new JobScripts(JobScripts.ThisProgram, plan.Folder);
        var unfinished = plan.Unfinished();
        if (sbatch is not null)
        {
            // A log left by an earlier try would be taken for the cause of a new failure.
            foreach (var log in unfinished.Select(index => plan.LogOf(index)).Append(plan.LogOf("merge")))
            {
                File.Delete(log);
            }
        }

        List<string> mergeOptions = [];
        if (unfinished.Count > 0)
        {
            var tasks = Math.Min(unfinished.Count, context.Get(SlurmSettings.MaxTasks));
            var throttle = context.Get(SlurmSettings.MaxRunning) is { } most ? $"%{most}" : "";
            var array = Submit("tiles", scripts.Tiles(unfinished, tasks), [$"--array=0-{tasks - 1}{throttle}"]).Job;
            Say($"Submitted {Words.Count(unfinished.Count, "tile")} of {plan.Count} as job array {array}.");

            // After any outcome, not after success alone: it is the merge that names the failed tiles, and it must not wait for ever.
            mergeOptions.Add($"--dependency=afterany:{array}");
        }

        var waits = context.Get(Wait) && sbatch is not null;
        var merge =
            Submit("merge", scripts.Merge(PlanFolder.Overwrites(context)), waits ? [.. mergeOptions, "--wait"] : mergeOptions);
        if (waits && merge.ExitCode != 0)
        {
            throw new JobFailedException(plan.Unfinished() is { Count: > 0 } failed
                ? plan.DescribeUnfinished(failed)
                : $"The merge, job {merge.Job}, failed. {plan.LastWords("merge")}");
        }

        Say(waits
            ? $"Merged into {plan.Folder}."
            : $"Submitted the merge as job {merge.Job}. It names any failed tiles in {plan.LogOf("merge")}.");

        (string Job, int ExitCode) Submit(string step, string script, IEnumerable<string> options)
        {
            var path = Path.Combine(plan.TilesFolder, $"{step}.sh");

            // sbatch takes its own copy at once, so no job ever reads this file while it is being written.
            File.WriteAllText(path, script);
            var limits = SlurmSettings.Limits(context.Settings, plan, isMerge: step == "merge");
            string[] arguments = [$"--job-name=dineof-{step}", Sbatch.OutputOption(plan.TilesFolder), .. options, .. limits, path];
            if (sbatch is null)
            {
                context.Output.WriteLine($"sbatch {string.Join(' ', arguments.Select(JobScripts.Quote))}");
            }

            return sbatch?.Submit(arguments) ?? ("ARRAY_JOB_ID", 0);
        }

        void Say(string line) => context.Output.Write(sbatch is null ? "" : line + context.Output.NewLine);
    }
}
