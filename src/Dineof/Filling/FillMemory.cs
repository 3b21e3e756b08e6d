namespace Dineof.Filling;

/// <summary>Estimates a fill's peak memory from its size alone, so that a job can be refused before its data is read.</summary>
internal static class FillMemory
{
    /// <summary>Bytes, the input series included. As the sea mask may not be known yet, every pixel counts as sea.</summary>
    public static double Estimate(long pixels, long scenes, FillOptions options)
    {
        const double Runtime = 100e6;
        var bytesPerValue = options.Method == FillMethod.Classic ? 18 : 24;
        var bytesPerPixel = 400 + (12 * Math.Min(options.Modes ?? options.MaxModes, scenes));
        return Runtime + ((double)pixels * ((scenes * bytesPerValue) + bytesPerPixel));
    }
}
