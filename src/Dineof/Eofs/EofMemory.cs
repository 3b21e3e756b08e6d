using Dineof.Eofs.Solver;
using Dineof.Filling;

namespace Dineof.Eofs;

/// <summary>
/// Estimates peak memory in bytes from sizes alone, the input included. Every pixel counts as sea, and the data as gappy.
/// </summary>
internal static class EofMemory
{
    public static double OfAnalysis(long pixels, int scenes, EofOptions options)
    {
        var parts = options.Complex == ComplexForm.None ? 1 : 2;
        var rows = (double)parts * pixels * options.Lags;
        var columns = (double)parts * scenes;
        var order = Math.Min(rows, columns);
        var modes = Math.Min(options.Modes, Math.Min(rows, columns) / parts);
        var copies = (options.Complex == ComplexForm.Hilbert ? 2 : 1) * (options.MonteCarloRuns > 0 ? 2 : 1);
        var basis = (double)BlockKrylov.BasisSize(parts * (int)modes);

        // A full decomposition holds the covariance matrix five times over, and a mode's pattern is kept in several forms.
        var solver = order <= 2 * basis ? 5 * order * order
            : order <= EofSolver.LargestCovariance ? order * order
            : (3 * basis * order) + (basis * Math.Max(rows, columns) / 7);
        var values = (pixels * ((scenes * (0.5 + copies)) + 20)) + (5 * modes * rows) + solver;
        return FillMemory.Estimate(pixels, scenes, options.Fill) + (sizeof(double) * values);
    }

    public static double OfProjection(long pixels, int scenes, EofModel model) =>
        sizeof(double) * (((double)pixels * ((scenes * (0.5 + model.Layout.Parts)) + 20)) + (5.0 * model.Count * model.Loadings[0].Length));
}
