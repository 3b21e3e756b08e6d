using System.Text.RegularExpressions;

namespace Dineof;

/// <summary>Products and reports are passed on to others, who have no use for the folders of the machine that made them.</summary>
internal static partial class LocalPaths
{
    /// <summary>The text with each absolute path or bucket address cut to its last name. Web addresses, DOIs and units stay.</summary>
    public static string Hide(string text) => Folders().Replace(text, "");

    /// <summary>
    /// A root, and the folders before a path's last name. A folder's name may be several words, if they could not be part of a sentence
    /// that goes on after the path.
    /// </summary>
    [GeneratedRegex(
        """
        (?<=^|[\s"'=,;(\[])
        (?: (?:file:/*)?/ ( (?:[^/\s",;\#]+ | [^/\s",;:.·]+(?:\ [^/\s",;:.·']+){1,5}) /+ )+
          | s3:// ( [^/\s",;\#]+ /+ )+
          | (?:~|\.\.)/ ( [^/\s",;\#]+ /+ )*
          | (?:[A-Za-z]:[\\/]|\\\\)[\\/]* ( (?:[^\\/\s",;\#]+ | [^\\/\s",;:.·]+(?:\ [^\\/\s",;:.·']+){1,5}) [\\/]+ )+ )
        (?=[^\\/\s"',;])
        """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex Folders();
}
