using System.Runtime.CompilerServices;
using Dineof.Formats.Model;
using Dineof.Formats.Products;

namespace Dineof.Formats.Reading;

/// <summary>Applies a valid range as a step of its own, after unpacking, so that what it takes can be counted.</summary>
internal static class ValidRange
{
    public static GapCause Cause { get; } = new("the valid range", $"{OptionNames.IgnoreValidRange} keeps them.");

    public static Unpacking WithoutRange(this Unpacking unpacking) =>
        unpacking with { Lowest = double.MinValue, Highest = double.MaxValue };

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Apply(Unpacking unpacking, Span<float> values, Losses? losses)
    {
        if (unpacking is { Lowest: double.MinValue, Highest: double.MaxValue })
        {
            return;
        }

        var (one, other) = ((float)unpacking.Unpack(unpacking.Lowest), (float)unpacking.Unpack(unpacking.Highest));
        var (lowest, highest) = (Math.Min(one, other), Math.Max(one, other));
        var lost = 0;
        foreach (ref var value in values)
        {
            if (value < lowest || value > highest)
            {
                losses?.NoteOutOfRange(value);
                value = float.NaN;
                lost++;
            }
        }

        losses?.Add(Cause, lost);
    }
}
