using System.Text.RegularExpressions;

namespace Dineof.Workflows.Outputs;

/// <summary>To Linux, <c>ftp://host/out</c> is a path like any other, and the results would lie unseen in a folder named "ftp:".</summary>
internal static partial class OutputAddress
{
    /// <summary>A caller may have made the address a full path already, as in <c>/home/me/ftp:/host/out</c>.</summary>
    public static void RequireLocal(string path)
    {
        var scheme = Scheme().Match(path);
        if (scheme.Success && (scheme.Index == 0 || !Directory.Exists(path[..(scheme.Index + scheme.Length)])))
        {
            throw Refusal.OfOutput(path, "results cannot be written to an address. Give a folder on this machine, and copy it there.");
        }
    }

    /// <summary>One letter is a drive of Windows.</summary>
    [GeneratedRegex(@"(?<=^|[/\\])[A-Za-z][A-Za-z0-9+.-]+:[/\\]")]
    private static partial Regex Scheme();
}
