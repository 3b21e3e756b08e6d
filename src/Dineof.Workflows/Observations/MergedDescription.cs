using Dineof.Formats;
using Dineof.Formats.Compositing;
using Dineof.Formats.Model;
using Dineof.Ice;

namespace Dineof.Workflows.Observations;

/// <summary>Describes the variable that several sources make together. It is the reference's, with all their files and warnings.</summary>
internal static class MergedDescription
{
    public static SeriesDescription Of(
        InputOptions input, List<Source> sources, StepAxis axis, IceCover? ice, List<Remark> warnings, IReadOnlyList<string> satellites)
    {
        var present = sources.Where(source => source.Steps is not null)
            .Select(source => (Source: source, source.Steps!.Description)).ToList();
        var all = present.Select(source => source.Description).Concat(ice?.Maps is { } maps ? [maps.Description] : []).ToList();
        var main = all[0];
        string? Joined(params string[] names) => string.Join(
            ", ", present.Select(source => names.Select(source.Description.GlobalAttributes.Text).FirstOrDefault(text => text is not null))
                .OfType<string>().Distinct()) is { Length: > 0 } list && present.Count > 1 ? list : null;
        var methods = main.Attributes.Text("cell_methods")?.Replace("time: point", "", StringComparison.Ordinal).Trim() ?? "";
        return main with
        {
            Attributes = axis.Regular is null || methods.Contains("time:", StringComparison.Ordinal)
                ? main.Attributes
                : main.Attributes.With("cell_methods", $"{methods} time: mean".Trim()),
            GlobalAttributes = (axis.Regular is null ? main.GlobalAttributes : main.GlobalAttributes.Without("temporal_range"))
                .With("time_coverage_resolution", axis.Regular?.Iso)
                .With("instrument", Joined("instrument", "sensor"))
                .With("platform", Joined("platform")),
            SourceFiles = [.. all.SelectMany(each => each.SourceFiles).Distinct()],
            QualityFiles = [.. all.SelectMany(each => each.QualityFiles).Distinct()],
            Layers = (present.Aggregate(PixelLayers.None, (layers, source) => layers | source.Description.Layers) & ~PixelLayers.Ice)
                | (sources.Count > 1 ? PixelLayers.Errors | PixelLayers.Shifts : 0),
            Decoding =
            [
                .. present.SelectMany(each => each.Description.Decoding.Select(each.Source.Named)),
                .. Steps(input, sources, axis, ice),
            ],
            Warnings =
            [
                .. present.SelectMany(each => each.Description.Warnings.Select(each.Source.Named)), .. warnings,
                .. satellites.Count > 1 ? [Parted(satellites)] : Array.Empty<Remark>(),
            ],
            Satellites = satellites,
        };
    }

    private static Remark Parted(IReadOnlyList<string> satellites) =>
        $"The input holds several satellites. {satellites[0]} is the reference, and its gaps take the values of "
        + $"{string.Join(", then ", satellites.Skip(1))}, calibrated to it. {OptionNames.MergeDuplicates} takes them as one.";

    private static IEnumerable<Remark> Steps(InputOptions input, List<Source> sources, StepAxis axis, IceCover? ice)
    {
        foreach (var source in sources.Select(source => source.Wanted))
        {
            if ((source.Passes ?? input.Passes) is not Passes.All and var hours)
            {
                yield return $"'{source.Name}' keeps the pixels with the sun {(hours == Passes.Day ? "above" : "below")} the horizon.";
            }
        }

        if (axis.Regular is not null)
        {
            yield return $"Each step of {input.Step ?? "1d"} is the mean of its clear pixels, placed by their own times if they have any.";
        }

        if (input.Sensors.Count > 0)
        {
            var names = string.Join(", then ", input.Sensors.Select(sensor => sensor.Name));
            yield return $"The main input's gaps take the values of {names}, calibrated to it. "
                + "Where several see a pixel, the fit gets their combination.";
        }

        if (ice is not null)
        {
            yield return $"By {input.IceMaps ?? "the files' own flags"}, gaps under {SeaIce.Edge}% of ice or more are drawn towards "
                + $"{ice.FreezingPoint} °C, which they take from {SeaIce.Dense}% on.";
        }
    }
}
