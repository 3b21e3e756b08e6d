using System.Globalization;
using OxyPlot;

namespace Dineof.Reports.Pages;

/// <summary>The scenes' places along a time axis, and their names. Undated scenes go by their numbers, from 1.</summary>
internal sealed class Timeline
{
    private readonly DateTime[] _times;
    private readonly string _format;

    public Timeline(IReadOnlyList<DateTime?> times)
    {
        _times = [.. times.OfType<DateTime>()];
        Count = times.Count;
        IsDated = Count > 0 && _times.Length == Count;
        _format = "yyyy-MM-dd";
        for (var scene = 1; scene < _times.Length; scene++)
        {
            _format = _times[scene].Date == _times[scene - 1].Date ? "yyyy-MM-dd HH:mm" : _format;
        }
    }

    public int Count { get; }

    public bool IsDated { get; }

    public string Summary => !IsDated ? "undated" : Count == 1 ? Label(0) : $"{Label(0)} to {Label(Count - 1)}";

    public static DateTime TimeAt(double position) =>
        new((long)Math.Clamp(Math.Round(position * 1440) * TimeSpan.TicksPerMinute, 0, DateTime.MaxValue.Ticks), DateTimeKind.Utc);

    public static double PositionOf(DateTime time) => (double)time.Ticks / TimeSpan.TicksPerDay;

    /// <summary>Days since the year 1, or the scene's number.</summary>
    public double Position(int scene) => IsDated ? PositionOf(_times[scene]) : scene + 1;

    /// <summary>The lower quartile of the steps between scenes.</summary>
    public double TypicalStep()
    {
        var steps = new double[Math.Max(0, Count - 1)];
        for (var scene = 0; scene < steps.Length; scene++)
        {
            steps[scene] = Position(scene + 1) - Position(scene);
        }

        Array.Sort(steps);
        return steps.Length == 0 ? 1 : steps[steps.Length / 4];
    }

    /// <summary>One value for each scene, at its place.</summary>
    public DataPoint[] Points(Func<int, double> value)
    {
        var points = new DataPoint[Count];
        for (var scene = 0; scene < Count; scene++)
        {
            points[scene] = new(Position(scene), value(scene));
        }

        return points;
    }

    public string Label(int scene) => IsDated ? _times[scene].ToString(_format, CultureInfo.InvariantCulture) : $"Scene {scene + 1}";
}
