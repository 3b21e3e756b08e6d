namespace Dineof.Sensors;

/// <summary>
/// Finds the nodes of a scene at which two sources differ far more than they do in the scenes around, as under a wide patch of missed
/// cloud or in a bad scene. A change that lasts is not wild, and neither is a place where they always differ.
/// </summary>
internal static class WildNodes
{
    /// <summary>The usual difference is the median over so many scenes on either side that share anything. A judgement.</summary>
    private const int Reach = 3;

    /// <summary>The same sums without them.</summary>
    public static SharedSums Remove(SharedSums shared)
    {
        List<Node> nodes =
        [
            .. from scene in Enumerable.Range(0, shared.Days.Count)
               from node in Enumerable.Range(0, shared.Nodes.Count)
               where shared[scene, node].Count > 0
               select new Node(scene, node, (float)(shared[scene, node].MeanX - shared[scene, node].MeanY)),
        ];
        var scenes = nodes.GroupBy(node => node.Scene).ToList();
        var levels = scenes.ConvertAll(scene => Robust.Median(scene.Select(node => node.Difference)));
        nodes = [.. scenes.SelectMany((scene, index) => Less(scene, Robust.Median(levels.Take(Around(index, levels.Count)))))];

        // A place that is shared in only a few scenes cannot vouch for itself.
        nodes = [.. nodes.GroupBy(node => node.Place).SelectMany(
            place => Less(place, place.Count() > Reach ? Robust.Median(place.Select(node => node.Difference)) : 0))];
        var limit = WildDifferences.Deviations * Robust.Deviation(nodes.Select(node => node.Difference));
        return shared.Without(nodes.Where(node => Math.Abs(node.Difference) > limit).Select(node => (node.Scene, node.Place)));
    }

    private static Range Around(int index, int count) => Math.Max(0, index - Reach)..Math.Min(count, index + Reach + 1);

    private static IEnumerable<Node> Less(IEnumerable<Node> nodes, float usual) =>
        nodes.Select(node => node with { Difference = node.Difference - usual });

    private readonly record struct Node(int Scene, int Place, float Difference);
}
