using Dineof.Formats.Matching;

namespace Dineof.Formats.InSitu;

/// <summary>
/// Finds the scene that is nearest in time. Dates without a time of day stand for whole days, so they count from their noon.
/// </summary>
internal sealed class SceneLocator
{
    private readonly RisingAxis _sceneHours;
    private readonly bool _rowsAreDays;
    private readonly double _mostHours;

    public SceneLocator(IReadOnlyList<DateTime> scenes, bool rowsAreDays, double mostHours)
    {
        _rowsAreDays = rowsAreDays;
        _mostHours = mostHours;
        ScenesAreDays = scenes.All(time => time.TimeOfDay == TimeSpan.Zero);
        _sceneHours = new([.. scenes.Select(time => Hours(time, ScenesAreDays))]);
    }

    /// <summary>True where every scene is stamped at midnight.</summary>
    public bool ScenesAreDays { get; }

    /// <summary>The scene and the hours between the two, or null if none is near enough. Midway between two, the later is taken.</summary>
    public (int Scene, double Hours)? Find(DateTime time)
    {
        var hours = Hours(time, _rowsAreDays);
        if (_sceneHours.Nearest(hours, _mostHours) is not { } scene)
        {
            return null;
        }

        // The midnight that ends a day belongs to the next one.
        var isPastTheDay = ScenesAreDays && hours - _sceneHours[scene] == _mostHours && _mostHours > 0;
        return isPastTheDay ? null : (scene, Math.Abs(_sceneHours[scene] - hours));
    }

    private static double Hours(DateTime time, bool isDay) => (time - DateTime.UnixEpoch).TotalHours + (isDay ? 12 : 0);
}
