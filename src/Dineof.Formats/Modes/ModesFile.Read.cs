using System.Text.Json;
using Dineof.Filling;
using Dineof.Formats.Model;
using Dineof.Formats.NetCdf;
using Dineof.Formats.Reading;
using Dineof.Scenes;

namespace Dineof.Formats.Modes;

internal static partial class ModesFile
{
    /// <summary>Reads a model back. If <paramref name="series"/> are given, it must have been made for their grids and units.</summary>
    public static FillModel Read(string path, IReadOnlyList<SeriesDescription>? series = null)
    {
        using var file = NetCdfFile.Open(path);
        var version = file.Attributes.Number(VersionAttribute)
            ?? throw Refusal.Of(path, $"it does not hold the modes of a fill. Use the {FileName} that dineof fill writes.");
        if (version is not (1 or 2 or Version))
        {
            throw Refusal.Of(
                path, $"its modes have format version {version}, and this dineof reads up to {Version}. Upgrade it, or fill again.");
        }

        var means = Listed(file, "mean_variables");
        if (series is not null)
        {
            RequireMatch(path, means, series);
        }

        var (singular, variance, temporal) = Listed(file, "mode_variables") switch
        {
            [] => ([], [], []),
            [var values, var shares, { Shape: [_, > 0 and var scenes] } amplitudes] =>
                (values.ReadDoubles(), shares.ReadDoubles(), amplitudes.ReadDoubles().Chunk(scenes).ToArray()),
            _ => throw Damaged(path),
        };
        var fitted = file.Attributes.Number("fitted_scenes");
        return means.Length > 0 && fitted is >= 0 and <= int.MaxValue && variance.Length == singular.Length
            && temporal.Length == singular.Length
            && singular.All(double.IsFinite)
            ? new(
                new([.. means.SelectMany(mean => ReadSpatial(file, mean, singular.Length))], singular, temporal, variance, (int)fitted),
                ReadParameters(file))
            : throw Damaged(path);
    }

    /// <summary>Each variable's transform; null for one whose levels differ in it.</summary>
    public static Transform?[] ReadTransforms(string path)
    {
        using var file = NetCdfFile.Open(path);
        return Array.ConvertAll(Listed(file, "mean_variables"), mean => TransformsOf(mean) is [var only] ? only : (Transform?)null);
    }

    private static InvalidInputException Damaged(string path) =>
        Refusal.Of(path, "its modes are incomplete or were altered. Fill again to renew them.");

    private static StoredVariable[] Listed(NetCdfFile file, string attribute) =>
        [.. (file.Attributes.Text(attribute) ?? "").Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(
            name => file.Find(name) ?? throw Damaged(file.Path))];

    private static Transform[] TransformsOf(StoredVariable mean) => Array.ConvertAll(
        (mean.Attributes.Text("transform") ?? "").Split(' '),
        name => name == "none" ? Transform.None : name == "log10" ? Transform.Log : throw Damaged(mean.Path));

    /// <summary>One for each of a variable's levels.</summary>
    private static List<SpatialModes> ReadSpatial(NetCdfFile file, StoredVariable mean, int count)
    {
        var patterns = mean.Attributes.Text("spatial_modes") is { } name ? file.Find(name) : null;
        var transforms = TransformsOf(mean);
        var levels = mean.Shape is [var length, _, _] ? length : 1;
        if (mean.Shape is not [.. { Length: <= 1 }, > 0 and var rows, > 0 and var columns]
            || mean.Attributes.Numbers("scale") is not { } scales
            || scales.Length != levels || !scales.All(double.IsFinite) || (transforms.Length != 1 && transforms.Length != levels)
            || (count > 0 && patterns?.Shape.SequenceEqual([count, .. mean.Shape]) != true))
        {
            throw Damaged(file.Path);
        }

        float[] Map(StoredVariable? variable, int level, params int[] before)
        {
            var map = new float[rows * columns];
            int[] corner = mean.Shape.Length > 2 ? [.. before, level] : before;
            variable?.ReadFloats([.. corner, 0, 0], [.. corner.Select(_ => 1), rows, columns], map);
            return map;
        }

        return (long)rows * columns > Limits.WholeValues ? throw Damaged(file.Path) :
        [
            .. scales.Select((scale, level) => new SpatialModes(
                rows, columns, transforms[level % transforms.Length], Map(mean, level), scale,
                [.. Enumerable.Range(0, count).Select(mode => Map(patterns, level, mode))])),
        ];
    }

    private static OrderedDictionary<string, double[]> ReadParameters(NetCdfFile file)
    {
        var values = Listed(file, "parameter_variable") is [var variable] ? variable.ReadDoubles() : [];
        var parameters = new OrderedDictionary<string, double[]>();
        var used = 0;
        try
        {
            using var lengths = JsonDocument.Parse(file.Attributes.Text("parameter_lengths") ?? "");
            foreach (var parameter in lengths.RootElement.EnumerateObject())
            {
                parameters.Add(parameter.Name, values.AsSpan(used, parameter.Value.GetInt32()).ToArray());
                used += parameters[parameter.Name].Length;
            }
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException or FormatException or ArgumentException)
        {
            throw Damaged(file.Path);
        }

        return used == values.Length && values.All(double.IsFinite) ? parameters : throw Damaged(file.Path);
    }
}
