using System.Runtime.CompilerServices;
using Dineof.Formats.Model;
using Dineof.Formats.Products;

namespace Dineof.Formats.Reading;

/// <summary>A valid range in unpacked units. It is applied as a step of its own, so that what it takes can be judged and counted.</summary>
/// <param name="Lowest">The least valid value.</param>
/// <param name="Highest">The greatest.</param>
/// <param name="IsOfIntegers">True where the file stores integers.</param>
internal sealed record ValidRange(float Lowest, float Highest, bool IsOfIntegers)
{
    public static GapCause Cause { get; } = new("the valid range", $"{OptionNames.IgnoreValidRange} keeps them.");

    public bool AdmitsAll => Lowest == float.NegativeInfinity && Highest == float.PositiveInfinity;

    public static ValidRange Of(Unpacking unpacking)
    {
        float Bound(double stored) =>
            Math.Abs(stored) == double.MaxValue ? (float)(stored * Math.Sign(unpacking.Scale)) : (float)unpacking.Unpack(stored);
        var (one, other) = (Bound(unpacking.Lowest), Bound(unpacking.Highest));
        return new(Math.Min(one, other), Math.Max(one, other), unpacking.Type.IsInteger() || unpacking.WasPacked);
    }

    public bool Excludes(float value) => value < Lowest || value > Highest;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Apply(Span<float> values, Losses? losses)
    {
        var lost = 0;
        foreach (ref var value in AdmitsAll ? [] : values)
        {
            if (Excludes(value))
            {
                value = float.NaN;
                lost++;
            }
        }

        losses?.Add(Cause, lost);
    }
}
