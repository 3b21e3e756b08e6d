namespace Dineof.Formats.NetCdf;

internal sealed record DocumentDimension(string Name, int Length);
