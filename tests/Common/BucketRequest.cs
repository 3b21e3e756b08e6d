using System.Collections.Specialized;
using System.Web;

namespace Dineof.Testing;

/// <summary>A request to a <see cref="TestBucket"/>.</summary>
internal sealed record BucketRequest(string Method, string Target, IReadOnlyDictionary<string, string> Headers, byte[] Body)
{
    public string Bucket => Parts[1];

    /// <summary>"" for a request to the bucket itself, such as a listing.</summary>
    public string Key => Parts.ElementAtOrDefault(2) ?? "";

    public NameValueCollection Query => field ??= HttpUtility.ParseQueryString(Target.Split('?', 2).ElementAtOrDefault(1) ?? "");

    public bool IsListing => Method == "GET" && Key == "";

    public bool IsDownload => Method == "GET" && Key != "";

    public bool IsWrite => Method is "PUT" or "POST" or "DELETE";

    private string[] Parts => Uri.UnescapeDataString(Target.Split('?')[0]).Split('/', 3);

    /// <summary>A header; null where it was not sent.</summary>
    public string this[string header] => Headers.GetValueOrDefault(header);

    /// <summary>Whether the query has a parameter, with or without a value.</summary>
    public bool Has(string parameter) => Query[parameter] is not null || Query.GetValues(null)?.Contains(parameter) == true;

    public override string ToString() => $"{Method} {Target} {this["Range"]}";
}
