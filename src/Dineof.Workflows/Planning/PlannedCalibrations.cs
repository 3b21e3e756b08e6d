using System.Text.Json;
using System.Text.Json.Serialization;
using Dineof.Formats.Storage;
using Dineof.Workflows.Observations;

namespace Dineof.Workflows.Planning;

/// <summary>
/// Keeps the sensors' calibrations beside a plan, so that a tile need not read the whole grid for them. They follow from the plan's
/// inputs, so where the file is missing, damaged or of another plan, a tile works them out again and gets the same.
/// </summary>
internal static class PlannedCalibrations
{
    private const string Name = "sensors.json";

    public static void Write(string folder, string planId, MergedSource merged)
    {
        var stored = new Dictionary<string, StoredCalibration>();
        foreach (var (key, sensor) in merged.SensorsOfAllLevels)
        {
            if (sensor.Blend is { } blend)
            {
                stored[key] = StoredCalibration.Of(sensor.Basis, blend.Calibration);
            }
        }

        IStorage.At(folder).Put(NewFile.OfText(Name, JsonSerializer.Serialize(new(planId, stored), SensorsJson.Default.StoredSensors)));
    }

    public static CalibrationMemory Read(string folder, string planId)
    {
        try
        {
            var content = JsonSerializer.Deserialize(IStorage.At(folder).ReadText(Name) ?? "null", SensorsJson.Default.StoredSensors);
            var sensors = content?.Plan == planId ? content.Sensors.Where(sensor => sensor.Value is not null) : [];
            return new() { Planned = sensors.ToDictionary(sensor => sensor.Key, sensor => sensor.Value.ToPlanned()) };
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or JsonException or FormatException)
        {
            return new();
        }
    }
}

/// <summary>The calibrations by the sensors' names, and the identity of their plan.</summary>
internal sealed record StoredSensors(string Plan, Dictionary<string, StoredCalibration> Sensors);

[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower,
    RespectNullableAnnotations = true,
    RespectRequiredConstructorParameters = true)]
[JsonSerializable(typeof(StoredSensors))]
internal sealed partial class SensorsJson : JsonSerializerContext;
