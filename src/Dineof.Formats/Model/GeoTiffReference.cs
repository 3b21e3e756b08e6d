namespace Dineof.Formats.Model;

/// <summary>A GeoTIFF's placement and its GeoKeys, kept as they were stored.</summary>
/// <param name="Affine">
/// Raster to model space as the tags give it, before any pixel-is-point shift:
/// x = a[0] + column a[1] + row a[2], y = a[3] + column a[4] + row a[5].
/// </param>
/// <param name="Keys">Tag 34735.</param>
/// <param name="Doubles">Tag 34736.</param>
/// <param name="Text">Tag 34737.</param>
internal sealed record GeoTiffReference(double[] Affine, ushort[] Keys, double[] Doubles, string Text);
