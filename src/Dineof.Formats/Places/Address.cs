using System.Text.RegularExpressions;

namespace Dineof.Formats.Places;

/// <summary>
/// Spells paths and addresses such as <c>s3://bucket/key</c> alike. Use it wherever <see cref="Path"/> would rewrite a whole path, as
/// that takes one slash from an address. <see cref="Path.GetFileName(string)"/> and extensions are right for both.
/// </summary>
internal static partial class Address
{
    /// <summary>True for anything with a scheme, known or not.</summary>
    public static bool IsRemote(string path) => SchemeOf(path) is not null;

    /// <summary>In lower case; null for a path on this machine.</summary>
    public static string? SchemeOf(string path) =>
        path.Contains("://", StringComparison.Ordinal) && Scheme().Match(path) is { Success: true } scheme
            ? scheme.Value.ToLowerInvariant()
            : null;

    /// <summary>The same place from any working folder, with no slash at its end.</summary>
    public static string Full(string path) => SchemeOf(path) is { } scheme
        ? $"{scheme}://{path[(scheme.Length + 3)..].TrimEnd('/')}"
        : Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));

    /// <summary>The folder that holds it; null for a root, such as a bucket.</summary>
    public static string? Parent(string path) => SchemeOf(path) is not { } scheme ? Path.GetDirectoryName(path)
        : path.LastIndexOf('/') is var slash && slash > scheme.Length + 2 ? path[..slash]
        : null;

    /// <summary>What has a name in a folder. The name "" gives the folder.</summary>
    public static string Join(string folder, string name) => !IsRemote(folder) ? Path.Combine(folder, name)
        : name == "" || folder.EndsWith('/') ? folder + name
        : $"{folder}/{name}";

    /// <summary>One letter is a drive of Windows.</summary>
    [GeneratedRegex("^[A-Za-z][A-Za-z0-9+.-]+(?=://)")]
    private static partial Regex Scheme();
}
