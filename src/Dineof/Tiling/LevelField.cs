using Dineof.Filling;
using Dineof.Scenes;

namespace Dineof.Tiling;

/// <summary>
/// Stands in for the fit of a tile that has too few observations for one. Observations are kept, and every gap takes the scene's level
/// in the tile's surroundings, with their spread as its error and the flag that says that nothing nearby informed it.
/// </summary>
internal sealed class LevelField(FillVariable variable, SceneLevels levels) : IFilledField
{
    public int Rows => variable.Series.Rows;

    public int Columns => variable.Series.Columns;

    public int Count => variable.Series.Count;

    public void Read(FillLayer layer, int scene, int firstRow, Span<float> into)
    {
        var status = new PixelStatus[into.Length];
        ReadStatus(scene, firstRow, status);
        var observed = variable.Series[scene][(firstRow * Columns)..];
        for (var pixel = 0; pixel < PixelsIn(into.Length, firstRow); pixel++)
        {
            into[pixel] = layer switch
            {
                _ when status[pixel] == PixelStatus.Land => float.NaN,
                FillLayer.Value when !status[pixel].HasFlag(PixelStatus.Filled) => observed[pixel],
                FillLayer.Value or FillLayer.OiAnalysis => Level(scene, (firstRow * Columns) + pixel),
                FillLayer.Error or FillLayer.OiError => (float)levels.Spread,
                _ => float.NaN,
            };
        }
    }

    public void ReadStatus(int scene, int firstRow, Span<PixelStatus> into)
    {
        var first = firstRow * Columns;
        for (var pixel = 0; pixel < PixelsIn(into.Length, firstRow); pixel++)
        {
            into[pixel] = !variable.Series.Sea[first + pixel] ? PixelStatus.Land
                : double.IsFinite(variable.Transform.Forward(variable.Series[scene][first + pixel])) ? PixelStatus.None
                : PixelStatus.Filled | PixelStatus.Unconstrained;
        }
    }

    private float Level(int scene, int pixel)
    {
        var background = variable.Background is { } scenes ? variable.Transform.Forward(scenes[scene][pixel]) : 0;
        var level = variable.Transform.Inverse(background + levels[scene]);
        return (float)Math.Min(Math.Max(level, variable.Minimum ?? level), variable.Maximum ?? double.PositiveInfinity);
    }

    private int PixelsIn(int length, int firstRow) => Math.Min(length / Columns, Rows - firstRow) * Columns;
}
