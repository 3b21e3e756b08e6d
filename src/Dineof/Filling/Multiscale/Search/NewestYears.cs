using Dineof.Filling.Multiscale.Geometry;
using Dineof.Filling.Packing;

namespace Dineof.Filling.Multiscale.Search;

/// <summary>
/// The part of a long series on which outages are tried. They teach only the cycle and a few weights, for which some years will do.
/// The numbers are judgements.
/// </summary>
internal static class NewestYears
{
    /// <summary>Four years show every season, and the mean cycle apart from each year's own course.</summary>
    private const double FewestDays = 4 * 365.25;

    private const int FewestScenes = 1000;

    /// <summary>With more than this share of the scenes, it would save too little.</summary>
    private const double MostShare = 0.6;

    /// <summary>The whole, where that is too short, or where its newest years are much cloudier than the rest.</summary>
    public static Domain Of(Domain whole)
    {
        var days = whole.Field.Days;
        var count = Math.Max(FewestScenes, days.Count(day => Math.Abs(days[^1] - day) <= FewestDays));
        if (count > MostShare * days.Count)
        {
            return whole;
        }

        static double MeanClear(PackedField field, FieldPart part) =>
            Enumerable.Range(0, field.Count).Average(scene => field.CountObserved(scene, part));
        var newest = whole.Context.On(whole.Field.From(days.Count - count));
        return whole.Field.Parts.All(part => MeanClear(newest.Field, part) > 0.75 * MeanClear(whole.Field, part)) ? new(newest) : whole;
    }
}
