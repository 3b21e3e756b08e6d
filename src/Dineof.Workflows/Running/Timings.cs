using System.Diagnostics;
using System.Text.Json.Nodes;

namespace Dineof.Workflows.Running;

/// <summary>The wall time of a run and of its steps, which may overlap.</summary>
internal sealed class Timings
{
    private readonly long _started = Stopwatch.GetTimestamp();
    private readonly OrderedDictionary<string, double> _seconds = [];

    public TimeSpan Total => Stopwatch.GetElapsedTime(_started);

    public T Measure<T>(string step, Func<T> work)
    {
        var started = Stopwatch.GetTimestamp();
        var result = work();
        lock (_seconds)
        {
            _seconds[step] = _seconds.GetValueOrDefault(step) + Stopwatch.GetElapsedTime(started).TotalSeconds;
        }

        return result;
    }

    public void Measure(string step, Action work) => Measure(step, () =>
    {
        work();
        return true;
    });

    /// <summary>In seconds.</summary>
    public JsonObject ToJson() => new(_seconds
        .Append(new("total", Total.TotalSeconds))
        .Select(step => KeyValuePair.Create(step.Key, (JsonNode?)Math.Round(step.Value, 3))));
}
