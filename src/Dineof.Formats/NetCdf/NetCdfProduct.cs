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
        DocumentGrid[] grids = [.. product.Variables.Select(variable => document.AddGrid(variable.Description))];
        string[] ownNames = [.. product.Variables.Select(variable => variable.Description.Variable)];
        foreach (var (variable, grid) in product.Variables.Zip(grids))
        {
            var layers = ProductLayer.Of(variable, product.Layers);
            var name = document.FreeName(variable.Description.Variable);
            var endings = layers.Skip(1).Select(layer => layer.Name).Concat(variable.Extras.Select(extra => extra.Name));
            string[] names = [name, .. endings.Select(ending => document.FreeName($"{name}_{ending}", ownNames))];
            foreach (var (layer, layerName) in layers.Zip(names))
            {
                var attributes = layer.Attributes.With("ancillary_variables", Ancillary(layer.Layer, layers, names));
                AddLayer(document, layerName, [time, grid.Y, grid.X], grid.Locate(attributes), variable.Field, layer.Layer);
            }

            foreach (var (extra, extraName) in variable.Extras.Zip(names.Skip(layers.Length)))
            {
                AddExtra(document, extraName, [time, grid.Y, grid.X], extra with { Attributes = grid.Locate(extra.Attributes) });
            }
        }

        return document;
    }

    public IReadOnlyList<Remark> Check(
        IReadOnlyList<SeriesDescription> series, IReadOnlyList<Transform> transforms, Attributes producerAttributes) =>
        [.. series.Select(CfMapping.Warning).OfType<Remark>()];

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
        NetCdfDocument document, string name, DocumentDimension[] dimensions, Attributes attributes, IFilledField field, FillLayer? layer)
    {
        if (layer is { } map)
        {
            document.AddRows<float>(
                name, dimensions, attributes.WithNaNFill<float>(), (scene, row, into) => field.Read(map, scene, row, into));
        }
        else
        {
            document.AddRows<sbyte>(name, dimensions, attributes, (scene, row, into) =>
                field.ReadStatus(scene, row, MemoryMarshal.Cast<sbyte, PixelStatus>(into)));
        }
    }
}
