using System.Buffers;
using System.Numerics;
using Dineof.Filling;
using Dineof.Ice;

namespace Dineof.Sensors;

/// <summary>Reads the origins of as many whole rows as fit. Calls may run concurrently.</summary>
internal delegate void OriginReader(int scene, int firstRow, Span<Origin> into);

/// <summary>
/// The fill of a series that was merged from several sources, or lies under ice. The fit takes all its values alike. Here each
/// sensor's pixels get that sensor's noise, and gaps under ice are drawn towards freezing and flagged.
/// </summary>
/// <param name="fill">The fit's result.</param>
/// <param name="readOrigins">Says where each value came from.</param>
/// <param name="noises">For each source, its RMS difference from the reference.</param>
/// <param name="ice">Null where ice plays no part.</param>
internal sealed class MergedSourcesField(IFilledField fill, OriginReader readOrigins, IReadOnlyList<double> noises, SeaIce? ice)
    : IFilledField
{
    private delegate T Change<T>(T given, Origin origin, bool isGap);

    public int Rows => fill.Rows;

    public int Columns => fill.Columns;

    public int Count => fill.Count;

    public void Read(FillLayer layer, int scene, int firstRow, Span<float> into)
    {
        fill.Read(layer, scene, firstRow, into);
        Change<float>? change = layer switch
        {
            FillLayer.Value or FillLayer.Analysis when ice is not null =>
                (value, origin, isGap) => isGap ? ice.Relax(value, origin.Ice) : value,
            FillLayer.Error => Error,
            FillLayer.AnalysisError => (error, origin, isGap) => isGap ? Error(error, origin, isGap) : error,
            _ => null,
        };
        if (change is not null)
        {
            Apply(change, scene, firstRow, into);
        }
    }

    public void ReadStatus(int scene, int firstRow, Span<PixelStatus> into)
    {
        fill.ReadStatus(scene, firstRow, into);
        if (ice is not null)
        {
            Apply(Status, scene, firstRow, into);
        }
    }

    private static PixelStatus Status(PixelStatus status, Origin origin, bool isGap) =>
        origin.IsAssumed ? PixelStatus.Filled | PixelStatus.Ice : origin.IsUnderIce ? status | PixelStatus.Ice : status;

    private float Error(float error, Origin origin, bool isGap)
    {
        if (isGap || origin.Sources == 0)
        {
            return ice is not null && origin.IsUnderIce ? ice.Error(error, origin.Ice) : error;
        }

        // The difference of two sensors holds the noise of both, and the fit's error of an observation is the reference's share.
        var noise = noises[BitOperations.TrailingZeroCount(origin.Sources)];
        return (float)Math.Max(error, Math.Sqrt(Math.Max(0, (noise * noise) - (error * error))));
    }

    /// <summary>Changes the sea pixels.</summary>
    private void Apply<T>(Change<T> change, int scene, int firstRow, Span<T> values)
    {
        var count = Math.Min(values.Length / Columns, Rows - firstRow) * Columns;
        var origins = ArrayPool<Origin>.Shared.Rent(count);
        var status = ArrayPool<PixelStatus>.Shared.Rent(count);
        readOrigins(scene, firstRow, origins.AsSpan(0, count));
        fill.ReadStatus(scene, firstRow, status.AsSpan(0, count));
        for (var pixel = 0; pixel < count; pixel++)
        {
            if ((status[pixel] & PixelStatus.Land) == 0)
            {
                var isGap = (status[pixel] & PixelStatus.Filled) != 0 || origins[pixel].IsAssumed;
                values[pixel] = change(values[pixel], origins[pixel], isGap);
            }
        }

        ArrayPool<Origin>.Shared.Return(origins);
        ArrayPool<PixelStatus>.Shared.Return(status);
    }
}
