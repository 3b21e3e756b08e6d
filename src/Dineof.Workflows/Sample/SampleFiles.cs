using System.Runtime.InteropServices;
using Dineof.Formats.GeoTiff;
using Dineof.Formats.Model;
using Dineof.Formats.Writing;
using Dineof.Synthetic;

namespace Dineof.Workflows.Sample;

/// <summary>A <see cref="SyntheticSea"/> as a folder of dated GeoTIFFs, each of which says that it is synthetic.</summary>
internal static class SampleFiles
{
    /// <summary>A subfolder, so that a fill of the sample's folder does not read it.</summary>
    public const string TruthFolder = "truth";

    /// <summary>Values are multiples of this many degrees: far below the noise, and a third of the size once compressed.</summary>
    private const float Step = 1f / 64;

    private static readonly DateTime FirstDay = new(2024, 4, 1, 0, 0, 0, DateTimeKind.Utc);

    /// <summary>The sea on a map, in the middle of the Atlantic, where nobody will take its coast for a real one.</summary>
    public static SeriesDescription Describe(SyntheticSea sea)
    {
        var cell = Math.Min(0.05, 30.0 / Math.Max(sea.Rows, sea.Columns));
        Axis AxisOf(string name, int length, double first, double step, string units) =>
            new(name, length, [.. Enumerable.Range(0, length).Select(i => first + ((i + 0.5) * step))],
                Attributes.Empty.With("units", units));
        return new()
        {
            Format = SourceFormat.NetCdf4,
            Variable = "sst",
            Attributes = Attributes.Empty.With("long_name", "synthetic sea surface temperature").With("units", "degree_Celsius"),
            GlobalAttributes =
                Attributes.Empty.With("source", "Synthetic data from 'dineof sample'. Neither the sea nor its coast is real."),
            Grid = new(AxisOf("lat", sea.Rows, 38, -cell, "degrees_north"), AxisOf("lon", sea.Columns, -48, cell, "degrees_east"))
            {
                IsGeographic = true,
            },
            Time = new("time", Attributes.Empty.With("units", $"days since {FirstDay:yyyy-MM-dd}")),
            Scenes = [.. Enumerable.Range(0, sea.Count).Select(day => (Day: day, Time: FirstDay.AddDays(day))).Select(scene =>
                new SceneInfo(
                    $"synthetic_sst_{scene.Time:yyyyMMdd}.tif", scene.Time, (scene.Time - DateTime.UnixEpoch).TotalDays, scene.Day))],
        };
    }

    public static void Write(SyntheticSea sea, int seed, string folder, WriteRun run)
    {
        var description = Describe(sea);
        var placement = RasterPlacement.Of(description);
        var metadata = new GdalMetadataEncoder(description.GlobalAttributes, description.Variable, description.Attributes);
        var truthFolder = Directory.CreateDirectory(Path.Combine(folder, TruthFolder)).FullName;
        run.ForEach(sea.Count, scene =>
        {
            Save(sea.Observed(scene), folder, description.Scenes[scene]);
            Save(sea.Truth(scene), truthFolder, description.Scenes[scene]);
        });
        File.WriteAllText(Path.Combine(folder, "README.md"), $"""
            # Synthetic sample scenes

            These {sea.Count} daily scenes of sea surface temperature (°C) are synthetic: the coast, the water and the clouds are all
            made up. `{TruthFolder}/` holds the same days without clouds or noise, to compare a fill with. `dineof sample` made them,
            with {sea.Rows} rows, {sea.Columns} columns, a cloud cover of {sea.CloudCover} and the seed {seed}.

            """);

        void Save(float[] values, string into, SceneInfo scene)
        {
            var rounded = Array.ConvertAll(values, value => MathF.Round(value / Step) * Step);
            var raster = new OutputRaster(sea.Rows, sea.Columns, sizeof(float), (row, bytes) =>
                MemoryMarshal.AsBytes(rounded.AsSpan(row * sea.Columns))[..bytes.Length].CopyTo(bytes));
            raster.Save(Path.Combine(into, scene.Path), placement, metadata.For(scene));
        }
    }
}
