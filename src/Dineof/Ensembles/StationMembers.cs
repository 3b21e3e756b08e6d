using Dineof.Filling;
using Dineof.Kernels;
using Dineof.Scenes;

namespace Dineof.Ensembles;

/// <summary>
/// Equally likely versions of a filled table. In a gap, a member is the fill plus its error times one of the fit's draws, held within the
/// user's bounds and the range of the fill and the observations that are no outliers.
/// </summary>
internal static class StationMembers
{
    /// <summary>For each member and time step, the stations' values in the data's units. None for a fill that has no draws.</summary>
    /// <param name="filled">The fill.</param>
    /// <param name="transform">What its errors are in the units of.</param>
    /// <param name="bounds">The user's floor and ceiling.</param>
    /// <param name="count">How many members.</param>
    /// <param name="options">The seed and the threads.</param>
    /// <param name="cancellation">Stops the work.</param>
    public static float[][][] Draw(
        FilledSeries filled,
        Transform transform,
        (double? Minimum, double? Maximum) bounds,
        int count,
        FillOptions options,
        CancellationToken cancellation)
    {
        if (count == 0 || filled.DrawErrors is not { } drawErrors)
        {
            return [];
        }

        using var workers = new Workers(options.Threads, cancellation);
        var steps = workers.Map(filled.Field.Count, step =>
            (Values: filled.Read(step), Errors: filled.Read(step, FillLayer.Error), Status: filled.ReadStatus(step)));
        var trusted = steps.SelectMany(step => step.Values.Where((value, station) =>
            float.IsFinite(value) && step.Status[station] != PixelStatus.Outlier));
        var lowest = Math.Max(trusted.Min(), bounds.Minimum ?? double.NegativeInfinity);
        var highest = Math.Min(trusted.Max(), bounds.Maximum ?? double.PositiveInfinity);
        float[] Member(float[] draws, int step)
        {
            var (values, errors, status) = steps[step];
            double Drawn(int station) => transform.Inverse(transform.Forward(values[station]) + (errors[station] * draws[station]));
            return
            [
                .. values.Select((value, station) =>
                    status[station].HasFlag(PixelStatus.Filled) ? (float)Math.Min(Math.Max(Drawn(station), lowest), highest) : value),
            ];
        }

        return [.. drawErrors(options.Seed, workers).Take(count).Select(draws => draws.Select(Member).ToArray())];
    }
}
