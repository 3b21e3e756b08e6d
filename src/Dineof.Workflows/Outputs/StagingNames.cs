namespace Dineof.Workflows.Outputs;

/// <summary>Where a <see cref="StagedOutput"/> keeps its own files, within the output folder.</summary>
/// <param name="Scratch">The folder of unfinished work.</param>
/// <param name="Lock">The lock's file.</param>
/// <param name="LeavesNoTrace">Whether the lock's file goes when the run ends, and a new output folder too if nothing came of it.</param>
internal sealed record StagingNames(string Scratch, string Lock, bool LeavesNoTrace = false);
