using System.Numerics.Tensors;
using Dineof.Filling.Multiscale.Geometry;
using Dineof.Filling.Multiscale.Kriging;
using Dineof.Kernels;

namespace Dineof.Filling.Multiscale.Analysing;

/// <summary>
/// Estimates the sea itself. An observation is the sea, plus what is gone by the next scene, plus noise. The last two are the nugget of
/// each scale's covariance in time. The fill is what the sensor would have seen, so taking the nuggets out of it leaves the sea.
/// </summary>
internal static class Analyser
{
    /// <summary>The analysis of the field's grids. Stations are left out.</summary>
    /// <param name="domain">The filled field.</param>
    /// <param name="mean">Each pixel's mean.</param>
    /// <param name="models">Each variable's covariances, as <see cref="Transience"/> separates them.</param>
    /// <param name="bounds">The range of each variable's observations, within which its analysis is held.</param>
    public static ShortMaps Run(Domain domain, float[] mean, IReadOnlyList<TimeModel> models, (float Lowest, float Highest)[] bounds)
    {
        var field = domain.Field;
        var analysis = RoomFor(domain, bounds);
        using var scales = Scales.Split(domain, mean);
        TransientFilters Filters(TimeCovariance scale) => new(scale, field.Days);
        foreach (var (part, model) in models.Index())
        {
            if (model.Fine is not null)
            {
                var (level, broad, fine) = (Filters(model.Level), Filters(model.Broad), Filters(model.Fine));
                domain.Workers.For(field.Count, (scene, _) =>
                    Analyse(scales, part, scene, (level.For(scene), broad.For(scene), fine.For(scene)), bounds[part], analysis));
            }
        }

        return analysis;
    }

    /// <summary>One or two scenes cannot tell what lasts, so the sea is the fill, without the observations that were set aside.</summary>
    public static ShortMaps OfShortSeries(Domain domain, (float Lowest, float Highest)[] bounds)
    {
        var analysis = RoomFor(domain, bounds);
        domain.Workers.For(domain.Field.Count, (scene, _) => analysis.Write(scene, 0, domain.Field.Values[scene]));
        return analysis;
    }

    /// <summary>A variable with no observation has no bounds, and then the fill's own range serves.</summary>
    private static ShortMaps RoomFor(Domain domain, (float Lowest, float Highest)[] bounds)
    {
        var field = domain.Field;
        float lowest = bounds.Min(range => range.Lowest), highest = bounds.Max(range => range.Highest);
        return ShortMaps.Spanning(
            lowest > float.MinValue ? lowest : field.Values.Min(scene => TensorPrimitives.Min<float>(scene)),
            highest < float.MaxValue ? highest : field.Values.Max(scene => TensorPrimitives.Max<float>(scene)),
            field.Count,
            field.Width,
            domain.Workers);
    }

    private static void Analyse(
        Scales scales,
        int part,
        int scene,
        (TransientFilter Level, TransientFilter Broad, TransientFilter Fine) filters,
        (float Lowest, float Highest) bounds,
        ShortMaps into)
    {
        // The fine scale is the field less the level and the broad scale, so its filter is applied to those three.
        var field = scales.Field;
        var ofLevel = (float)filters.Level.Less(filters.Fine).Of(scales.Levels[part]);
        var ofBroad = filters.Broad.Less(filters.Fine);
        Span<float> buffer = stackalloc float[Segments.Longest];
        foreach (var at in field.Parts[part].Segments)
        {
            var sea = buffer[..at.Length];
            sea.Fill(ofLevel);
            filters.Fine.Add(field.Values, at, sea);
            ofBroad.Add(scales.Broad.All, at, sea);
            TensorPrimitives.Subtract(at.Of(field.Values[scene]), sea, sea);
            TensorPrimitives.Clamp(sea, bounds.Lowest, bounds.Highest, sea);
            into.Write(scene, at.Start, sea);
        }
    }
}
