using Dineof.Formats;
using Dineof.Formats.Reading;

namespace Dineof.Workflows.Observations;

/// <summary>A source that is yet to be opened.</summary>
/// <param name="Name">What the outputs call it.</param>
/// <param name="Paths">Where it lies.</param>
internal sealed record WantedSource(string Name, IReadOnlyList<string> Paths)
{
    /// <summary>Null keeps the hours that the main input does.</summary>
    public Passes? Passes { get; init; }

    /// <summary>Set where it is one of the satellites in the main input.</summary>
    public SatelliteChoice? Satellite { get; init; }

    public bool IsReference => Name == SensorInput.Reference;

    /// <summary>True for a sensor that the user did not name. It is never left out, and none of its scenes is.</summary>
    public bool WasFound => Satellite is { IsReference: false };
}
