using System.Text.RegularExpressions;

namespace Dineof.Testing;

/// <summary>The product's source, for tests of what it may say.</summary>
internal static class Sources
{
    public static IEnumerable<string> Files() =>
        Directory.EnumerateFiles(Path.Combine(Needs.RepositoryRoot, "src"), "*.cs", SearchOption.AllDirectories)
            .Where(file => !file.Split(Path.DirectorySeparatorChar).Any(folder => folder is "bin" or "obj"));

    /// <summary>The properties that messages mention. Reflection cannot list them, as an option's name is a ref struct.</summary>
    public static IEnumerable<string> MentionedOptions() => Files()
        .SelectMany(file => Regex.Matches(File.ReadAllText(file), """OptionName \w+ => new\("([^"]+)"\)"""))
        .Select(match => match.Groups[1].Value);
}
