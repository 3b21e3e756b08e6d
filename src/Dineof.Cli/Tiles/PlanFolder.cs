using Dineof.Cli.Commands;
using Dineof.Cli.Settings;
using Dineof.Common;
using Dineof.Workflows;

namespace Dineof.Cli.Tiles;

/// <summary>The plan that a command names, and the logs that its job scripts leave beside the tiles.</summary>
internal static class PlanFolder
{
    private const int MostListed = 30;

    public static readonly Setting<string> Folder =
        Define.Positional("plan", "DIR", "The folder that was the --output of 'dineof tiles plan'.");

    /// <summary>The folder, and those options of a fill that the command may change after the planning.</summary>
    public static IReadOnlyList<Setting> With(params string[] keys) => [Folder, .. JobSetting.SomeOf(PlannedFill.Options, keys)];

    public static PlannedFill Open(CommandContext context) => PlannedFill.Open(
        context.Get(Folder),
        context.Job,
        context.Settings.IsGiven("threads") ? context.Settings.ToJob(PlannedFill.Options).Fill.Threads : null);

    public static bool Overwrites(CommandContext context) => context.Settings.ToJob(PlannedFill.Options).Output.Overwrite;

    /// <summary>Where a job script sends the log of a tile, or of the merge.</summary>
    public static string LogOf(this PlannedFill plan, object step) => Path.Combine(plan.TilesFolder, $"{step}.log");

    /// <summary>The last line of a step's log, which is its error if it had time to give one.</summary>
    public static string LastWords(this PlannedFill plan, object step) =>
        File.Exists(plan.LogOf(step)) && File.ReadLines(plan.LogOf(step)).LastOrDefault(line => line.Length > 0) is { } last
            ? $"{plan.LogOf(step)} ends: {last}"
            : "";

    public static string DescribeUnfinished(this PlannedFill plan, IReadOnlyList<int> tiles) =>
        $"{plan.Folder}: {tiles.Count} of {Words.Count(plan.Count, "tile")} failed or did not run: "
        + string.Join(", ", tiles.Take(MostListed))
        + (tiles.Count > MostListed ? " and others that 'dineof tiles status' lists" : "")
        + $". Fill them with 'dineof tiles run', or submit again.\n{plan.LastWords(tiles[0])}".TrimEnd();
}
