namespace Dineof.Formats.Model;

/// <summary>A CF grid-mapping variable, which holds nothing but attributes.</summary>
internal sealed record GridMapping(string Name, Attributes Attributes);
