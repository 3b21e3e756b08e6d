using Dineof.Filling;
using Dineof.Formats.Model;
using Dineof.Scenes;
using static Dineof.Formats.Writing.CfAttributes;

namespace Dineof.Formats.Writing;

/// <summary>One map of a filled variable, with the name and the attributes that it has in every format.</summary>
/// <param name="Layer">The map, or null for the flags.</param>
/// <param name="Name">Its folder among GeoTIFFs, and the end of its variable's name in NetCDF.</param>
/// <param name="Attributes">Its CF attributes.</param>
internal sealed record ProductLayer(FillLayer? Layer, string Name, Attributes Attributes)
{
    public const string Values = "filled";

    /// <summary>UDUNITS takes "days" too, but some versions of xarray turn a variable in those into timedeltas, and others warn.</summary>
    private const string Days = "day";

    /// <summary>The values, then the other maps asked for, then the flags.</summary>
    public static ProductLayer[] Of(ProductVariable variable, IEnumerable<FillLayer> layers)
    {
        var value = Kept(variable.Description.Attributes).WithDefault("long_name", variable.Description.Variable);
        var subject = value.Text("long_name");
        var units = variable.Description.Units;
        var error = variable.Transform == Transform.Log
            ? Attributes.Empty.With("units", "1").With("transform", "log10").With("comment", LogComment(units))
            : Attributes.Empty.With("units", units);
        var of = variable.Transform == Transform.Log ? $"of {subject}, in log10 units" : $"of {subject}";
        return [.. layers.Prepend(FillLayer.Value).Distinct().Select(Describe), Flags(subject, hasIce: variable.Ice is not null)];

        ProductLayer Describe(FillLayer layer) => layer switch
        {
            FillLayer.Value => new(layer, Values, value),
            FillLayer.Error =>
                new(layer, "error", Named($"error (one standard deviation) {of}").With("standard_name", ErrorName()).With(error)),
            FillLayer.OutlierScore => new(layer, "outlier_score", Named($"outlier score of {subject}").With("units", "1")),
            FillLayer.Analysis => new(layer, "analysis", Named($"analysis of {subject}")
                .With("standard_name", value.Text("standard_name"))
                .With("units", units)
                .With("cell_methods", value.Text("cell_methods"))
                .With("comment", "The estimate at every pixel, observed or not, without outliers, noise or what only one scene shows.")),
            FillLayer.AnalysisError => new(layer, "analysis_error", Named($"error (one standard deviation) of the analysis {of}")
                .With("standard_name", ErrorName())
                .With(error)),
            FillLayer.TimeToObservation => new(layer, "time_to_observation", Named($"time to the nearest observation of {subject}")
                .With("units", Days)
                .With("comment", "Earlier or later, and outliers do not count. It is missing where the pixel was never observed.")),
            FillLayer.OiAnalysis => new(layer, "oi_analysis", Named($"EOF-based optimal interpolation of {subject}").With("units", units)),
            FillLayer.OiError => new(layer, "oi_error", Named($"uncalibrated optimal interpolation error {of}").With(error)),
            _ => throw new ArgumentOutOfRangeException(nameof(layers)),
        };

        // CF's standard_error has its parent's units, which an error of the logarithm has not, and a name takes only one modifier.
        string? ErrorName() => variable.Transform == Transform.None && value.Text("standard_name")?.Trim() is { Length: > 0 } parent
            && !parent.Contains(' ', StringComparison.Ordinal) ? $"{parent} standard_error" : null;
    }

    private static string LogComment(string? units) =>
        $"In log10 units: the standard deviation of log10 of the value{(units is null ? "" : $" in {units}")}. " +
        "One deviation spans value / 10^error to value * 10^error.";

    private static ProductLayer Flags(string? subject, bool hasIce)
    {
        var flags = Enum.GetValues<PixelStatus>().Where(flag => flag != PixelStatus.None && (hasIce || flag != PixelStatus.Ice)).ToList();
        return new(null, "flags", Named($"status of {subject}")
            .With("standard_name", "status_flag")
            .With("flag_masks", [.. flags.Select(flag => (sbyte)flag)])
            .With("flag_meanings", string.Join(' ', flags.Select(flag => flag.ToString().ToLowerInvariant()))));
    }
}
