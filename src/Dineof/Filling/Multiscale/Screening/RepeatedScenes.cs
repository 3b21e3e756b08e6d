using Dineof.Filling.Packing;
using Dineof.Kernels;

namespace Dineof.Filling.Multiscale.Screening;

/// <summary>
/// Finds the scenes that a stalled feed has given again under a later date. They say nothing of that date. Taken as observations, each
/// would give away what is withheld of its twin, and the sea would seem never to change.
/// </summary>
internal static class RepeatedScenes
{
    /// <summary>Fewer values may agree by chance, and with fewer other scenes the series is taken as one that never changes.</summary>
    private const int FewestValues = 100, FewestOthers = 3;

    public static HashSet<int> Of(PackedField field)
    {
        int[] shown = [.. Enumerable.Range(0, field.Count).Where(scene => field.CountObserved(scene) > 0)];
        HashSet<int> repeats = [.. shown.Skip(1).Where((scene, before) => Repeats(field, scene, shown[before]))];
        return shown.Length - repeats.Count >= FewestOthers ? repeats : [];
    }

    /// <summary>A scene of one value, such as a dry day's rain, may truly come again.</summary>
    private static bool Repeats(PackedField field, int scene, int earlier) =>
        field.Observed[scene].AsSpan().SequenceEqual(field.Observed[earlier])
        && field.Values[scene].AsSpan().SequenceEqual(field.Values[earlier])
        && field.TrulyObserved(scene) is var observed
        && observed.CountSet(0, field.Width) >= FewestValues
        && field.Parts.Any(part => Masked.Range(part.Of(field.Values[scene]), observed, part.Start) is var (low, high) && low < high);
}
