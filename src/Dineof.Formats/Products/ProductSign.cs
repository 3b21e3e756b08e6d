using Dineof.Formats.Model;

namespace Dineof.Formats.Products;

/// <summary>A global attribute that contains some text; or, with no text, the presence of a variable.</summary>
internal sealed record ProductSign(string Name, string? Contains = null)
{
    /// <summary>Stands for the file's name, as if it were an attribute.</summary>
    public const string FileName = "@file";

    /// <summary>The places in which files give their product's short name.</summary>
    public static string[] Titles { get; } = ["SHORTNAME", "ShortName", "short_name", "title", FileName];

    public bool IsIn(Attributes globals, Func<string, bool> hasVariable) =>
        Contains is null ? hasVariable(Name) : globals.Text(Name)?.Contains(Contains, StringComparison.OrdinalIgnoreCase) == true;
}
