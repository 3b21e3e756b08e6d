using Dineof.Formats.Model;

namespace Dineof.Formats.Products;

/// <summary>A global attribute that contains some text; or, with no text, the presence of a variable.</summary>
internal sealed record ProductSign(string Name, string? Contains = null)
{
    /// <summary>Stands for the file's name, as if it were an attribute.</summary>
    public const string FileName = "@file";

    public bool IsIn(Attributes globals, Func<string, bool> hasVariable) =>
        Contains is null ? hasVariable(Name) : globals.Text(Name)?.Contains(Contains, StringComparison.OrdinalIgnoreCase) == true;
}
