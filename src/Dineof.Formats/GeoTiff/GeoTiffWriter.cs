using System.Runtime.InteropServices;
using Dineof.Filling;
using Dineof.Formats.Model;
using Dineof.Formats.Writing;
using Dineof.Scenes;

namespace Dineof.Formats.GeoTiff;

/// <summary>Writes a product as one folder for each layer, with one GeoTIFF in it for each scene, and a band for each level.</summary>
internal sealed class GeoTiffWriter(int threads) : IProductWriter
{
    public IReadOnlyList<Remark> Check(
        IReadOnlyList<SeriesDescription> series, IReadOnlyList<Transform> transforms, Attributes producerAttributes) =>
        [.. series.FirstLevels().Select(one => RasterPlacement.Of(one).Warning).OfType<Remark>()];

    public void Write(FilledProduct product, string folder, IProgress<double>? progress, CancellationToken cancellation)
    {
        var files = new List<(int Scene, Action Write)>();
        var folders = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        foreach (var (number, levels) in product.ByVariable().Index())
        {
            var series = levels[0].Description;
            var suffix = number == 0 ? "" : $"_{SceneFileNames.Portable(series.Variable)}";
            var layers = Layers(levels, product.Layers).ToList();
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
                var bands = GdalMetadataEncoder.Bands(series, layer == ProductLayer.Values ? "" : $"_{layer}");
                var metadata = new GdalMetadataEncoder(global, bands, attributes);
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
        List<ProductVariable> levels, IReadOnlyList<FillLayer> wanted)
    {
        OutputRaster Raster(int valueSize, Func<ProductVariable, Action<int, Span<byte>>> band) =>
            new(levels[0].Field.Rows, levels[0].Field.Columns, valueSize, [.. levels.Select(band)]);
        foreach (var layer in ProductLayer.Of(levels[0], wanted))
        {
            var valueSize = layer.Layer is null ? sizeof(byte) : sizeof(float);
            yield return (layer.Name, layer.Attributes, scene => Raster(valueSize, level => Band(level.Field, layer.Layer, scene)));
        }

        foreach (var (index, extra) in levels[0].Extras.Index())
        {
            yield return (extra.Name, extra.Attributes, scene => Raster(
                sizeof(float), level => (row, into) => level.Extras[index].Read(scene, row, MemoryMarshal.Cast<byte, float>(into))));
        }
    }

    private static Action<int, Span<byte>> Band(IFilledField field, FillLayer? layer, int scene) => layer is { } map
        ? (row, into) => field.Read(map, scene, row, MemoryMarshal.Cast<byte, float>(into))
        : (row, into) => field.ReadStatus(scene, row, MemoryMarshal.Cast<byte, PixelStatus>(into));
}
