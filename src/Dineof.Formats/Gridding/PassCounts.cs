using System.Numerics;
using System.Runtime.InteropServices;
using Dineof.Formats.Model;
using Dineof.Formats.Products;
using Dineof.Formats.Reading;

namespace Dineof.Formats.Gridding;

/// <summary>How many pixels the rules kept and took, in the scan lines of a pass that reach the grid.</summary>
internal sealed class PassCounts
{
    /// <summary>The rule for a file's own land mask, read as 0 on land.</summary>
    public static LayerRule Land { get; } =
        new(sea => sea == 0, "", new("the files' land mask", $"If the product is about land, give {OptionNames.Mask} none."));

    public Losses Losses { get; } = new();

    public long Kept { get; private set; }

    /// <summary>True if any pixel, good or not, lies on the grid.</summary>
    public bool Touches { get; set; }

    public void AddKept(ReadOnlySpan<float> values)
    {
        var kept = 0;
        var vectors = MemoryMarshal.Cast<float, Vector<float>>(values);
        foreach (var vector in vectors)
        {
            kept += Vector<float>.Count - Vector.CountWhereAllBitsSet(Vector.IsNaN(vector));
        }

        foreach (var value in values[(vectors.Length * Vector<float>.Count)..])
        {
            kept += float.IsNaN(value) ? 0 : 1;
        }

        Kept += kept;
    }

    public void Add(PassCounts other)
    {
        Losses.Add(other.Losses);
        Kept += other.Kept;
        Touches |= other.Touches;
    }
}
