using Dineof.Formats.Model;
using Dineof.Formats.Writing;
using Dineof.Sensors;
using static Dineof.Formats.Writing.CfAttributes;

namespace Dineof.Workflows.Observations;

/// <summary>The maps of an output that say which source saw each pixel, and how much ice there was.</summary>
internal static class OriginLayers
{
    public static IEnumerable<ExtraLayer> Of(MergedSource merged)
    {
        var sources = merged.Sources.Sources;
        if (sources.Count > 1)
        {
            var attributes = Named("sources that saw the pixel")
                .With("flag_masks", [.. sources.Select((_, index) => (short)(1 << index))])
                .With("flag_meanings", string.Join(' ', sources.Select(source => source.Name)))
                .With("comment", "The value is that of the first of them, calibrated to the reference. 0 where none did.");
            yield return Layer(ExtraLayer.Sources, attributes, origin => origin.Sources);
        }

        if (merged.Sources.Ice is not null)
        {
            var attributes = Named("sea ice area fraction").With("standard_name", "sea_ice_area_fraction").With("units", "1");
            yield return Layer(ExtraLayer.IceFraction, attributes, origin => origin.Ice < 0 ? float.NaN : origin.Ice / 100f);
        }

        ExtraLayer Layer(string name, Attributes attributes, Func<Origin, float> value) =>
            new(name, attributes, (scene, firstRow, into) =>
            {
                using var origins = new Rented<Origin>(into.Length);
                merged.ReadOrigins(scene, firstRow, origins.Span);
                for (var pixel = 0; pixel < into.Length; pixel++)
                {
                    into[pixel] = value(origins.Array[pixel]);
                }
            });
    }
}
