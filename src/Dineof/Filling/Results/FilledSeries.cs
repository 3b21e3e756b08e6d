using Dineof.Kernels;

namespace Dineof.Filling;

/// <summary>One variable's filled scenes, with their errors and flags.</summary>
public sealed class FilledSeries
{
    internal FilledSeries(IFilledField field, VariableSummary summary)
    {
        Field = field;
        Summary = summary;
    }

    /// <summary>The RMS error at the withheld pixels, in the transform's units; NaN if none could be withheld.</summary>
    public double CvRms => Summary.CvRms;

    internal IFilledField Field { get; }

    internal VariableSummary Summary { get; }

    /// <summary>
    /// From a seed, endless versions of the errors in all scenes' gaps, in standard deviations. Only the multiscale method's main variable
    /// of stations has them.
    /// </summary>
    internal Func<int, Workers, IEnumerable<float[][]>>? DrawErrors { get; init; }

    /// <summary>One map of one scene, row by row, in a new array.</summary>
    public float[] Read(int scene, FillLayer layer = FillLayer.Value)
    {
        var values = new float[Field.Rows * Field.Columns];
        Field.Read(layer, scene, 0, values);
        return values;
    }

    /// <summary>What happened at each pixel of one scene, row by row, in a new array.</summary>
    public PixelStatus[] ReadStatus(int scene)
    {
        var status = new PixelStatus[Field.Rows * Field.Columns];
        Field.ReadStatus(scene, 0, status);
        return status;
    }
}
