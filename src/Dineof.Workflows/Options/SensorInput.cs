using Dineof.Formats;
using Dineof.Formats.Places;

namespace Dineof.Workflows;

/// <summary>A further source of the main variable, which is calibrated to the main input and fills its gaps.</summary>
/// <param name="Name">What the outputs call it: letters, digits and any of <c>_-.+</c>.</param>
/// <param name="Path">A folder, a glob, a file or <c>FILE#VARIABLE</c>.</param>
public sealed record SensorInput(string Name, string Path)
{
    /// <summary>What the outputs call the main input.</summary>
    internal const string Reference = "reference";

    /// <summary>A folder, a glob, a file or <c>FILE#VARIABLE</c>.</summary>
    public string Path { get; init => field = AddressSecrets.Hide(value); } = AddressSecrets.Hide(Path);

    /// <summary>Which hours of the day are kept. Null keeps those that the main input does.</summary>
    public Passes? Passes { get; init; }
}
