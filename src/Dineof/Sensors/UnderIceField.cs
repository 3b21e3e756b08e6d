using System.Buffers;
using Dineof.Filling;
using Dineof.Ice;

namespace Dineof.Sensors;

/// <summary>Reads the origins of as many whole rows as fit. Calls may run concurrently.</summary>
internal delegate void OriginReader(int scene, int firstRow, Span<Origin> into);

/// <summary>A fill whose gaps under ice are drawn towards freezing and flagged. The analysis follows the fill.</summary>
/// <param name="fill">The fit's result.</param>
/// <param name="readOrigins">Says where each value came from.</param>
/// <param name="ice">What ice says of a gap.</param>
internal sealed class UnderIceField(IFilledField fill, OriginReader readOrigins, SeaIce ice) : IFilledField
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
            FillLayer.Value or FillLayer.Analysis => (value, origin, isGap) => isGap ? ice.Relax(value, origin.Ice) : value,
            FillLayer.Error or FillLayer.AnalysisError =>
                (error, origin, isGap) => isGap && origin.IsUnderIce ? ice.Error(error, origin.Ice) : error,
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
        Apply(Status, scene, firstRow, into);
    }

    private static PixelStatus Status(PixelStatus status, Origin origin, bool isGap) =>
        origin.IsAssumed ? PixelStatus.Filled | PixelStatus.Ice : origin.IsUnderIce ? status | PixelStatus.Ice : status;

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
