namespace Dineof.Reports.Pages;

/// <summary>A picture for a page.</summary>
/// <param name="Name">The file name under which it is saved, without an extension.</param>
/// <param name="Svg">The picture, as an element that stands alone.</param>
/// <param name="Width">Its natural width in CSS pixels.</param>
internal sealed record Figure(string Name, string Svg, int Width)
{
    public string Caption { get; init; } = "";
}
