using Dineof.Filling;
using Dineof.Formats.Model;
using Dineof.Formats.NetCdf;
using Dineof.Formats.Products;
using Dineof.Formats.Writing;
using static Dineof.Formats.Writing.CfAttributes;

namespace Dineof.Formats.Ghrsst;

/// <summary>Adds one scene's maps to a document as the packed variables of an L4 file.</summary>
internal sealed class GhrsstFields(
    NetCdfDocument document,
    DocumentDimension[] dimensions,
    GhrsstGrid grid,
    ProductVariable variable,
    int scene,
    IReadOnlyList<FillLayer> layers)
{
    private const double Step = 0.01;
    private const sbyte Water = 1;
    private const sbyte Land = 2;
    private const sbyte Ice = 8;

    private readonly TemperatureScale _scale = SeaTemperature.ScaleOf(variable, scene, Analysed(layers).Value);

    public void Add(string standardName, string? depth)
    {
        var (value, error) = Analysed(layers);
        var described = ProductLayer.Of(variable, layers);
        var times = Array.Find(described, layer => layer.Layer == FillLayer.TimeToObservation);
        AddPacked("analysed_sst", value, Named("analysed sea surface temperature")
            .With("standard_name", standardName)
            .With("depth", depth)
            .With("ancillary_variables", $"analysis_error analysis_flags {times?.Name}".TrimEnd()));
        AddPacked("analysis_error", error, Named("estimated error standard deviation of analysed_sst")
            .With("standard_name", $"{standardName} standard_error"));
        AddFraction("sea_ice_fraction", Named("sea ice area fraction").With("standard_name", "sea_ice_area_fraction"), variable.Ice);
        AddFraction("sea_ice_fraction_error", Named("sea ice area fraction error estimate"), layer: null);
        var surfaces = variable.Ice is null ? "Only water and land are told apart." : "Water under 15% of ice or more has both bits.";
        AddStatus("mask", Surface, Named("sea/land field composite mask")
            .With<sbyte>("flag_masks", Water, Land, 4, Ice, 16)
            .With("flag_meanings", "water land optional_lake_surface sea_ice optional_river_surface")
            .With("comment", $"{surfaces} Land is whatever lies outside the analysis."));

        // GDS leaves a producer six bytes a pixel. The flags take one, and the times, the sources and each map of the OI two.
        AddStatus("analysis_flags", status => (sbyte)status, described[^1].Attributes);
        if (times is not null)
        {
            AddTimes(times);
        }

        foreach (var extra in variable.Extras.Where(extra => extra.IsFlags))
        {
            AddMapped<float, short>(
                $"analysis_{extra.Name}", extra.Attributes, (row, into) => extra.Read(scene, row, into), flags => (short)flags);
        }

        foreach (var layer in described)
        {
            if (layer.Layer is (FillLayer.OiAnalysis or FillLayer.OiError) and { } map)
            {
                AddPacked(layer.Name, map, layer.Attributes);
            }
        }
    }

    /// <summary>A method that makes no analysis has only its fill to give.</summary>
    private static (FillLayer Value, FillLayer Error) Analysed(IReadOnlyList<FillLayer> layers) =>
        layers.Contains(FillLayer.Analysis) ? (FillLayer.Analysis, FillLayer.AnalysisError) : (FillLayer.Value, FillLayer.Error);

    private static sbyte Surface(PixelStatus status) =>
        (status & PixelStatus.Land) != 0 ? Land : (status & PixelStatus.Ice) != 0 ? (sbyte)(Water | Ice) : Water;

    private void AddPacked(string name, FillLayer layer, Attributes attributes)
    {
        var isError = layer is FillLayer.Error or FillLayer.AnalysisError or FillLayer.OiError;
        var zero = _scale.ToCelsius(0);
        var (gain, shift) = ((_scale.ToCelsius(1) - zero) / Step, isError ? 0 : zero / Step);

        // An error that rounds to 0 would claim a perfect value.
        var least = isError ? 1 : -short.MaxValue;
        var packing = attributes.With("units", "K")
            .With("_FillValue", short.MinValue)
            .With("scale_factor", (float)Step)
            .With("add_offset", isError ? 0 : (float)TemperatureScales.ZeroCelsius);
        AddMapped<float, short>(
            name,
            packing,
            (row, into) => variable.Field.Read(layer, scene, row, into),
            value => float.IsFinite(value) ? (short)Math.Clamp(Math.Round((gain * value) + shift), least, short.MaxValue) : short.MinValue);
    }

    /// <summary>Only an observation gets 0, and the longest time that fits stands for any longer one.</summary>
    private void AddTimes(ProductLayer times) => AddMapped<float, short>(
        times.Name,
        times.Attributes.With("_FillValue", short.MinValue).With("scale_factor", (float)Step).With("add_offset", 0f),
        (row, into) => variable.Field.Read(FillLayer.TimeToObservation, scene, row, into),
        days => float.IsFinite(days) ? (short)Math.Clamp(Math.Round(days / Step), Math.Sign(days), short.MaxValue) : short.MinValue);

    private void AddStatus(string name, Func<PixelStatus, sbyte> convert, Attributes attributes) =>
        AddMapped(name, attributes, (row, into) => variable.Field.ReadStatus(scene, row, into), convert);

    /// <summary>
    /// GDS requires these variables. With no ice analysis they are missing everywhere, as 0 would say that there is no ice.
    /// </summary>
    private void AddFraction(string name, Attributes attributes, ExtraLayer? layer)
    {
        var packing =
            attributes.With("units", "1").With("_FillValue", sbyte.MinValue).With("scale_factor", (float)Step).With("add_offset", 0f);
        if (layer is null)
        {
            var unknown = packing.With("comment", "Not analysed, and so missing everywhere.");
            document.AddRows<sbyte>(name, dimensions, unknown, (_, _, into) => into.Fill(sbyte.MinValue));
            return;
        }

        AddMapped<float, sbyte>(
            name,
            packing.With<sbyte>("valid_range", 0, 100),
            (row, into) => layer.Read(scene, row, into),
            share => float.IsFinite(share) ? (sbyte)Math.Round(share / Step) : sbyte.MinValue);
    }

    private void AddMapped<TFrom, TTo>(string name, Attributes attributes, Action<int, Span<TFrom>> read, Func<TFrom, TTo> convert)
        where TTo : unmanaged => document.AddRows<TTo>(name, dimensions, attributes, (_, firstRow, into) =>
    {
        var (columns, width) = (grid.Columns, variable.Field.Columns);
        var rows = into.Length / columns.Length;
        using var source = new Rented<TFrom>(rows * width);
        read(firstRow, source.Span);
        for (var row = 0; row < rows; row++)
        {
            for (var column = 0; column < columns.Length; column++)
            {
                into[(row * columns.Length) + column] = convert(source.Array[(row * width) + columns[column]]);
            }
        }
    });
}
