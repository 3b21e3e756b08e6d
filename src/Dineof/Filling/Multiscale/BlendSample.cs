namespace Dineof.Filling.Multiscale;

/// <summary>The blend's terms at one withheld pixel.</summary>
internal sealed class BlendSample
{
    public required int Scene { get; init; }

    /// <summary>
    /// Scenes that were hidden altogether teach the errors of empty scenes. They are too unlike the rest to set the weights.
    /// </summary>
    public required bool InEmptyScene { get; init; }

    public required int Part { get; init; }

    public required float[] Corrections { get; init; }

    public required float[] Clues { get; init; }

    public required float Truth { get; init; }

    /// <summary>The iteration's value, and after training the blended one.</summary>
    public required float Estimate { get; set; }

    /// <summary>After training, the log of the likely error.</summary>
    public float Doubt { get; set; }
}
