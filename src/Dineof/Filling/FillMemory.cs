using Dineof.Outliers;

namespace Dineof.Filling;

/// <summary>Estimates a fill's peak memory from its size alone, so that a job can be refused before its data is read.</summary>
internal static class FillMemory
{
    /// <summary>
    /// The bytes that stations add for each value: the table as it was read, and the solver's eight versions of every series. A member adds
    /// one float more.
    /// </summary>
    public static double OfStations(long stations, long steps, int members) => (double)stations * steps * (300 + (sizeof(float) * members));

    /// <summary>Bytes, the input series included. As the sea mask may not be known yet, every pixel counts as sea.</summary>
    public static double Estimate(long pixels, long scenes, FillOptions options, bool hasBackground = false)
    {
        const double Runtime = 120e6;
        var classic = options.Method == FillMethod.Classic;

        // At most four floats: the input or a copy of its observations, the field, the errors, and the
        // correction's estimate of the error or classic's panels. The withheld pixels take about two bytes more, and the kriging three.
        // The outlier scores, the analysis and its errors take two each.
        var bytesPerValue = (classic ? 20 : 26) + (options.Outliers.Action == OutlierAction.Remove ? 4 : 0) + (hasBackground ? 4 : 0);

        // Each thread has its own maps of one scene. A mode is held packed, on the grid, and in two working copies.
        var threads = options.Threads > 0 ? options.Threads : Environment.ProcessorCount;
        var modes = Math.Min(options.Modes ?? options.MaxModes, classic || options.Modes is not null ? scenes : (scenes / 2) + 2);
        var sharedBytes = classic ? 50 : 250;
        var bytesPerThread = classic ? 130 : 250;
        var bytesPerPixel = sharedBytes + (bytesPerThread * Math.Min(threads, scenes)) + (16 * modes);
        return Runtime + ((double)pixels * ((scenes * bytesPerValue) + bytesPerPixel));
    }
}
