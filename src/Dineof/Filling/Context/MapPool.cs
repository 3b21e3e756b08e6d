using Dineof.Kernels;

namespace Dineof.Filling.Context;

/// <summary>
/// Lends packed maps. Each stage rents the room for its own values and gives it back, so a fill holds one spare field at a time,
/// whatever the collector does. Call it outside parallel loops.
/// </summary>
internal sealed class MapPool(int width, Workers workers)
{
    private readonly Stack<float[]> _spare = [];

    /// <summary>So many maps, which hold anything.</summary>
    public RentedMaps Rent(int count)
    {
        float[][] used = [.. Enumerable.Range(0, Math.Min(count, _spare.Count)).Select(_ => _spare.Pop())];

        // They are pinned because panels are, so that they can take the room of panels that have been let go.
        var made = workers.Map(count - used.Length, _ => GC.AllocateArray<float>(width, pinned: true));
        return new([.. used, .. made], TakeBack);
    }

    /// <summary>Lets go of the spare maps beyond so many.</summary>
    public void Trim(int count)
    {
        while (_spare.Count > count)
        {
            _spare.Pop();
        }
    }

    /// <summary>The next to rent gets them in the same order.</summary>
    private void TakeBack(float[][] maps)
    {
        foreach (var map in Enumerable.Reverse(maps))
        {
            _spare.Push(map);
        }
    }
}
