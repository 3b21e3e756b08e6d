using Dineof.Formats.Model;
using Dineof.Formats.Products;
using Dineof.Formats.Reading;

namespace Dineof.Formats.Opening;

/// <summary>What the files of a series must agree on besides their grid, be they scenes or granules.</summary>
internal static class FileAgreement
{
    /// <summary>Levels that lie closer than this share of their depth are one level, rounded in two ways.</summary>
    private const double LevelTolerance = 0.02;

    /// <summary>How a file's variable differs from another's; null if it does not.</summary>
    public static string? Difference(InputSpec usual, SceneFileHeader own, InputSpec spec, SceneFileHeader header, ReadOptions options)
    {
        var (units, otherUnits) = (own.Attributes.Text("units"), header.Attributes.Text("units"));

        // Kelvin and Celsius are told apart by their values, and converted as they are read.
        static bool IsMetric(string? units) => UnitNames.IsCelsius(units) || UnitNames.IsKelvin(units);
        var unitsAgree = UnitNames.Agree(units, otherUnits) || (options.Infers && IsMetric(units) && IsMetric(otherUnits));
        var bothUnaided = spec.Variable is null && usual.Variable is null && !own.IsUnnamed && !header.IsUnnamed;
        var (layer, otherLayer) = (LayerOf(usual, own), LayerOf(spec, header));
        return bothUnaided && !own.Variable.Equals(header.Variable, StringComparison.OrdinalIgnoreCase)
                ? $"holds '{header.Variable}', not '{own.Variable}'"
            : options.Infers && LayerNames.Conflict(layer, otherLayer) ? $"holds another layer by its name, {otherLayer}"
            : !unitsAgree ? $"is in {otherUnits}, not {units}"
            : LevelAxis.Difference(header.Levels, own.Levels) ?? (options.Infers ? OtherLevel(own, header) : null);
    }

    /// <summary>
    /// Refuses, or skips, the files that lack the quality layers of the others. Their clouds would pass for observations.
    /// </summary>
    public static List<T> EquallyScreened<T>(
        List<T> files, Func<T, (string Path, bool IsGraded)> describe, ReadOptions options, List<Remark> warnings)
    {
        if (options.QualityLevel == 0 || !files.Exists(file => describe(file).IsGraded))
        {
            return files;
        }

        Remark cause = $"it lacks the quality layer that other files have. Download that too, leave the file out, "
            + $"or screen none with {OptionNames.MinQuality} 0.";
        var lacking = files.Where(file => !describe(file).IsGraded).Select(file => Refusal.Of(describe(file).Path, cause)).ToList();
        if (options is { OnSkipped: { } skip, AsDeclared: false })
        {
            lacking.ForEach(skip);
            return files.FindAll(file => describe(file).IsGraded);
        }

        lacking.Take(1).ToList().ForEach(refusal => options.Doubt(refusal, warnings));
        return files;
    }

    /// <summary>For a variable without a name, that of its file, or if that tells nothing, of its folder.</summary>
    private static string LayerOf(InputSpec spec, SceneFileHeader header)
    {
        string[] names = header.IsUnnamed
            ? [Path.GetFileName(spec.Path), Path.GetFileName(Path.GetDirectoryName(spec.Path)) ?? ""]
            : [header.Variable];
        return Array.Find(names, name => LayerNames.BandIn(name) is not null || Quantities.Of(name) != Quantity.Unknown) ?? "";
    }

    private static string? OtherLevel(SceneFileHeader own, SceneFileHeader header) => (
        from level in own.ScalarCoordinates
        join other in header.ScalarCoordinates on level.Name equals other.Name
        where level.IsVertical && Math.Abs(level.Value - other.Value) > LevelTolerance * Math.Max(1, Math.Abs(level.Value))
        select $"has its {level.Name} at {other.Quantity}, not {level.Quantity}").FirstOrDefault();
}
