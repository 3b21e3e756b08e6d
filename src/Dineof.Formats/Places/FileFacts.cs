namespace Dineof.Formats.Places;

/// <summary>What is known of a file without reading it.</summary>
/// <param name="Length">In bytes.</param>
/// <param name="Modified">When it was last written, in UTC. A server tells that to the second, if at all.</param>
/// <param name="Tag">What a server calls this version of it: its ETag.</param>
internal sealed record FileFacts(long Length, DateTime Modified, string? Tag = null)
{
    public bool IsSameVersionAs(FileFacts other) =>
        Length == other.Length && Tag == other.Tag && (Tag is not null || Modified == other.Modified);
}
