using System.Numerics.Tensors;
using Dineof.Formats.Model;
using Dineof.Formats.Products;
using Dineof.Formats.Reading;

namespace Dineof.Formats.Values;

/// <summary>
/// What a sample shows to be usual in a series. Everything that is read is held against it, before any use: codes become gaps, a scene
/// in kelvin among Celsius is converted, and one on another scale is refused. It never changes, so all threads and tiles agree.
/// </summary>
internal sealed class UsualValues
{
    private readonly Measurand _measurand;
    private readonly HashSet<ValidRange> _stale;
    private readonly List<Spike> _codes;

    /// <param name="measurand">What is measured.</param>
    /// <param name="stale">The valid ranges that are not to be applied.</param>
    /// <param name="codes">The codes that the sample has.</param>
    /// <param name="sample">Its other values, on one scale.</param>
    public UsualValues(Measurand measurand, HashSet<ValidRange> stale, List<Spike> codes, float[] sample)
    {
        _measurand = measurand;
        _stale = stale;
        _codes = codes;
        Sample = sample;
        Range = ValueRange.Of(sample);
        Counts.Add(sample, sea: []);
    }

    public float[] Sample { get; }

    public ValueRange Range { get; }

    public ValueCounts Counts { get; } = new();

    /// <summary>The values of the sample that stand apart, but may be true.</summary>
    public List<Spike> Doubtful => Spikes.Find(Counts, _measurand);

    public IEnumerable<ValidRange> StaleRanges => _stale;

    public bool IsStale(ValidRange range) => _stale.Contains(range);

    /// <summary>Mends what it can. Returns what is wrong with the rest; null if nothing is.</summary>
    /// <param name="values">Part of one scene.</param>
    /// <param name="path">Its file.</param>
    /// <param name="losses">Gets what was done.</param>
    public Remark? Mend(Span<float> values, string path, Losses? losses)
    {
        foreach (var code in _codes)
        {
            Remove(code, values, losses);
        }

        var (lowest, highest) = (TensorPrimitives.MinNumber<float>(values), TensorPrimitives.MaxNumber<float>(values));
        if (float.IsNaN(lowest) || AreUsual(lowest, highest))
        {
            return null;
        }

        var counts = new ValueCounts();
        counts.Add(values, sea: []);
        counts.Add(Counts);
        foreach (var code in Spikes.Find(counts, _measurand).Where(spike => spike.IsCode))
        {
            Remove(code, values, losses);
        }

        return ValueRange.Of(values) is { Count: > 0 } own && Range.Count > 0 ? BringToScale(values, own, path, losses) : null;
    }

    private static void Remove(Spike code, Span<float> values, Losses? losses)
    {
        var lost = 0;
        foreach (ref var value in values)
        {
            if (value == code.Value)
            {
                value = float.NaN;
                lost++;
            }
        }

        losses?.Add(code.Cause, lost);
    }

    /// <summary>The quick answer for most scenes.</summary>
    private bool AreUsual(float lowest, float highest)
    {
        var margin = Spikes.LeastDistance * Range.Width;
        return lowest >= Range.Lowest - margin && highest <= Range.Highest + margin && (lowest >= 0 || Range.Lowest < 0)
            && Math.Max(-lowest, highest) * ValueRange.FactorOfCounts > Range.Size;
    }

    private Remark? BringToScale(Span<float> values, ValueRange own, string path, Losses? losses)
    {
        var offset = _measurand.IsTemperature || _measurand.HasNoUnits ? own.OffsetTo(Range) : 0;
        var isOnOtherScale = own.HasOtherScaleThan(Range) && (offset == 0 || own.AreWhole != Range.AreWhole);
        if (offset != 0 && _measurand.IsTemperature && !isOnOtherScale)
        {
            TensorPrimitives.Add(values, (float)offset, values);
            var (from, to) = offset > 0 ? ("Celsius", "kelvin") : ("kelvin", "Celsius");
            losses?.Note($"{path} has values in {from} among others in {to}. They are converted; {OptionNames.AsDeclared} leaves them.");
            return null;
        }

        var isNoTemperature = _measurand.IsTemperature && own.Count >= 100
            && TemperatureScales.BySize(Range.Mean) is { } scale && !scale.Allows(own.Mean);
        return isOnOtherScale || isNoTemperature || (offset != 0 && own.Count >= 100)
            ? Remark.Of(
                $"it has values of {own.Lowest:G4} to {own.Highest:G4} among others of {Range.Lowest:G4} to {Range.Highest:G4}, "
                + $"so their scales or units differ. Convert it to match, or if both are right, give {OptionNames.AsDeclared}.")
            : null;
    }
}
