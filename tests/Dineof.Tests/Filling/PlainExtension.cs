using Dineof.Filling.Multiscale.Extension;
using Dineof.Filling.Packing;
using Dineof.Kernels;

namespace Dineof.Tests.Filling;

/// <summary>The extension of one scene in double precision, with whole arrays and whole sweeps.</summary>
internal static class PlainExtension
{
    public static double[] Solve(FieldPart part, ExtensionProblem problem)
    {
        double[] weights = [.. part.Pixels.Select((_, i) => problem.Observed.Has(i) ? (double)problem.Weight : 0)];
        return Solve(SeaGraph.Of(part), weights, [.. weights.Select((weight, i) => weight * problem.Input[i])], problem.Length, sweeps: 3);
    }

    private static double[] Solve(SeaGraph graph, double[] weights, double[] pulls, double length, int sweeps)
    {
        var solution = new double[graph.Count];
        if (graph.HasEdges)
        {
            var (coarser, parents) = graph.Coarsen();
            double[] coarseWeights = new double[coarser.Count], coarsePulls = new double[coarser.Count];
            for (var node = 0; node < graph.Count; node++)
            {
                coarseWeights[parents[node]] += weights[node] / (1 + (0.2 * weights[node]));
                coarsePulls[parents[node]] += pulls[node] / (1 + (0.2 * weights[node]));
            }

            var start = Solve(coarser, coarseWeights, coarsePulls, length, sweeps: 6);
            solution = [.. parents.Select(parent => start[parent])];
        }

        for (var half = 0; half < 2 * sweeps; half++)
        {
            foreach (var node in Enumerable.Range(0, graph.Count).Where(node => (graph.Rows[node] + graph.Columns[node] + half) % 2 == 0))
            {
                var (sum, diagonal) = (pulls[node], weights[node] + (graph.Areas[node] / (length * length)));
                foreach (var (other, weight) in graph.EdgesOf(node))
                {
                    (sum, diagonal) = (sum + (weight * solution[other]), diagonal + weight);
                }

                solution[node] = sum / diagonal;
            }
        }

        return solution;
    }
}
