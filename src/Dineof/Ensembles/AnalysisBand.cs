using System.Buffers;
using System.Numerics.Tensors;
using Dineof.Filling;
using Dineof.Scenes;

namespace Dineof.Ensembles;

/// <summary>The analysis in the rows of a <see cref="GapBand"/>, in the transform's units. The arrays may be longer.</summary>
internal sealed class AnalysisBand : IDisposable
{
    public AnalysisBand(IFilledField field, Transform transform, int scene, GapBand fill)
    {
        Fill = fill;
        Values = ArrayPool<float>.Shared.Rent(fill.Pixels);
        Errors = ArrayPool<float>.Shared.Rent(fill.Pixels);
        Removed = ArrayPool<float>.Shared.Rent(fill.Pixels);
        Status = ArrayPool<PixelStatus>.Shared.Rent(fill.Pixels);
        var values = Values.AsSpan(0, fill.Pixels);
        var removed = Removed.AsSpan(0, fill.Pixels);
        field.Read(FillLayer.Analysis, scene, fill.FirstRow, values);
        field.Read(FillLayer.AnalysisError, scene, fill.FirstRow, Errors.AsSpan(0, fill.Pixels));
        field.ReadStatus(scene, fill.FirstRow, Status.AsSpan(0, fill.Pixels));
        fill.Values.AsSpan(0, fill.Pixels).CopyTo(removed);
        transform.Forward(values);
        transform.Forward(removed);
        TensorPrimitives.Subtract(removed, values, removed);
    }

    public GapBand Fill { get; }

    public float[] Values { get; }

    public float[] Errors { get; }

    /// <summary>The fill less the analysis.</summary>
    public float[] Removed { get; }

    public PixelStatus[] Status { get; }

    public void Dispose()
    {
        ArrayPool<float>.Shared.Return(Values);
        ArrayPool<float>.Shared.Return(Errors);
        ArrayPool<float>.Shared.Return(Removed);
        ArrayPool<PixelStatus>.Shared.Return(Status);
    }
}
