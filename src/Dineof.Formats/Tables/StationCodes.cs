using Dineof.Formats.Reading;
using Dineof.Formats.Values;

namespace Dineof.Formats.Tables;

/// <summary>Makes gaps of the codes in a table, by the rule for scenes.</summary>
internal static class StationCodes
{
    /// <summary>This comes before any averaging, which would blur them.</summary>
    public static List<StationReading> Without(List<StationReading> readings, Measurand measurand, List<Remark> warnings)
    {
        var counts = new ValueCounts();
        counts.Add([.. readings.Select(reading => (float)reading.Value)], sea: []);
        var spikes = Spikes.Find(counts, measurand);
        StationReading First(Spike spike) => readings.First(reading => (float)reading.Value == spike.Value);
        if (spikes.Find(spike => !spike.IsCode) is { } doubtful)
        {
            throw Refusal.AtLine(First(doubtful).Path, First(doubtful).Line, doubtful.Doubt);
        }

        var losses = new Losses();
        spikes.ForEach(code => losses.Add(code.Cause, code.Count));
        warnings.AddRange(CountedFindings.Of(losses, counts.Usable - spikes.Sum(code => code.Count), "values", []).Warnings);
        return readings.ConvertAll(
            reading => spikes.Exists(code => code.Value == (float)reading.Value) ? reading with { Value = double.NaN } : reading);
    }
}
