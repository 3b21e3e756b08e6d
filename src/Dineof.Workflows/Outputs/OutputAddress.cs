using System.Text.RegularExpressions;
using Dineof.Formats.Places;

namespace Dineof.Workflows.Outputs;

/// <summary>To Linux, <c>ftp://host/out</c> is a path like any other, and the results would lie unseen in a folder named "ftp:".</summary>
internal static partial class OutputAddress
{
    /// <summary>Refuses all but a folder on this machine or in a bucket.</summary>
    public static void RequireFolder(string path)
    {
        if (BucketKey.Of(path) is not { } place)
        {
            RequireLocal(path, $"Give a folder on this machine, or {BucketKey.Scheme}://BUCKET/PREFIX.");
        }
        else if (place.Key.IndexOfAny(['?', '*']) >= 0 || $"/{place.Key}".Contains("//", StringComparison.Ordinal))
        {
            // What follows a question mark may be a signature, and is not repeated.
            throw Refusal.OfOutput(path.Split('?')[0], "a folder in a bucket cannot have ?, * or // in its name. Leave that out.");
        }
    }

    /// <summary>A caller may have made the address a full path already, as in <c>/home/me/ftp:/host/out</c>.</summary>
    public static void RequireLocal(string path, string advice = "Give a path on this machine, and copy the files there.")
    {
        var scheme = Scheme().Match(path);
        if (scheme.Success && (scheme.Index == 0 || !Directory.Exists(path[..(scheme.Index + scheme.Length)])))
        {
            throw Refusal.OfOutput(AddressSecrets.Hide(path), $"results cannot be written to an address of this kind. {advice}");
        }
    }

    /// <summary>One letter is a drive of Windows.</summary>
    [GeneratedRegex(@"(?<=^|[/\\])[A-Za-z][A-Za-z0-9+.-]+:[/\\]")]
    private static partial Regex Scheme();
}
