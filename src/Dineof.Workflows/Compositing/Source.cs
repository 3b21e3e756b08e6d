using Dineof.Formats.Compositing;

namespace Dineof.Workflows.Compositing;

/// <summary>The reference, or a further sensor.</summary>
/// <param name="Name">What the outputs call it.</param>
/// <param name="Path">Where it was looked for.</param>
/// <param name="Steps">Its passes on the job's grid and times; null where an unattended job found none.</param>
internal sealed record Source(string Name, string Path, Composite? Steps);
