using Dineof.Formats.Compositing;

namespace Dineof.Workflows.Observations;

/// <summary>The reference, or a further sensor.</summary>
/// <param name="Wanted">What was looked for.</param>
/// <param name="Steps">Its passes on the job's grid and times; null where an unattended job found none.</param>
internal sealed record Source(WantedSource Wanted, Composite? Steps)
{
    public string Name => Wanted.Name;

    public string Path => Wanted.Paths[0];

    /// <summary>A remark on a further sensor begins with its name.</summary>
    public Remark Named(Remark remark) => Wanted.IsReference ? remark : Remark.Of($"{Name}: {remark}");
}
