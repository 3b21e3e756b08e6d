using Dineof.Eofs.Solver;
using Dineof.Filling;
using Dineof.Outliers;

namespace Dineof.Eofs;

/// <summary>Estimates peak memory in bytes, the input included.</summary>
internal static class EofMemory
{
    public static double OfAnalysis(FillSize size, EofOptions options)
    {
        var parts = options.Complex == ComplexForm.None ? 1 : 2;
        var rows = (double)parts * size.SeaPixels * options.Lags;
        var columns = (double)parts * size.Scenes;
        var order = Math.Min(rows, columns);
        var modes = Math.Min(options.Modes, Math.Min(rows, columns) / parts);
        var copies = (options.Complex == ComplexForm.Hilbert ? 2 : 1) * (options.MonteCarloRuns > 0 ? 2 : 1);
        var basis = (double)BlockKrylov.BasisSize(parts * (int)modes);

        // A full decomposition holds the covariance matrix five times over, and a mode's pattern is kept in several forms.
        var solver = order <= 2 * basis ? 5 * order * order
            : order <= EofSolver.LargestCovariance ? order * order
            : (3 * basis * order) + (basis * Math.Max(rows, columns) / 7);
        var patterns = (20 + (5 * modes * parts * options.Lags)) * size.Pixels;
        var analysis = sizeof(double) * ((copies * size.SeaValues) + patterns + solver);

        // A fill leaves a second series, with no gaps.
        var fills = size.HasGaps || options.Fill is { ReconstructObserved: true } or { Outliers.Action: OutlierAction.Remove };
        return analysis + size.SeriesBytes + (fills ? FillMemory.Estimate(size, options.Fill, keepsSeries: true) : FillMemory.Runtime);
    }

    public static double OfProjection(FillSize size, EofModel model) => FillMemory.Runtime + size.SeriesBytes
        + (sizeof(double) * ((size.SeaValues * model.Layout.Parts) + (20.0 * size.Pixels)
            + (5.0 * model.Count * model.Loadings[0].Length)));
}
