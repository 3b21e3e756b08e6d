using System.Globalization;
using System.Numerics;
using Dineof.Formats.Model;

namespace Dineof.Formats.Writing;

/// <summary>
/// Carries an input's attributes over to an output: those that still hold are kept, those about its extent are renewed, and those that
/// name its producer become <see cref="SourceCredit"/>.
/// </summary>
internal static class CfAttributes
{
    /// <summary>In which the Python package lists a Dataset's variables, as NetCDF-4 does not keep them in their order.</summary>
    public const string VariableOrder = "dineof_variable_order";

    private const int MostInputsListed = 50;

    /// <summary>These identify the input file, or count what was in it, and would be false of the output.</summary>
    private static readonly string[] OfTheInputFile =
    [
        "uuid", "tracking_id", "product_name", "date_modified", "date_issued", "date_metadata_modified", "netcdf_version_id",
        "gds_version_id", "file_quality_level", "dineof_origin", "dineof_status", "dineof_revision", "dineof_analysis_id",
        "dineof_source_files", VariableOrder,
        "start_time", "stop_time", "time_coverage_duration", "geospatial_bounds", "number_of_lines", "number_of_columns",
        "sw_point_latitude", "sw_point_longitude", "data_bins", "data_minimum", "data_maximum",
    ];

    /// <summary>These describe how the input's values were stored, or name variables that the output does not have.</summary>
    private static readonly string[] OfTheInputVariable =
    [
        "scale_factor", "add_offset", "missing_value", "valid_min", "valid_max", "valid_range", "actual_range", "least_significant_digit",
        "ancillary_variables", "coordinates", "grid_mapping", "bounds", "climatology", "cell_measures", "formula_terms",
    ];

    /// <summary>The global attributes of a file made from a series.</summary>
    public static Attributes Global(SeriesDescription series, Provenance provenance)
    {
        var kept = CarriedOver(series.GlobalAttributes.Without([.. OfTheInputFile, "time_coverage_start", "time_coverage_end"]));
        return WithExtent(kept, series.Grid)
            .With("title", $"{series.Attributes.Text("long_name") ?? series.Variable}, with its gaps filled by Dineof")
            .With("Conventions", "CF-1.8")
            .With("processing_level", kept["processing_level"] is null ? null : "L4")
            .With(TimeCoverage(series.Scenes))
            .With(provenance);
    }

    /// <summary>From the start of the first scene's period to the end of the last's, or between their times if they have none.</summary>
    public static Attributes TimeCoverage(IReadOnlyList<SceneInfo> scenes) => Attributes.Empty
        .With("time_coverage_start", scenes.Min(scene => scene.Period?.Start ?? scene.Time) is { } start ? Iso(start) : null)
        .With("time_coverage_end", scenes.Max(scene => scene.Period?.End ?? scene.Time) is { } end ? Iso(end) : null);

    /// <summary>Records the version, settings and inputs, and adds a line to the history. None of them keeps a local folder.</summary>
    public static Attributes With(this Attributes attributes, Provenance provenance)
    {
        var all = provenance.Inputs;
        var unlisted = all.Count - MostInputsListed;
        var inputs = unlisted > 0 ? [.. all.Take(MostInputsListed - 1), $"({unlisted} more)", all[^1]] : all;
        var line = $"{Iso(provenance.Created)} dineof {provenance.Command} (version {provenance.Version})";
        return attributes
            .With("history", LocalPaths.Hide($"{attributes.Text("history")?.TrimEnd()}\n{line}".TrimStart()))
            .With("date_created", Iso(provenance.Created))
            .With("dineof_version", provenance.Version)
            .With("dineof_settings", LocalPaths.Hide(provenance.SettingsJson))
            .With("dineof_inputs", LocalPaths.Hide(string.Join('\n', inputs)));
    }

    public static Attributes Named(string longName) => Attributes.Empty.With("long_name", longName);

    /// <summary>What still holds of an input variable's attributes.</summary>
    public static Attributes Kept(Attributes attributes) => CarriedOver(attributes.Without(OfTheInputVariable));

    /// <summary>A copy whose texts name no local folder. Units stay, as those such as <c>1 /m/sr</c> look like a path.</summary>
    public static Attributes WithoutLocalPaths(this Attributes attributes) => new(attributes.Select(item =>
        item is { Key: not "units", Value: string text } ? new(item.Key, LocalPaths.Hide(text)) : item));

    /// <summary>The units of log10 of a quantity, as UDUNITS spells them.</summary>
    public static string LogUnits(string? units) => units?.Trim() is null or "" or "1" ? "1" : $"lg(re {units.Trim()})";

    /// <summary>A copy in which the later attributes replace or follow the earlier ones.</summary>
    public static Attributes With(this Attributes attributes, Attributes later) => new(attributes.Concat(later));

    /// <summary>A copy with the text set, unless the attribute is there already.</summary>
    public static Attributes WithDefault(this Attributes attributes, string name, string? text) =>
        attributes[name] is null ? attributes.With(name, text) : attributes;

    /// <summary>Declares NaN as the missing value of a variable of type <typeparamref name="T"/>.</summary>
    public static Attributes WithNaNFill<T>(this Attributes attributes)
        where T : unmanaged, IConvertible, IFloatingPointIeee754<T> => attributes.With("_FillValue", T.NaN);

    public static string Iso(DateTime time) => time.ToString("yyyy-MM-dd'T'HH:mm:ss'Z'", CultureInfo.InvariantCulture);

    /// <summary>Names that begin with an underscore are the libraries' own.</summary>
    private static Attributes CarriedOver(Attributes attributes) =>
        SourceCredit.Apply(new(attributes.Where(item => !item.Key.StartsWith('_')))).WithoutLocalPaths();

    /// <summary>Renews the bounds that the input gave, as the output may be a part of it.</summary>
    private static Attributes WithExtent(Attributes attributes, Grid grid)
    {
        var latitudes = (grid.IsGeographic ? grid.Y.Values : grid.Latitudes?.Values)?.Where(double.IsFinite).DefaultIfEmpty(double.NaN);
        var longitudes = (grid.IsGeographic ? OutputLongitudes.Of(grid) : grid.Longitudes?.Values)
            ?.Where(double.IsFinite).DefaultIfEmpty(double.NaN);
        (string[] Names, double? Value)[] bounds =
        [
            (["geospatial_lat_min", "southernmost_latitude"], latitudes?.Min()),
            (["geospatial_lat_max", "northernmost_latitude"], latitudes?.Max()),
            (["geospatial_lon_min", "westernmost_longitude"], longitudes?.Min()),
            (["geospatial_lon_max", "easternmost_longitude"], longitudes?.Max()),
        ];
        return bounds
            .SelectMany(bound => bound.Names, (bound, name) => (Name: name, bound.Value))
            .Where(bound => attributes[bound.Name] is not null)
            .Aggregate(
                attributes, (renewed, bound) => bound.Value is { } value ? renewed.With(bound.Name, value) : renewed.Without(bound.Name));
    }
}
