namespace Dineof.Formats.NetCdf;

/// <param name="Name">Its name in the file.</param>
/// <param name="Length">Its present length.</param>
/// <param name="IsUnlimited">True for the dimension that other programs may extend, and along which ncrcat joins files.</param>
internal sealed record DocumentDimension(string Name, int Length, bool IsUnlimited = false);
