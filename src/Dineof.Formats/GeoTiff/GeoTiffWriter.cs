using System.Runtime.InteropServices;
using Dineof.Filling;
using Dineof.Formats.Model;
using Dineof.Formats.Writing;
using Dineof.Scenes;

namespace Dineof.Formats.GeoTiff;

/// <summary>Writes a product as one folder for each layer, with one GeoTIFF in it for each scene.</summary>
internal sealed class GeoTiffWriter(int threads) : IProductWriter
{
    public IReadOnlyList<Remark> Check(
        IReadOnlyList<SeriesDescription> series, IReadOnlyList<Transform> transforms, Attributes producerAttributes) =>
        [.. series.Select(one => RasterPlacement.Of(one).Warning).OfType<Remark>()];

    public void Write(FilledProduct product, string folder, IProgress<double>? progress, CancellationToken cancellation)
    {
        var files = new List<(int Scene, Action Write)>();
        var folders = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        foreach (var (number, variable) in product.Variables.Index())
        {
            var series = variable.Description;
            var suffix = number == 0 ? "" : $"_{SceneFileNames.Portable(series.Variable)}";
            var layers = Layers(variable, product.Layers).ToList();
            while (layers.Exists(layer => folders.Contains(layer.Name + suffix)))
            {
                suffix += $"_{number + 1}";
            }

            folders.UnionWith(layers.Select(layer => layer.Name + suffix));
            var (placement, names) = (RasterPlacement.Of(series), SceneFileNames.Of(series));
            var global = GdalMetadataEncoder.Global(product, series);
            foreach (var (layer, attributes, rasterOf) in layers)
            {
                var layerFolder = Directory.CreateDirectory(Path.Combine(folder, layer + suffix)).FullName;
                var band = layer == ProductLayer.Values ? series.Variable : $"{series.Variable}_{layer}";
                var metadata = new GdalMetadataEncoder(global, band, attributes);
                foreach (var (scene, name) in names.Index())
                {
                    var raster = rasterOf(scene);
                    files.Add((scene, () => raster.Save(Path.Combine(layerFolder, name), placement, metadata.For(series.Scenes[scene]))));
                }
            }
        }

        Action[] sceneByScene = [.. files.OrderBy(file => file.Scene).Select(file => file.Write)];
        new WriteRun(threads, progress, cancellation).ForEach(sceneByScene.Length, file => sceneByScene[file]());
    }

    private static IEnumerable<(string Name, Attributes Attributes, Func<int, OutputRaster> RasterOf)> Layers(
        ProductVariable variable, IReadOnlyList<FillLayer> wanted)
    {
        var field = variable.Field;
        foreach (var layer in ProductLayer.Of(variable, wanted))
        {
            yield return (layer.Name, layer.Attributes, scene => Raster(field, layer.Layer, scene));
        }

        foreach (var extra in variable.Extras)
        {
            yield return (extra.Name, extra.Attributes, scene => new(
                field.Rows, field.Columns, sizeof(float), (row, into) => extra.Read(scene, row, MemoryMarshal.Cast<byte, float>(into))));
        }
    }

    private static OutputRaster Raster(IFilledField field, FillLayer? layer, int scene) => layer is { } map
        ? new(field.Rows, field.Columns, sizeof(float), (row, into) => field.Read(map, scene, row, MemoryMarshal.Cast<byte, float>(into)))
        : new(
            field.Rows,
            field.Columns,
            sizeof(byte),
            (row, into) => field.ReadStatus(scene, row, MemoryMarshal.Cast<byte, PixelStatus>(into)));
}
