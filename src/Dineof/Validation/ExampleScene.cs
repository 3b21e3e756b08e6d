namespace Dineof.Validation;

/// <summary>One scene of the first repeat, in the transform's units.</summary>
/// <param name="Scene">Its number.</param>
/// <param name="Observed">All that was observed.</param>
/// <param name="Sea">The sea mask.</param>
/// <param name="Hidden">The pixels under virtual clouds, but for those that leak.</param>
/// <param name="Estimates">Each method's values there.</param>
internal sealed record ExampleScene(int Scene, float[] Observed, bool[] Sea, int[] Hidden, IReadOnlyList<float[]> Estimates)
{
    /// <summary>The level that the maps are of.</summary>
    public int Level { get; init; }

    /// <summary>What the methods were shown, which differs from the observations where clouds leak.</summary>
    public required float[] Shown { get; init; }

    /// <summary>The first method's first member there, if it has members.</summary>
    public float[]? Member { get; init; }
}
