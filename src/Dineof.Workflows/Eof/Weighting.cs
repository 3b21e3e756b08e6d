using Dineof.Formats.Places;

namespace Dineof.Workflows;

/// <summary>The factors by which an EOF analysis multiplies a variable's pixels.</summary>
public sealed class Weighting
{
    private Weighting(string name, string? map = null)
    {
        Name = name;
        Map = map;
    }

    /// <summary>Every pixel counts alike.</summary>
    public static Weighting None { get; } = new("none");

    /// <summary>The square root of the cosine of the latitude.</summary>
    public static Weighting CosLatitude { get; } = new("coslat");

    /// <summary>The square root of each cell's area.</summary>
    public static Weighting Area { get; } = new("area");

    /// <summary>What the outputs call it.</summary>
    internal string Name { get; }

    internal string? Map { get; }

    /// <summary>The values of a map, as they are.</summary>
    /// <param name="map"><c>FILE</c> or <c>FILE#VARIABLE</c>.</param>
    public static Weighting FromMap(string map) => new(AddressSecrets.Hide(map), AddressSecrets.Hide(map));
}
