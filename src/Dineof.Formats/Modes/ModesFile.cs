using System.Text;
using System.Text.Json;
using Dineof.Filling;
using Dineof.Formats.Model;
using Dineof.Formats.NetCdf;
using Dineof.Formats.Writing;
using Dineof.Scenes;
using static Dineof.Formats.Writing.CfAttributes;

namespace Dineof.Formats.Modes;

/// <summary>
/// A <see cref="FillModel"/> as a NetCDF file, which reads back exactly. Attributes name the variables, as names may clash.
/// </summary>
internal static partial class ModesFile
{
    public const string FileName = "modes.nc";

    /// <summary>Version 2 added the parameters of the model of time, and version 3 each pixel's history, and levels.</summary>
    private const int Version = 3;
    private const string VersionAttribute = "dineof_modes_version";

    /// <summary>
    /// Writes the model of a fill of <paramref name="series"/>: as NetCDF-3 if that is the format, and otherwise as NetCDF-4.
    /// </summary>
    public static void Write(
        string path,
        FillModel model,
        IReadOnlyList<SeriesDescription> series,
        Provenance provenance,
        OutputFormat format = default,
        int threads = 0)
    {
        var modes = model.Modes;
        var document = new NetCdfDocument();
        var time = modes.Temporal is [var first, ..] && first.Length != series[0].Scenes.Count
            ? document.AddDimension("scene", first.Length)
            : document.AddTime(series[0]);
        var variables = series.Zip(modes.Variables).ByVariable(level => level.First);
        var grids = variables.ConvertAll(levels => document.AddGrid(levels[0].First));

        // A field with no variance has no modes, and NetCDF has no fixed dimension of length 0.
        var mode = modes.Count == 0 ? null : document.AddDimension("mode", modes.Count);
        List<string> means =
        [
            .. variables.Zip(
                grids, (levels, grid) => AddSpatial(document, [.. levels.Select(level => level.Second)], levels[0].First, grid, mode)),
        ];
        document.Attributes = Global(series[0], provenance)
            .With("title", "Modes of a DINEOF reconstruction")
            .With("comment", "transformed value = mean + scale * sum over the modes of (spatial mode * singular value * temporal mode)")
            .With(VersionAttribute, Version)
            .With("fitted_scenes", modes.FittedScenes)
            .With("mean_variables", string.Join(' ', means))
            .With("mode_variables", mode is null ? null : AddTemporal(document, modes, mode, time))
            .With("parameter_lengths", Lengths(model.Parameters))
            .With("parameter_variable", AddParameters(document, model.Parameters));
        document.Save(path, format, new(threads));
    }

    /// <summary>The attributes give a scale for each level, and a transform for each where those differ.</summary>
    private static string AddSpatial(
        NetCdfDocument document, SpatialModes[] levels, SeriesDescription series, DocumentGrid grid, DocumentDimension? mode)
    {
        RowReader<float> Reader(Func<SpatialModes, int, float[]> map) => DocumentGrid.ByLevel(levels.Select<SpatialModes, RowReader<float>>(
            level => (index, row, into) => map(level, index).AsSpan(row * level.Columns, into.Length).CopyTo(into)));
        var patterns = mode is null ? null : document.AddRows(
            $"{series.Variable}_modes", [mode, .. grid.Dimensions],
            grid.Locate(Named($"spatial modes of {series.Variable}").With("units", "1").WithNaNFill<float>()),
            Reader((level, index) => level.Spatial[index]));
        var transforms = Array.ConvertAll(levels, level => level.Transform == Transform.Log ? "log10" : "none");
        var (subject, units, transform) = transforms.Distinct().ToList() switch
        {
            ["none"] => (series.Variable, series.Units, "none"),
            ["log10"] => ($"log10 of {series.Variable}", LogUnits(series.Units), "log10"),
            _ => ($"{series.Variable}, in each level's transform", null, string.Join(' ', transforms)),
        };
        var attributes = Named($"mean of {subject}")
            .With("units", units)
            .With("data_units", series.Units)
            .With("transform", transform)
            .With("scale", Array.ConvertAll(levels, level => level.Scale))
            .With("spatial_modes", patterns)
            .With("corners", Corners(series.Grid))
            .With("levels", series.Levels?.Values ?? [])
            .WithNaNFill<float>();
        return document.AddRows($"{series.Variable}_mean", grid.Dimensions, grid.Locate(attributes), Reader((level, _) => level.Mean));
    }

    private static string AddTemporal(NetCdfDocument document, ModeSet modes, DocumentDimension mode, DocumentDimension time)
    {
        document.Add(mode.Name, [mode], Named("mode number"), [.. Enumerable.Range(1, modes.Count)]);
        return string.Join(
            ' ',
            document.Add("singular_value", [mode], Named("singular value"), modes.SingularValues),
            document.Add(
                "variance_explained", [mode], Named("share of the filled field's variance").With("units", "1"), modes.VarianceExplained),
            document.Add(
                "temporal_modes", [mode, time], Named("temporal modes").With("units", "1"), [.. modes.Temporal.SelectMany(row => row)]));
    }

    private static string? AddParameters(NetCdfDocument document, IReadOnlyDictionary<string, double[]> parameters)
    {
        double[] values = [.. parameters.SelectMany(parameter => parameter.Value)];
        var attributes = Named("chosen settings and error calibration, in the order and lengths of the attribute parameter_lengths");
        return values.Length == 0
            ? null
            : document.Add("parameters", [document.AddDimension("parameter", values.Length)], attributes, values);
    }

    private static string Lengths(IReadOnlyDictionary<string, double[]> parameters)
    {
        using var text = new MemoryStream();
        using (var json = new Utf8JsonWriter(text))
        {
            json.WriteStartObject();
            foreach (var (name, values) in parameters)
            {
                json.WriteNumber(name, values.Length);
            }

            json.WriteEndObject();
        }

        return Encoding.UTF8.GetString(text.ToArray());
    }
}
