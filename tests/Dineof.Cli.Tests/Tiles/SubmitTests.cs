using System.Diagnostics;
using System.Runtime.Versioning;
using CsCheck;
using Dineof.Cli.Tests.Support;
using Dineof.Cli.Tiles;

namespace Dineof.Cli.Tests.Tiles;

/// <summary>Against a stand-in for sbatch that notes its arguments. <c>.ci/slurm</c> does the same on a real Slurm.</summary>
[UnsupportedOSPlatform("windows")]
public sealed class SubmitTests : IDisposable
{
    private readonly TileJobFixture _job = new("it's $(a) 100%j");

    public void Dispose() => _job.Dispose();

    [Fact]
    public void The_array_and_the_merge_get_the_limits_and_the_merge_follows_any_outcome()
    {
        _job.Plan().Succeeded();

        Submit("echo 'a notice'; echo '41;cluster'", "--partition", "a b", "--account", "sea", "--cpus", "8", "--memory", "9G",
            "--time-limit", "30",
            "--merge-time-limit", "90", "--max-running", "5", "--sbatch", "qos=long", "--sbatch", "exclusive").Succeeded();

        var log = $"--output={_job.Folder["it's $(a) 100%%j"]}/tiles/slurm-%j.log";
        const string Limits = "--partition=a b|--account=sea|--cpus-per-task=8|--mem=9G";
        Assert.Equal(
            [
                $"--parsable|--job-name=dineof-tiles|{log}|--array=0-1%5|{Limits}|--time=30|--qos=long|--exclusive|{Script("tiles")}|",
                $"--parsable|--job-name=dineof-merge|{log}|--dependency=afterany:41|{Limits}|--time=90|"
                + $"--qos=long|--exclusive|{Script("merge")}|",
            ],
            Calls());
    }

    [Fact]
    public void Only_unfinished_tiles_are_submitted_with_the_memory_that_they_need()
    {
        _job.Plan().Succeeded();
        Submit("echo 7", "--max-tasks", "1").Succeeded();
        _job.Run(0).Succeeded();
        Submit("echo 7").Succeeded();
        Assert.Contains("tiles=(1)\n", File.ReadAllText(Script("tiles")));
        _job.Run(1).Succeeded();
        Submit("echo 7", "--overwrite").Succeeded();

        Assert.Matches(@"--array=0-0\|--mem=\d{3}M\|", Calls()[0]);
        Assert.Equal(
            ["tiles", "merge", "tiles", "merge", "merge"], Calls().Select(call => call.Split('|')[1]["--job-name=dineof-".Length..]));
        Assert.DoesNotContain("--dependency", Calls()[4]);
        Assert.Contains(" --overwrite ", File.ReadAllText(Script("merge")));
    }

    [Fact]
    public void Waiting_names_the_failed_tiles_with_the_end_of_a_log()
    {
        _job.Plan().Succeeded();
        _job.Run(0).Succeeded();

        var result = Submit("echo 7; echo 'error: out of luck' >1.log; case \"$*\" in *--wait*) exit 1;; esac", "--wait");

        Assert.Equal(1, result.ExitCode);
        Assert.Contains("1 of 2 tiles failed or did not run: 1.", result.Error);
        Assert.Contains("1.log ends: error: out of luck", result.Error);
    }

    [Fact]
    public void A_refusal_by_Slurm_is_passed_on_and_a_dry_run_needs_no_Slurm()
    {
        _job.Plan().Succeeded();

        Assert.Contains("did not accept the job: no such partition", Submit("echo 'no such partition' >&2; exit 1").Error);
        Assert.Contains("not on the PATH", DineofCommand.Refuse("tiles", "submit", _job.Job));
        Assert.Contains("does not set itself", DineofCommand.Refuse("tiles", "submit", _job.Job, "--sbatch", "array=3"));
        Assert.Contains("'--array=0-1'", DineofCommand.Succeed("tiles", "submit", _job.Job, "--dry-run").Output);
    }

    [Fact]
    public void A_task_fills_its_share_of_the_tiles_and_goes_on_after_a_failure()
    {
        Directory.CreateDirectory(Path.Combine(_job.Job, "tiles"));
        var scripts = new JobScripts(["sh", "-c", "printf '%s|' \"$@\"; test $5 != 4", "dineof"], _job.Job);
        var start = new ProcessStartInfo(Needs.Tool("bash"), ["-c", scripts.Tiles([3, 4, 8, 9, 11], tasks: 2)]);
        (start.Environment["SLURM_ARRAY_TASK_ID"], start.Environment["SLURM_CPUS_PER_TASK"]) = ("1", "6");

        Assert.Equal(1, Programs.Run(start).ExitCode);
        Assert.Equal(
            [$"tiles|run|{_job.Job}|--index|4|--threads|6|", $"tiles|run|{_job.Job}|--index|9|--threads|6|"],
            Directory.GetFiles(Path.Combine(_job.Job, "tiles")).Order(StringComparer.Ordinal).Select(File.ReadAllText));
    }

    [Fact]
    public void Any_text_comes_through_the_shell_unchanged()
    {
        var bash = Needs.Tool("bash");
        Gen.String[Gen.Char["'\"\\$`(){}!*?;&|<># \t\n%~é-z"], 0, 12].Array[20].ForAll(
            texts => Programs.Run(bash, "-c",
                $"printf '[%s]' {string.Join(' ', texts.Select(JobScripts.Quote))}").Output == $"[{string.Join("][", texts)}]",
            iter: 10);
    }

    private string Script(string step) => Path.Combine(_job.Job, "tiles", $"{step}.sh");

    private string[] Calls() => File.ReadAllLines(_job.Folder["calls"]);

    private ProgramResult Submit(string behaviour, params string[] options)
    {
        Needs.Tool("sh");
        File.WriteAllText(_job.Folder["sbatch"],
            $"#!/bin/sh\n{{ printf '%s|' \"$@\"; echo; }} >>{JobScripts.Quote(_job.Folder["calls"])}\n{behaviour}\n");
        File.SetUnixFileMode(_job.Folder["sbatch"], UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute);
        var variables = new Dictionary<string, string> { ["PATH"] = _job.Folder.Root };
        return DineofCommand.Run(world => world with { Variables = variables }, ["tiles", "submit", _job.Job, .. options]);
    }
}
