namespace Dineof.Formats.Writing;

/// <summary>What every output records about its making.</summary>
/// <param name="Version">The program's version.</param>
/// <param name="Created">When, in UTC.</param>
/// <param name="Command">The command's name.</param>
/// <param name="SettingsJson">The settings in effect, as one line of JSON.</param>
/// <param name="Inputs">The inputs as the user named them.</param>
internal sealed record Provenance(string Version, DateTime Created, string Command, string SettingsJson, IReadOnlyList<string> Inputs);
