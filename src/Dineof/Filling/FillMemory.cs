using Dineof.Filling.Multiscale.Stations;
using Dineof.Outliers;

namespace Dineof.Filling;

/// <summary>Estimates a fill's peak memory, so that a job can be refused before it begins. The figures are fitted to peaks.</summary>
internal static class FillMemory
{
    /// <summary>The bytes of the program itself, with its report.</summary>
    public const double Runtime = 145e6;

    /// <summary>
    /// The bytes that stations add for each value: the table as it was read, and the solver's eight versions of every series. A member adds
    /// one float more.
    /// </summary>
    public static double OfStations(long stations, long steps, int members) => (double)stations * steps * (300 + (sizeof(float) * members));

    /// <summary>Bytes, the input series included.</summary>
    /// <param name="size">Of the series.</param>
    /// <param name="options">How it is filled.</param>
    /// <param name="hasBackground">Whether the fill departs from a background, which is held like the series.</param>
    /// <param name="keepsSeries">False where the series is emptied once its sea has been packed.</param>
    public static double Estimate(FillSize size, FillOptions options, bool hasBackground = false, bool keepsSeries = false)
    {
        var classic = options.Method == FillMethod.Classic;

        // While the sea is packed: the field, and a copy of the observations.
        var packing = size.SeriesBytes + (8 * size.SeaValues);

        // Later there are at most four floats: that copy, the field, the errors, and the correction's estimate of the error or classic's
        // panels. The outlier scores, the analysis and its errors take two bytes each.
        var perValue = (classic ? 15 : 22) + (options.Outliers.Action == OutlierAction.Remove ? 4 : 0);

        // Each thread has its own maps of one scene, and larger ones if it is given a group of eight scenes to extend.
        var threads = Math.Min(options.Threads > 0 ? options.Threads : Environment.ProcessorCount, size.Scenes);
        var perSeaPixel = classic ? 10 + (50 * threads) : 50 + (68 * threads) + (110 * Math.Min(threads, (size.Scenes + 7) / 8));

        // The modes come out on the whole grid, and each scene has a covariance of them.
        var supported = classic || options.Modes is not null ? size.Scenes : (size.Scenes / 2) + 2;
        var most = size.IsOfStations && !classic ? Math.Min(StationMethod.UsualModes, options.MaxModes) : options.MaxModes;
        double modes = Math.Min(options.Modes ?? most, Math.Min(supported, size.SeaPixels));
        var fitting = (perValue * size.SeaValues) + ((double)perSeaPixel * size.SeaPixels)
            + ((20 + (22 * threads) + (sizeof(float) * modes)) * size.Pixels) + (16 * modes * modes * size.Scenes);

        // A series that is kept needs no copy of its observations.
        var peak = keepsSeries ? size.SeriesBytes + fitting - (2 * size.SeaValues) : Math.Max(packing, fitting);
        return Runtime + peak + (hasBackground ? size.SeriesBytes : 0);
    }
}
