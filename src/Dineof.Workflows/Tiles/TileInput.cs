using Dineof.Filling;
using Dineof.Formats.Model;
using Dineof.Tiling;
using Dineof.Workflows.Observations;

namespace Dineof.Workflows.Tiles;

/// <summary>The observations of one tile.</summary>
internal static class TileInput
{
    /// <summary>With fewer there is nothing to withhold, and a fit's errors would be guesses that look like measurements.</summary>
    private const int LeastObservations = 50, LeastScenes = 3;

    /// <summary>Each of the job's variables. Inputs that have changed since the plan was made are refused.</summary>
    public static List<FillVariable> Read(TilePlan plan, int index, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        var (boxes, maps) = (plan.Layout.Tiles[index], plan.Layout.Maps);
        List<FillVariable> variables =
        [
            .. plan.Job.Inputs.Index().ByVariable(level => level.Item.Description).SelectMany(levels => InputVariable.Load(
                levels.ConvertAll(level => level.Item),
                boxes[levels[0].Index],
                levels.ConvertAll(level => maps[level.Index]),
                cancellation)),
        ];
        TilePlan.RequireUnchanged(plan.Files, plan.Job);
        return variables;
    }

    public static bool CanBeFitted(FillVariable variable)
    {
        var (series, seen) = (variable.Series, new ObservationSample(variable.Series.Count, variable.Transform));
        for (var scene = 0; scene < series.Count; scene++)
        {
            seen.Add(scene, series[scene], series.Sea);
            if (seen.Count >= LeastObservations && seen.ObservedScenes >= Math.Min(LeastScenes, series.Count))
            {
                return true;
            }
        }

        return false;
    }
}
