using System.Runtime.CompilerServices;
using Dineof.Reports.Plots;

namespace Dineof.Reports.Maps;

/// <summary>Spreads a range over a palette. Values beyond it take the colours of its ends.</summary>
/// <param name="Palette">The colours.</param>
/// <param name="Range">The values at the two ends.</param>
/// <param name="Units">What stands over the colour bar.</param>
/// <param name="IsLog">True where the range, and the values to encode, are base-10 logarithms.</param>
internal sealed record ColourScale(Palette Palette, Interval Range, string Units, bool IsLog = false)
{
    /// <summary>The colour bar's labels, with positions from 0 at the bottom to 1 at the top.</summary>
    public Tick[] Labels => Array.ConvertAll(
        IsLog ? Ticks.Logarithmic(Range.Low, Range.High) : Ticks.Linear(Range.Low, Range.High, 7),
        tick => tick with { Position = (tick.Position - Range.Low) / Range.Length });

    /// <summary>The palette code of each value; land where it is NaN.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public byte[] Encode(ReadOnlySpan<float> values)
    {
        var codes = new byte[values.Length];
        var (low, perUnit) = ((float)Range.Low, (float)((Palette.Levels - 1) / Range.Length));
        for (var i = 0; i < values.Length; i++)
        {
            var level = ((values[i] - low) * perUnit) + 0.5f;
            codes[i] = float.IsNaN(level)
                ? Palette.Land
                : (byte)(Palette.FirstLevel + float.ConvertToIntegerNative<int>(float.ClampNative(level, 0, Palette.Levels - 1)));
        }

        return codes;
    }
}
