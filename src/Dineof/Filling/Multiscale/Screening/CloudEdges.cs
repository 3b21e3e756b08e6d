using Dineof.Filling.Multiscale.Extension;
using Dineof.Filling.Multiscale.Geometry;
using Dineof.Kernels;

namespace Dineof.Filling.Multiscale.Screening;

/// <summary>Finds the observations that touch a gap, or nearly do. A coast is no such edge, and stations have none.</summary>
internal static class CloudEdges
{
    /// <summary>The gaps are smoothed with this weight. A pixel beside even a single one then has more than this share of gap.</summary>
    private const float Smoothing = 2, LeastShare = 0.03f;

    /// <summary>Those of some masks' pixels.</summary>
    public static uint[][] Of(Domain domain, uint[][] among)
    {
        var field = domain.Field;
        var ones = new float[field.Width];
        Array.Fill(ones, 1);
        using var gaps = domain.Context.RentScenes();
        domain.Workers.For(field.Count, (scene, _) =>
        {
            Array.Clear(gaps[scene]);
            Masked.FillGaps(gaps[scene], ones, field.Observed[scene], 0);
        });
        domain.SolveEachScene(scene => ExtensionProblem.LowPass(gaps[scene], gaps[scene], Smoothing));

        var edges = field.NewMasks();
        domain.Workers.For(field.Count, (scene, _) => Masked.MarkAbove(gaps[scene], LeastShare, among[scene], 0, edges[scene]));
        return edges;
    }
}
