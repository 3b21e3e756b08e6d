using Dineof.Filling;

namespace Dineof.Ice;

/// <summary>Counts a fill under ice again, as the fit took the freezing points that it was given for observations.</summary>
internal static class IceSummary
{
    public static VariableSummary Recount(VariableSummary summary, IFilledField field, CancellationToken cancellation)
    {
        var rows = Math.Clamp((1 << 20) / field.Columns, 1, field.Rows);
        var status = new PixelStatus[rows * field.Columns];
        var errors = new float[status.Length];
        var observed = new long[field.Count];
        long filled = 0, outliers = 0;
        var squares = 0.0;
        for (var scene = 0; scene < field.Count; scene++)
        {
            cancellation.ThrowIfCancellationRequested();
            for (var first = 0; first < field.Rows; first += rows)
            {
                var count = Math.Min(rows, field.Rows - first) * field.Columns;
                field.ReadStatus(scene, first, status.AsSpan(0, count));
                field.Read(FillLayer.Error, scene, first, errors.AsSpan(0, count));
                for (var pixel = 0; pixel < count; pixel++)
                {
                    var isFilled = (status[pixel] & PixelStatus.Filled) != 0;
                    var isOutlier = (status[pixel] & PixelStatus.Outlier) != 0;
                    observed[scene] += (status[pixel] & PixelStatus.Land) == 0 && (!isFilled || isOutlier) ? 1 : 0;
                    outliers += isOutlier ? 1 : 0;
                    filled += isFilled ? 1 : 0;
                    squares += isFilled ? errors[pixel] * errors[pixel] : 0;
                }
            }
        }

        return summary with
        {
            ClearFractions = [.. observed.Select(count => (double)count / summary.SeaPixels)],
            Observed = observed.Sum(),
            Filled = filled,
            Outliers = outliers,
            GapError = Math.Sqrt(squares / filled),
        };
    }
}
