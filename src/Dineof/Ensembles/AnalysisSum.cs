using System.Runtime.CompilerServices;
using Dineof.Filling;

namespace Dineof.Ensembles;

/// <summary>
/// Adds up the analysis of one region in one scene. Unlike the fill, it errs together at observed pixels too, as a scene's passing part
/// is wide and is never taken out exactly. So its mean has the variance f² + c e², where
/// <list type="bullet">
/// <item>f is the error of the fill's mean, which comes of the gaps;</item>
/// <item>c is the share of the variance of what the analysis took out that is left in the region's mean, over the whole series;</item>
/// <item>e is the RMS error of the analysis at observations, over the whole series.</item>
/// </list>
/// </summary>
internal sealed class AnalysisSum(Region region, PixelAreas areas, int columns)
{
    // Each is a sum of area times what it is named for.
    private double _area, _values, _removed, _removedSquares, _observedArea, _observedErrorSquares;

    /// <summary>The analysis's mean in each scene, given the fill's.</summary>
    public static AreaMean[] Finish(IReadOnlyList<AnalysisSum> scenes, IReadOnlyList<AreaMean> ofFill)
    {
        var leftInMean = Ratio(scenes.Sum(sum => sum._removed * sum._removed / sum._area), scenes.Sum(sum => sum._removedSquares));
        var shared = leftInMean * Ratio(scenes.Sum(sum => sum._observedErrorSquares), scenes.Sum(sum => sum._observedArea));
        return [.. scenes.Zip(ofFill, (sum, fill) => sum.Mean(Math.Sqrt((fill.Error * fill.Error) + shared), fill.Observed))];
    }

    public void Add(AnalysisBand band)
    {
        var end = Math.Min(region.Rows.End.Value, band.Fill.FirstRow + band.Fill.Rows);
        for (var row = Math.Max(region.Rows.Start.Value, band.Fill.FirstRow); row < end; row++)
        {
            AddRow(band, row);
        }
    }

    private static double Ratio(double part, double whole) => whole > 0 ? part / whole : 0;

    private AreaMean Mean(double error, double observed) => new(_values / _area, error, observed);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddRow(AnalysisBand band, int row)
    {
        var inGrid = (row * columns) + region.Columns.Start.Value;
        var inBand = inGrid - (band.Fill.FirstRow * columns);
        var widths = areas.InRows[row].AsSpan(region.Columns);
        var values = band.Values.AsSpan(inBand, widths.Length);
        var errors = band.Errors.AsSpan(inBand, widths.Length);
        var removed = band.Removed.AsSpan(inBand, widths.Length);
        var status = band.Status.AsSpan(inBand, widths.Length);
        var (map, mark) = region.Marked.GetValueOrDefault();
        double height = areas.OfRows[row];
        for (var i = 0; i < widths.Length; i++)
        {
            if (!float.IsFinite(values[i]) || (map is not null && map[inGrid + i] != mark))
            {
                continue;
            }

            var weight = height * widths[i];
            _area += weight;
            _values += weight * values[i];
            if ((status[i] & PixelStatus.Outlier) == 0 && float.IsFinite(removed[i]))
            {
                _removed += weight * removed[i];
                _removedSquares += weight * removed[i] * removed[i];
            }

            if ((status[i] & (PixelStatus.Filled | PixelStatus.Outlier)) == 0)
            {
                _observedArea += weight;
                _observedErrorSquares += weight * errors[i] * errors[i];
            }
        }
    }
}
