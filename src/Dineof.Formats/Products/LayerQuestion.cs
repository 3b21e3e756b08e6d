using System.Numerics;

namespace Dineof.Formats.Products;

/// <summary>
/// What must be asked about a layer whose values are not explained. It need not be where the layer is the same at all the observations,
/// as the values have then been masked by it already.
/// </summary>
/// <param name="Words">The cause for a refusal.</param>
/// <param name="IsProbability">True where the layer varies anyway, and only a high value raises the question.</param>
internal sealed record LayerQuestion(Remark Words, bool IsProbability)
{
    public bool Arises<T>(ReadOnlySpan<float> values, ReadOnlySpan<T> layer)
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        double least = double.PositiveInfinity, most = double.NegativeInfinity;
        for (var pixel = 0; pixel < values.Length; pixel++)
        {
            if (!float.IsNaN(values[pixel]))
            {
                least = double.MinNumber(least, double.CreateTruncating(layer[pixel]));
                most = double.MaxNumber(most, double.CreateTruncating(layer[pixel]));
            }
        }

        // In per cent, or as a fraction. A whole 1 may be either.
        return IsProbability ? most is > 50 or (> 0.5 and < 1) || (most == 1 && least % 1 != 0) : least < most;
    }
}
