using System.Runtime.CompilerServices;
using Dineof.Filling;
using Dineof.Kernels;
using Dineof.Scenes;

namespace Dineof.Ensembles;

/// <summary>What a <see cref="SeaSurvey"/> gathers from some rows of every scene. Outliers play no part.</summary>
internal sealed class SurveyBand
{
    private const int Rows = 32;

    /// <summary>About so many sea pixels are sampled in all, with between so few and so many in each scene.</summary>
    private const int Samples = 200_000, FewestInScene = 512, MostInScene = 2048;

    private readonly int _columns, _firstPixel, _stride;

    public SurveyBand(CorrelatedErrors errors, int band)
    {
        var (field, transform) = (errors.Field, errors.Transform);
        var firstRow = band * Rows;
        _columns = field.Columns;
        _firstPixel = firstRow * _columns;
        _stride = StrideIn(errors);
        StepSums = new float[Math.Min(Rows, field.Rows - firstRow) * _columns];
        StepCounts = new int[StepSums.Length];

        // A line that begins in the band ends up to two rows below it.
        var values = new float[Math.Min(Rows + 2, field.Rows - firstRow) * _columns];
        var deviations = new float[values.Length];
        var status = new PixelStatus[values.Length];
        for (var scene = 0; scene < field.Count; scene++)
        {
            field.Read(FillLayer.Value, scene, firstRow, values);
            field.Read(FillLayer.Error, scene, firstRow, deviations);
            field.ReadStatus(scene, firstRow, status);
            SampleFills(scene, values, deviations, status, transform);
            KeepTrusted(values, status, transform);
            SumSteps(values);
            SampleLines(scene, values);
        }
    }

    public float Lowest { get; private set; } = float.PositiveInfinity;

    public float Highest { get; private set; } = float.NegativeInfinity;

    /// <summary>For each pixel, the sum of its absolute differences from the next in its row and in its column.</summary>
    public float[] StepSums { get; }

    public int[] StepCounts { get; }

    /// <summary>A sample of the fills.</summary>
    public List<(float Value, float Error)> Fills { get; } = [];

    /// <summary>A sample of lines of three observations, with the first one's absolute difference from the second and the third.</summary>
    public List<(int Scene, int Pixel, float Step, float Across)> Lines { get; } = [];

    public static int CountIn(IFilledField field) => ((field.Rows - 1) / Rows) + 1;

    /// <summary>One pixel in so many is sampled.</summary>
    public static int StrideIn(CorrelatedErrors errors) =>
        (errors.SeaPixels / Math.Clamp(Samples / errors.Field.Count, FewestInScene, MostInScene)) + 1;

    /// <summary>One pixel at random from each stride, so that the sample cannot line up with the columns.</summary>
    private IEnumerable<int> Sampled(int scene)
    {
        for (var start = 0; start < StepSums.Length; start += _stride)
        {
            yield return start + (Hashing.Mix(scene, _firstPixel + start) % Math.Min(_stride, StepSums.Length - start));
        }
    }

    private void SampleFills(int scene, float[] values, float[] errors, PixelStatus[] status, Transform transform) => Fills.AddRange(
        from pixel in Sampled(scene)
        where (status[pixel] & PixelStatus.Filled) != 0 && transform.Takes(values[pixel]) && float.IsFinite(errors[pixel])
        select ((float)transform.Forward(values[pixel]), errors[pixel]));

    /// <summary>Transforms the trusted observations, and makes all else NaN. Water under ice counts for the range, seen or not.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void KeepTrusted(float[] values, PixelStatus[] status, Transform transform)
    {
        for (var pixel = 0; pixel < values.Length; pixel++)
        {
            var isTrusted = (status[pixel] & GapBand.NotTrusted) == 0;
            var isIced = (status[pixel] & (PixelStatus.Ice | PixelStatus.Outlier)) == PixelStatus.Ice;
            var value = (isTrusted || isIced) && transform.Takes(values[pixel]) ? (float)transform.Forward(values[pixel]) : float.NaN;
            Lowest = value < Lowest ? value : Lowest;
            Highest = value > Highest ? value : Highest;
            values[pixel] = isTrusted ? value : float.NaN;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SumSteps(float[] values)
    {
        for (var pixel = 0; pixel < StepSums.Length; pixel++)
        {
            if (!float.IsNaN(values[pixel]))
            {
                Add(pixel, (pixel + 1) % _columns > 0 ? values[pixel + 1] : float.NaN);
                Add(pixel, pixel + _columns < values.Length ? values[pixel + _columns] : float.NaN);
            }
        }

        void Add(int pixel, float next)
        {
            if (!float.IsNaN(next))
            {
                StepSums[pixel] += Math.Abs(next - values[pixel]);
                StepCounts[pixel]++;
            }
        }
    }

    private void SampleLines(int scene, float[] values)
    {
        foreach (var pixel in Sampled(scene))
        {
            if (PixelLine.From(pixel, _columns, values.Length) is var (first, second, third)
                && !float.IsNaN(values[first] + values[second] + values[third]))
            {
                Lines.Add((scene, _firstPixel + pixel, Math.Abs(values[second] - values[first]), Math.Abs(values[third] - values[first])));
            }
        }
    }
}
