using Dineof.Formats.Model;

namespace Dineof.Formats.Products;

/// <summary>A global attribute that contains some text; or, with no text, the presence of a variable.</summary>
internal sealed record ProductSign(string Name, string? Contains = null)
{
    public bool IsIn(Attributes globals, Func<string, bool> hasVariable) =>
        Contains is null ? hasVariable(Name) : globals.Text(Name)?.Contains(Contains, StringComparison.OrdinalIgnoreCase) == true;
}
