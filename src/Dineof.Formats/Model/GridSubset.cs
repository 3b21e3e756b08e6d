namespace Dineof.Formats.Model;

/// <summary>The part of the files' grid that a bounding box kept.</summary>
/// <param name="Whole">The files' grid.</param>
/// <param name="Kept">Where each kept row and column lies in it.</param>
internal sealed record GridSubset(Grid Whole, PixelMap Kept);
