using System.Runtime.InteropServices;
using Dineof.Filling;
using Dineof.Formats.Model;
using Dineof.Formats.Projections;
using Dineof.Formats.Writing;
using Dineof.Scenes;

namespace Dineof.Formats.NetCdf;

/// <summary>Writes a product as one CF file or store, with each variable's analysis, errors, scores and flags beside it.</summary>
internal sealed class NetCdfProduct(OutputFormat format, int threads) : IProductWriter
{
    public const string FileName = "filled.nc";
    public const string StoreName = "filled.zarr";

    public static NetCdfDocument Describe(FilledProduct product)
    {
        var main = product.Variables[0].Description;
        var document = new NetCdfDocument { Attributes = CfAttributes.Global(main, product.Provenance).With(product.ProducerAttributes) };
        var time = document.AddTime(main);
        var variables = product.ByVariable();
        DocumentGrid[] grids = [.. variables.Select(levels => document.AddGrid(levels[0].Description))];
        string[] ownNames = [.. variables.Select(levels => levels[0].Description.Variable)];
        foreach (var (levels, grid) in variables.Zip(grids))
        {
            var variable = levels[0];
            var layers = ProductLayer.Of(variable, product.Layers);
            var name = document.FreeName(variable.Description.Variable);
            var endings = layers.Skip(1).Select(layer => layer.Name).Concat(variable.Extras.Select(extra => extra.Name));
            string[] names = [name, .. endings.Select(ending => document.FreeName($"{name}_{ending}", ownNames))];
            foreach (var (layer, layerName) in layers.Zip(names))
            {
                var attributes = layer.Attributes.With("ancillary_variables", Ancillary(layer.Layer, layers, names));
                AddLayer(document, layerName, [time, .. grid.Dimensions], grid.Locate(attributes), levels, layer.Layer);
            }

            foreach (var (index, extra) in variable.Extras.Index())
            {
                var read = DocumentGrid.ByLevel(levels.Select(level => level.Extras[index].Read));
                var whole = extra with { Attributes = grid.Locate(extra.Attributes), Read = read };
                AddExtra(document, names[layers.Length + index], [time, .. grid.Dimensions], whole);
            }
        }

        return document;
    }

    public IReadOnlyList<Remark> Check(
        IReadOnlyList<SeriesDescription> series, IReadOnlyList<Transform> transforms, Attributes producerAttributes) =>
        [.. series.FirstLevels().Select(CfMapping.Warning).OfType<Remark>()];

    public void Write(FilledProduct product, string folder, IProgress<double>? progress, CancellationToken cancellation) =>
        Describe(product).Save(
            Path.Combine(folder, format == OutputFormat.Zarr ? StoreName : FileName), format, new(threads, progress, cancellation));

    /// <summary>The values name all the other maps, so that readers take them for the main variable. The analysis names its own.</summary>
    private static string? Ancillary(FillLayer? layer, ProductLayer[] layers, string[] names) => layer switch
    {
        FillLayer.Value => string.Join(' ', names.Skip(1)),
        FillLayer.Analysis => string.Join(
            ' ', names.Zip(layers).Where(each => TellsOfAnalysis(each.Second)).Select(each => each.First)),
        _ => null,
    };

    private static bool TellsOfAnalysis(ProductLayer layer) =>
        layer.Layer is FillLayer.AnalysisError or FillLayer.TimeToObservation or null;

    private static void AddExtra(NetCdfDocument document, string name, DocumentDimension[] dimensions, ExtraLayer extra)
    {
        if (extra.IsFlags)
        {
            document.AddRows<short>(name, dimensions, extra.Attributes, extra.ReadFlags);
        }
        else
        {
            document.AddRows(name, dimensions, extra.Attributes.WithNaNFill<float>(), extra.Read);
        }
    }

    private static void AddLayer(
        NetCdfDocument document, string name, DocumentDimension[] dimensions, Attributes attributes, List<ProductVariable> levels,
        FillLayer? layer)
    {
        if (layer is { } map)
        {
            RowReader<float> Values(ProductVariable level) => (scene, row, into) => level.Field.Read(map, scene, row, into);
            document.AddRows(name, dimensions, attributes.WithNaNFill<float>(), DocumentGrid.ByLevel(levels.Select(Values)));
        }
        else
        {
            static RowReader<sbyte> Flags(ProductVariable level) =>
                (scene, row, into) => level.Field.ReadStatus(scene, row, MemoryMarshal.Cast<sbyte, PixelStatus>(into));
            document.AddRows(name, dimensions, attributes, DocumentGrid.ByLevel(levels.Select(Flags)));
        }
    }
}
