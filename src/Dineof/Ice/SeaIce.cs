namespace Dineof.Ice;

/// <summary>
/// What ice says of the temperature in a gap. Under dense ice the water is at its freezing point, and a fit is given that as if it
/// were observed, so that its modes learn the cold and do not take the pack for a cloud that never lifts. Under looser ice the fill is
/// drawn towards freezing, the more the higher the concentration. The constants are judgements.
/// </summary>
/// <param name="Freezing">The freezing point, in the data's units.</param>
/// <param name="Kelvin">One kelvin, in those units.</param>
internal sealed record SeaIce(float Freezing, float Kelvin)
{
    /// <summary>In per cent: the usual edge of the ice, below which microwave retrievals are mostly noise, and dense ice.</summary>
    public const int Edge = 15, Dense = 90;

    /// <summary>In kelvin: how far from freezing the water is under a closed pack, and how uncertain it is where half is open.</summary>
    private const float PackError = 0.15f, MixedError = 1;

    /// <summary>The value in a gap, given the fill's. Water is never colder than freezing.</summary>
    public float Relax(float fill, int percent) => Math.Max(Freezing, float.Lerp(fill, Freezing, Pull(percent)));

    /// <summary>
    /// The error in a gap, given the fill's. That one was calibrated on open water, and says nothing of water among floes, so a term is
    /// added that is largest where ice and water are mixed evenly.
    /// </summary>
    public float Error(float fillError, int percent)
    {
        var share = percent / 100f;
        var ofMixing = Kelvin * MixedError * 4 * share * (1 - share);
        var ofPack = Kelvin * PackError;
        return MathF.Sqrt(float.Lerp(fillError * fillError, ofPack * ofPack, Pull(percent)) + (ofMixing * ofMixing));
    }

    /// <summary>0 at the edge and 1 under dense ice. It rises slowly at first, as the leads of loose ice warm in the sun.</summary>
    private static float Pull(int percent)
    {
        var share = Math.Clamp((float)(percent - Edge) / (Dense - Edge), 0, 1);
        return share * share;
    }
}
