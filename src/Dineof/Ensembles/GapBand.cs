using System.Buffers;
using System.Runtime.CompilerServices;
using Dineof.Filling;
using Dineof.Kernels;

namespace Dineof.Ensembles;

/// <summary>Some rows of a filled scene, with each gap's distance from a trusted observation. The arrays may be longer.</summary>
internal sealed class GapBand : IDisposable
{
    /// <summary>Distances are held to this, so that a band gives what the whole scene would from only so many more rows.</summary>
    public const int Deepest = 32;

    /// <summary>Depths are counted in half pixels.</summary>
    public const int StepsPerPixel = 2, DepthSteps = (Deepest * StepsPerPixel) + 1;

    /// <summary>A pixel with none of these is a trusted observation.</summary>
    public const PixelStatus NotTrusted = PixelStatus.Filled | PixelStatus.Land | PixelStatus.Outlier;

    public GapBand(IFilledField field, bool wrapsAround, int scene, int firstRow, int rows)
    {
        Scene = scene;
        FirstRow = firstRow;
        Rows = rows;
        Pixels = rows * field.Columns;
        Values = ArrayPool<float>.Shared.Rent(Pixels);
        Errors = ArrayPool<float>.Shared.Rent(Pixels);
        Depths = ArrayPool<byte>.Shared.Rent(Pixels);
        field.Read(FillLayer.Value, scene, firstRow, Values.AsSpan(0, Pixels));
        field.Read(FillLayer.Error, scene, firstRow, Errors.AsSpan(0, Pixels));
        MeasureDepths(field, wrapsAround, scene);
    }

    public int Scene { get; }

    public int FirstRow { get; }

    public int Rows { get; }

    public int Pixels { get; }

    public float[] Values { get; }

    public float[] Errors { get; }

    /// <summary>0 at observations and on land.</summary>
    public byte[] Depths { get; }

    public void Dispose()
    {
        ArrayPool<float>.Shared.Return(Values);
        ArrayPool<float>.Shared.Return(Errors);
        ArrayPool<byte>.Shared.Return(Depths);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void MeasureDepths(IFilledField field, bool wrapsAround, int scene)
    {
        var top = Math.Max(0, FirstRow - Deepest);
        var rows = Math.Min(field.Rows, FirstRow + Rows + Deepest) - top;
        var pixels = rows * field.Columns;
        var status = ArrayPool<PixelStatus>.Shared.Rent(pixels);
        var distances = ArrayPool<float>.Shared.Rent(pixels);
        field.ReadStatus(scene, top, status.AsSpan(0, pixels));
        for (var pixel = 0; pixel < pixels; pixel++)
        {
            distances[pixel] = Deepest * ((status[pixel] & NotTrusted) == 0 ? 0 : 1);
        }

        DistanceMap.Spread(distances.AsSpan(0, pixels), rows, field.Columns, wrapsAround);
        var skipped = (FirstRow - top) * field.Columns;
        var depths = Depths;
        for (var pixel = 0; pixel < Pixels; pixel++)
        {
            var steps = float.ConvertToIntegerNative<int>((distances[skipped + pixel] * StepsPerPixel) + 0.5f);
            depths[pixel] = (byte)(steps * ((status[skipped + pixel] & PixelStatus.Filled) == 0 ? 0 : 1));
        }

        ArrayPool<PixelStatus>.Shared.Return(status);
        ArrayPool<float>.Shared.Return(distances);
    }
}
