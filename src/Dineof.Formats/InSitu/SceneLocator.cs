namespace Dineof.Formats.InSitu;

/// <summary>
/// Finds the scene that is nearest in time. Dates without a time of day stand for whole days, so they count from their noon.
/// </summary>
internal sealed class SceneLocator
{
    private readonly double[] _sceneHours;
    private readonly bool _rowsAreDays;
    private readonly double _mostHours;

    public SceneLocator(IReadOnlyList<DateTime> scenes, bool rowsAreDays, double mostHours)
    {
        (_rowsAreDays, _mostHours) = (rowsAreDays, mostHours);
        ScenesAreDays = scenes.All(time => time.TimeOfDay == TimeSpan.Zero);
        _sceneHours = [.. scenes.Select(time => Hours(time, ScenesAreDays))];
    }

    /// <summary>True where every scene is stamped at midnight.</summary>
    public bool ScenesAreDays { get; }

    /// <summary>The scene and the hours between the two, or null if none is near enough. Midway between two, the later is taken.</summary>
    public (int Scene, double Hours)? Find(DateTime time)
    {
        var hours = Hours(time, _rowsAreDays);
        var found = Array.BinarySearch(_sceneHours, hours);
        var later = Math.Min(found < 0 ? ~found : found, _sceneHours.Length - 1);
        var scene = later > 0 && hours - _sceneHours[later - 1] < _sceneHours[later] - hours ? later - 1 : later;
        var apart = Math.Abs(_sceneHours[scene] - hours);

        // The midnight that ends a day belongs to the next one.
        var isPastTheDay = ScenesAreDays && hours - _sceneHours[scene] == _mostHours && _mostHours > 0;
        return apart <= _mostHours && !isPastTheDay ? (scene, apart) : null;
    }

    private static double Hours(DateTime time, bool isDay) => (time - DateTime.UnixEpoch).TotalHours + (isDay ? 12 : 0);
}
