using System.Runtime.CompilerServices;
using Dineof.Filling;

namespace Dineof.Ensembles;

/// <summary>
/// Adds up the analysis of one region in one scene. Unlike the fill, it errs together at observed pixels too, as a scene's passing part
/// is wide and is never taken out exactly. So its mean has the variance c e² + f² (A² - c e²) / F², where
/// <list type="bullet">
/// <item>e is the RMS error of the analysis at observations, over the whole series;</item>
/// <item>c is the share of the variance of what the analysis took out that is left in the region's mean, over the whole series;</item>
/// <item>f is the error of the fill's mean, and A and F are the RMS errors of the analysis and of the fill in this scene.</item>
/// </list>
/// Where the analysis is the fill, that is f².
/// </summary>
internal sealed class AnalysisSum(Region region, PixelAreas areas, int columns)
{
    // Each is a sum of area times what it is named for.
    private double _area, _values, _removed, _removedSquares, _errorSquares, _fillErrorSquares, _observedArea, _observedErrorSquares;

    /// <summary>The analysis's mean in each scene, given the fill's.</summary>
    public static AreaMean[] Finish(IReadOnlyList<AnalysisSum> scenes, IReadOnlyList<AreaMean> ofFill)
    {
        var leftInMean = Ratio(scenes.Sum(sum => sum._removed * sum._removed / sum._area), scenes.Sum(sum => sum._removedSquares));
        var shared = leftInMean * Ratio(scenes.Sum(sum => sum._observedErrorSquares), scenes.Sum(sum => sum._observedArea));
        return [.. scenes.Zip(ofFill, (sum, fill) => sum.Finish(shared, fill))];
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

    private AreaMean Finish(double shared, AreaMean fill)
    {
        var likeTheFill = Ratio(Math.Max(0, _errorSquares - (shared * _area)), _fillErrorSquares);
        return new(_values / _area, Math.Sqrt(shared + (likeTheFill * fill.Error * fill.Error)), fill.Observed);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddRow(AnalysisBand band, int row)
    {
        var inGrid = (row * columns) + region.Columns.Start.Value;
        var inBand = inGrid - (band.Fill.FirstRow * columns);
        var widths = areas.InRows[row].AsSpan(region.Columns);
        var values = band.Values.AsSpan(inBand, widths.Length);
        var errors = band.Errors.AsSpan(inBand, widths.Length);
        var fillErrors = band.Fill.Errors.AsSpan(inBand, widths.Length);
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
            var errorSquare = weight * errors[i] * errors[i];
            _area += weight;
            _values += weight * values[i];
            _errorSquares += errorSquare;
            _fillErrorSquares += weight * fillErrors[i] * fillErrors[i];
            if ((status[i] & PixelStatus.Outlier) == 0 && float.IsFinite(removed[i]))
            {
                _removed += weight * removed[i];
                _removedSquares += weight * removed[i] * removed[i];
            }

            if ((status[i] & (PixelStatus.Filled | PixelStatus.Outlier)) == 0)
            {
                _observedArea += weight;
                _observedErrorSquares += errorSquare;
            }
        }
    }
}
