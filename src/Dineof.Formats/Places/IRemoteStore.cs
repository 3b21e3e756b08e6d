namespace Dineof.Formats.Places;

/// <summary>
/// One kind of address. Each method is one attempt. It throws an <see cref="UnauthorizedAccessException"/> that says why where access is
/// denied, and an <see cref="IOException"/> or an <see cref="HttpRequestException"/> where another attempt may succeed.
/// </summary>
internal interface IRemoteStore
{
    /// <summary>Asks for a range of a file, which may reach past its end. Null where there is no such file.</summary>
    Task<RangeReply?> GetAsync(string address, long offset, int count, CancellationToken cancellation);

    /// <summary>A page of the names in a folder that have some start.</summary>
    Task<ListingPage> ListAsync(ListingRequest request, CancellationToken cancellation);
}

/// <summary>A reply whose body is still to be read.</summary>
/// <param name="Facts">Of the whole file. Its length counts only where the body is a range.</param>
/// <param name="Offset">Where the body begins; null where the server sends the whole file instead.</param>
/// <param name="Body">The bytes.</param>
/// <param name="Connection">Is disposed of afterwards.</param>
internal sealed record RangeReply(FileFacts Facts, long? Offset, Stream Body, IDisposable Connection)
{
    /// <summary>Where even the range's first byte lies past the end, as for an empty file.</summary>
    public static RangeReply Empty { get; } = new(new(0, default), Offset: null, Stream.Null, Stream.Null);
}

/// <param name="Folder">The folder.</param>
/// <param name="Start">What the names begin with.</param>
/// <param name="IsDeep">True for the files at any depth, in place of the subfolders.</param>
/// <param name="Page">The <see cref="ListingPage.Next"/> of the page before.</param>
internal sealed record ListingRequest(string Folder, string Start, bool IsDeep = false, string? Page = null);

/// <param name="Entries">Subfolders have no facts. The name "" is an object that marks the folder itself.</param>
/// <param name="Next">Null on the last page.</param>
internal sealed record ListingPage(IReadOnlyList<(string Name, FileFacts? Facts)> Entries, string? Next);
