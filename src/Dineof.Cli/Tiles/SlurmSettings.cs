using Dineof.Cli.Settings;
using Dineof.Workflows;

namespace Dineof.Cli.Tiles;

/// <summary>The settings that are passed on to Slurm, which checks their values itself.</summary>
internal static class SlurmSettings
{
    /// <summary>Under a memory limit the runtime keeps its heap to three quarters of it.</summary>
    private const double HeapShare = 0.75;

    /// <summary>For what no estimate of the arrays counts: compiled code, the writers' buffers and the report.</summary>
    private const int SpareMebibytes = 400;

    public static readonly Setting<string?> Partition = Define.Text("partition", "NAME", "The Slurm partition.");

    public static readonly Setting<string?> Account = Define.Text("account", "NAME", "The Slurm account to charge.");

    public static readonly Setting<int?> Cpus = Define.OptionalInteger("cpus", "The cores for each job.", 1);

    public static readonly Setting<string?> Memory =
        Define.Text("memory", "SIZE", "The memory for each job, such as 8G. By default what the plan needs on --cpus cores.");

    public static readonly Setting<string?> TimeLimit =
        Define.Text("time-limit", "TIME", "The time limit of each job, such as 30 or 2:00:00.");

    public static readonly Setting<string?> MergeTimeLimit = Define.Text("merge-time-limit", "TIME", "Another time limit for the merge.");

    public static readonly Setting<int?> MaxRunning =
        Define.OptionalInteger("max-running", "The most tasks of the array that run at once.", 1);

    public static readonly Setting<int> MaxTasks = Define.Integer(
        "max-tasks", "The largest array that the cluster accepts. With more tiles than this, each task fills several in turn.", 1000, 1);

    public static readonly Setting<IReadOnlyList<string>> Other = Define.List(
        "sbatch", "NAME[=VALUE]", "Any other option of sbatch without its dashes, such as qos=long. May repeat.", ParseOther);

    public static readonly IReadOnlyList<Setting> All =
        [Partition, Account, Cpus, Memory, TimeLimit, MergeTimeLimit, MaxRunning, MaxTasks, Other];

    /// <summary>The options of sbatch that the array and the merge both take.</summary>
    public static List<string> Limits(SettingValues values, PlannedFill plan, bool isMerge)
    {
        var mebibytes = Math.Ceiling(plan.MemoryOn(CpusAskedFor(values)) / HeapShare / (1 << 20)) + SpareMebibytes;
        (string Name, object? Value)[] limits =
        [
            ("partition", values.Get(Partition)),
            ("account", values.Get(Account)),
            ("cpus-per-task", values.Get(Cpus)),
            ("mem", values.Get(Memory) ?? (ChoosesMemory(values) ? null : $"{mebibytes}M")),
            ("time", (isMerge ? values.Get(MergeTimeLimit) : null) ?? values.Get(TimeLimit)),
        ];
        return [.. limits.Where(limit => limit.Value is not null).Select(limit => $"--{limit.Name}={limit.Value}"), .. values.Get(Other)];
    }

    /// <summary>The last word on sbatch's command line counts, and with none Slurm gives a task one core.</summary>
    private static int CpusAskedFor(SettingValues values)
    {
        const string Option = "--cpus-per-task=";
        var passedOn = values.Get(Other).LastOrDefault(option => option.StartsWith(Option, StringComparison.Ordinal));
        return int.TryParse(passedOn?[Option.Length..], out var cpus) && cpus > 0 ? cpus : values.Get(Cpus) ?? 1;
    }

    /// <summary>Slurm refuses a second way of asking for memory.</summary>
    private static bool ChoosesMemory(SettingValues values) =>
        values.Get(Other).Any(option => option.StartsWith("--mem-per", StringComparison.Ordinal));

    private static string ParseOther(string text) => text.Split('=')[0] switch
    {
        "array" or "dependency" or "wrap" or "wait" =>
            throw new FormatException("an option that 'dineof tiles submit' does not set itself"),
        [>= 'a' and <= 'z', ..] name when name.All(letter => char.IsAsciiLetter(letter) || letter == '-') => "--" + text,
        _ => throw new FormatException("the long name of an option of sbatch, with =VALUE if it takes one"),
    };
}
