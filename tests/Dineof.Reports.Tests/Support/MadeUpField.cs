using Dineof.Filling;
using Dineof.Scenes;

namespace Dineof.Reports.Tests.Support;

/// <summary>A field of any size that is computed as it is read, from the scene and the pixel's number.</summary>
internal sealed class MadeUpField(
    int rows, int columns, int count, Func<int, int, float> value, Func<int, int, PixelStatus> status) : IFilledField
{
    private readonly Lock _lock = new();
    private readonly Func<int, int, float> _value = value;

    public int Rows => rows;

    public int Columns => columns;

    public int Count => count;

    /// <summary>The analysis and its error, which are otherwise the values.</summary>
    public Func<int, int, float> Analysis { get; init; } = value;

    public int LargestRead { get; private set; }

    /// <summary>White noise in all three maps, which no compression can shrink.</summary>
    public static MadeUpField Noise(int rows, int columns, int count) => new(
        rows, columns, count, (scene, pixel) =>
            HashCode.Combine(scene, pixel) & 1023, (scene, pixel) => (PixelStatus)(HashCode.Combine(pixel, scene) & 7));

    public FillReportVariable AsVariable(Domain domain = null, Transform transform = Transform.None) => new(
        new("sst", "degree_C", domain ?? Samples.Grid(rows, columns)),
        this,
        new VariableSummary
        {
            SeaPixels = rows * columns,
            ClearFractions = Samples.Steps(count, 0.55, 0),
            Observed = 1,
            Filled = 1,
            Outliers = 0,
            Withheld = 0,
            CvRms = double.NaN,
            Noise = double.NaN,
            NoiseInflation = 1,
            OiDistance = double.NaN,
            GapError = double.NaN,
        },
        transform);

    public void Read(FillLayer layer, int scene, int firstRow, Span<float> into)
    {
        lock (_lock)
        {
            LargestRead = Math.Max(LargestRead, into.Length);
        }

        for (var i = 0; i < into.Length; i++)
        {
            into[i] = (layer is FillLayer.Analysis or FillLayer.AnalysisError ? Analysis : _value)(scene, (firstRow * columns) + i);
        }
    }

    public void ReadStatus(int scene, int firstRow, Span<PixelStatus> into)
    {
        for (var i = 0; i < into.Length; i++)
        {
            into[i] = status(scene, (firstRow * columns) + i);
        }
    }
}
