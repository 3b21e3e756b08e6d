namespace Dineof.Formats.Model;

/// <summary>What saw a scene, as its file has it. Either name is null where the file does not say.</summary>
/// <param name="Name">Such as <c>MODIS</c>.</param>
/// <param name="Platform">Such as <c>Aqua</c>.</param>
internal readonly record struct Instrument(string? Name, string? Platform);
