using Dineof.Filling;
using Dineof.Outliers;
using Dineof.Scenes;

namespace Dineof.Tiling;

/// <summary>
/// Stands in for the fit of a tile that has too few observations for one. Observations are kept, and every gap takes the scene's level
/// in the tile's surroundings, with their spread as its error and the flag that says that nothing nearby informed it. Only a wild
/// observation is an outlier, and the analysis is the same field without those.
/// </summary>
internal sealed class LevelField(FillVariable variable, SceneLevels levels, OutlierAction outliers) : IFilledField
{
    private List<(int Scene, int Pixel)>? _trusted;

    public int Rows => variable.Series.Rows;

    public int Columns => variable.Series.Columns;

    public int Count => variable.Series.Count;

    public void Read(FillLayer layer, int scene, int firstRow, Span<float> into)
    {
        var first = firstRow * Columns;
        var pixels = PixelsIn(into.Length, firstRow);
        if (layer == FillLayer.TimeToObservation)
        {
            ReadTimes(scene, first, into[..pixels]);
            return;
        }

        for (var pixel = first; pixel < first + pixels; pixel++)
        {
            var status = StatusOf(scene, pixel);
            into[pixel - first] = layer switch
            {
                _ when status == PixelStatus.Land => float.NaN,
                FillLayer.Value when !status.HasFlag(PixelStatus.Filled) => variable.Series[scene][pixel],
                FillLayer.Analysis when status == PixelStatus.None => variable.Series[scene][pixel],
                FillLayer.Value or FillLayer.Analysis or FillLayer.OiAnalysis => Level(scene, pixel),
                FillLayer.Error or FillLayer.AnalysisError or FillLayer.OiError => (float)levels.Spread,
                _ => float.NaN,
            };
        }
    }

    public void ReadStatus(int scene, int firstRow, Span<PixelStatus> into)
    {
        for (var pixel = 0; pixel < PixelsIn(into.Length, firstRow); pixel++)
        {
            into[pixel] = StatusOf(scene, (firstRow * Columns) + pixel);
        }
    }

    private PixelStatus StatusOf(int scene, int pixel)
    {
        const PixelStatus Gap = PixelStatus.Filled | PixelStatus.Unconstrained;
        var value = variable.Transform.Forward(variable.Series[scene][pixel]);
        return !variable.Series.Sea[pixel] ? PixelStatus.Land
            : !double.IsFinite(value) ? Gap
            : outliers == OutlierAction.Off || !levels.IsWild(value - Background(scene, pixel)) ? PixelStatus.None
            : outliers == OutlierAction.Remove ? Gap | PixelStatus.Outlier
            : PixelStatus.Outlier;
    }

    private void ReadTimes(int scene, int first, Span<float> into)
    {
        var days = variable.Series.Days;
        into.Fill(float.NaN);
        foreach (var (other, pixel) in _trusted ??= Trusted())
        {
            if (pixel >= first && pixel < first + into.Length)
            {
                into[pixel - first] = float.MinNumber(into[pixel - first], (float)Math.Abs(days[other] - days[scene]));
            }
        }
    }

    /// <summary>The observations that are no outliers. There are few, or the tile would have had a fit.</summary>
    private List<(int Scene, int Pixel)> Trusted() =>
    [
        .. Enumerable.Range(0, Count).SelectMany(scene => Enumerable.Range(0, Rows * Columns)
            .Where(pixel => StatusOf(scene, pixel) == PixelStatus.None)
            .Select(pixel => (scene, pixel))),
    ];

    private double Background(int scene, int pixel) =>
        variable.Background is { } scenes ? variable.Transform.Forward(scenes[scene][pixel]) : 0;

    private float Level(int scene, int pixel)
    {
        var level = variable.Transform.Inverse(Background(scene, pixel) + levels[scene]);
        return (float)Math.Min(Math.Max(level, variable.Minimum ?? level), variable.Maximum ?? double.PositiveInfinity);
    }

    private int PixelsIn(int length, int firstRow) => Math.Min(length / Columns, Rows - firstRow) * Columns;
}
