using Dineof.Formats.Model;
using Dineof.Sensors;
using Dineof.Workflows.Observations;
using Dineof.Workflows.Running;

namespace Dineof.Workflows.Daily;

/// <summary>
/// What the last full fit learnt of the sensors. It outlives the model, as it is all that ties the products to the reference once that
/// has been gone for longer than the window.
/// </summary>
/// <param name="Fingerprint">Of the grid and the settings that the calibrations suit.</param>
/// <param name="Variable">The reference's name for its variable.</param>
/// <param name="Attributes">That variable's names and units.</param>
/// <param name="Calibrations">By the sensor's name, each with the offsets of its newest day.</param>
internal sealed record SensorState(
    string Fingerprint,
    string Variable,
    IReadOnlyDictionary<string, string> Attributes,
    IReadOnlyDictionary<string, StoredCalibration> Calibrations)
{
    private static readonly string[] Names = ["standard_name", "long_name", "units"];

    /// <summary>The satellites that were found in the main input and still have scenes, with the reference first. Null for none.</summary>
    public IReadOnlyList<string>? Satellites { get; init; }

    /// <summary>After a full fit. A calibration that was only continued stays as it was, so that a repeat gives the same.</summary>
    public static SensorState? After(SensorState? before, MergedSource? merged, InputOptions input)
    {
        if (merged is not { Sensors.Count: > 0, Description: var series })
        {
            return null;
        }

        var calibrations = new Dictionary<string, StoredCalibration>();
        foreach (var (key, sensor) in merged.SensorsOfAllLevels)
        {
            if (sensor is { Basis: CalibrationBasis.Shared or CalibrationBasis.Fill, Blend: { } blend })
            {
                calibrations[key] = StoredCalibration.Of(sensor.Basis, blend.Calibration.Newest());
            }
            else if (before?.Suits(series, input) == true && before.Calibrations.GetValueOrDefault(key) is { } earlier)
            {
                calibrations[key] = earlier;
            }
        }

        var attributes = Names.Where(name => series.Attributes.Text(name) is not null);
        return new(
            FingerprintOf(series, input),
            series.Variable,
            attributes.ToDictionary(name => name, name => series.Attributes.Text(name) ?? ""),
            calibrations)
        {
            Satellites = series.Satellites is [var reference, ..]
                ? [reference, .. merged.Sources.Sources.Where(source => source is { Wanted.WasFound: true, Steps: not null })
                    .Select(source => source.Name)]
                : null,
        };
    }

    public bool Suits(SeriesDescription series, InputOptions input) => Fingerprint == FingerprintOf(series, input);

    public Dictionary<string, SensorCalibration> ToCalibrations() =>
        Calibrations.Where(sensor => sensor.Value is not null).ToDictionary(sensor => sensor.Key, sensor => sensor.Value.ToCalibration());

    /// <summary>Gives another sensor's description the reference's names, so that the products keep theirs while it is gone.</summary>
    public SeriesDescription Restore(SeriesDescription series) => series with
    {
        Variable = Variable,
        Attributes = Attributes.Aggregate(series.Attributes.Without(Names), (all, item) => all.With(item.Key, item.Value)),
    };

    private static string FingerprintOf(SeriesDescription series, InputOptions input)
    {
        var grid = series.Grid;
        using var digest = new Digest();
        digest.Add($"{grid.Rows} {grid.Columns} {input.Transform ?? TransformChoice.For(series)} {input.Passes} {input.SubtractBias}");
        digest.Add<double>(grid.Y.Values);
        digest.Add<double>(grid.X.Values);
        return digest.Finish();
    }
}
