namespace Dineof.Workflows;

/// <summary>Where a job's results go. They appear there whole or not at all.</summary>
/// <param name="Folder">A path, or <c>s3://BUCKET/PREFIX</c>. It is made if need be.</param>
public sealed record OutputOptions(string Folder)
{
    /// <summary>Replaces an earlier result in the folder, which is otherwise refused. It stays until the new one is whole.</summary>
    public bool Overwrite { get; init; }

    /// <summary>Writes <c>report.html</c>.</summary>
    public bool Report { get; init; } = true;
}
