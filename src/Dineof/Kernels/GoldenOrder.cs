namespace Dineof.Kernels;

/// <summary>Steps of the golden ratio, by which the first of some items are spread evenly over all, however many are taken.</summary>
internal static class GoldenOrder
{
    public static IEnumerable<int> Of(int count) => Enumerable.Range(0, count).OrderBy(index => (0.5 + (index * 0.6180339887498949)) % 1);
}
