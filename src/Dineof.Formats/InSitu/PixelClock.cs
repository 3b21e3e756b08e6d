using Dineof.Formats.Model;
using Dineof.Formats.Reading;

namespace Dineof.Formats.InSitu;

/// <summary>
/// Says when the satellite was over a pixel of a scene: at the pixel's own time, else at the stated hour of the scene's day, else when
/// it saw the nearest pixel that has a time, as for one under cloud.
/// </summary>
/// <param name="source">The series.</param>
/// <param name="overpassHour">In local solar time.</param>
internal sealed class PixelClock(ISceneSource source, double? overpassHour)
{
    /// <summary>Further off than so many pixels, a time may be another orbit's.</summary>
    private const int MostPixelsAway = 64;

    private readonly SeriesDescription _series = source.Description;
    private readonly Dictionary<(int Scene, int Pixel), DateTime?> _known = [];
    private (int Scene, float[] Seconds)? _read;

    public bool HasPixelTimes => _series.Layers.HasFlag(PixelLayers.Seconds);

    /// <summary>Null where only the scene's time is known. Asking scene by scene is quickest.</summary>
    /// <param name="scene">The scene.</param>
    /// <param name="pixel">The pixel.</param>
    /// <param name="longitude">The pixel's, in degrees.</param>
    public DateTime? At(int scene, int pixel, double longitude)
    {
        if (!_known.TryGetValue((scene, pixel), out var time))
        {
            var own = _series.Scenes[scene].Time.GetValueOrDefault();
            var seconds = HasPixelTimes ? SecondsNear(scene, pixel, overpassHour is null ? MostPixelsAway : 0) : null;
            _known[(scene, pixel)] = time = seconds is { } delay ? own.AddSeconds(delay)
                : overpassHour is { } hour ? own.Date.AddHours(hour - (Math.IEEERemainder(longitude, 360) / 15))
                : null;
        }

        return time;
    }

    private double? SecondsNear(int scene, int pixel, int mostAway)
    {
        var grid = _series.Grid;
        if (_read?.Scene != scene)
        {
            _read = (scene, _read?.Seconds ?? new float[grid.Rows * grid.Columns]);
            source.ReadLayer(PixelLayers.Seconds, scene, PixelWindow.Whole(grid), _read.Value.Seconds);
        }

        var (row, column) = Math.DivRem(pixel, grid.Columns);
        double? nearest = null;
        var least = int.MaxValue;
        for (var y = Math.Max(0, row - mostAway); y <= Math.Min(grid.Rows - 1, row + mostAway); y++)
        {
            for (var x = Math.Max(0, column - mostAway); x <= Math.Min(grid.Columns - 1, column + mostAway); x++)
            {
                var distance = ((y - row) * (y - row)) + ((x - column) * (x - column));
                if (distance < least && _read.Value.Seconds[(y * grid.Columns) + x] is var seconds && Math.Abs(seconds) < 1e7)
                {
                    least = distance;
                    nearest = seconds;
                }
            }
        }

        return nearest;
    }
}
