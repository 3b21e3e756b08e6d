namespace Dineof.Formats.Reading;

/// <summary>A land mask that comes with the data.</summary>
/// <param name="Name">Its variable.</param>
/// <param name="IsDeclared">False where only its name suggests what it means.</param>
internal sealed record OwnMask(string Name, bool IsDeclared);
