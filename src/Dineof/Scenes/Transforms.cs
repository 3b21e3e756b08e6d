using System.Numerics;
using System.Numerics.Tensors;

namespace Dineof.Scenes;

/// <summary>The arithmetic of each <see cref="Transform"/>. The rest of the mathematics does not ask which one it has.</summary>
internal static class Transforms
{
    /// <summary>The powers of ten that a float holds as ordinary numbers, neither infinite nor rounded towards zero.</summary>
    private const double LowestExponent = -37, HighestExponent = 38;

    /// <summary>A value in the transform's units. It is not finite where it counts as a gap.</summary>
    public static double Forward(this Transform transform, double value) => transform == Transform.Log ? Math.Log10(value) : value;

    /// <summary>The same for many values, in place.</summary>
    public static void Forward<T>(this Transform transform, Span<T> values)
        where T : IFloatingPointIeee754<T>
    {
        if (transform == Transform.Log)
        {
            TensorPrimitives.Log10(values, values);
        }
    }

    /// <summary>Whether a value counts as an observation. It is quicker than asking whether its transform is finite.</summary>
    public static bool Takes(this Transform transform, float value) => float.IsFinite(value) && (transform != Transform.Log || value > 0);

    /// <summary>A transformed value back in the data's units.</summary>
    public static double Inverse(this Transform transform, double value) => transform == Transform.Log ? Math.Pow(10, value) : value;

    /// <summary>As <see cref="Inverse"/>, for a result that will be stored as a float and must not turn into a gap there.</summary>
    public static double InverseWithinFloats(this Transform transform, double value) =>
        transform.Inverse(transform == Transform.Log ? Math.Clamp(value, LowestExponent, HighestExponent) : value);

    /// <summary>The same for many values, in place.</summary>
    public static void InverseWithinFloats<T>(this Transform transform, Span<T> values)
        where T : IFloatingPointIeee754<T>
    {
        if (transform == Transform.Log)
        {
            TensorPrimitives.Clamp(values, T.CreateChecked(LowestExponent), T.CreateChecked(HighestExponent), values);
            TensorPrimitives.Exp10(values, values);
        }
    }

    /// <summary>A value in the data's units, moved by so much in the transform's.</summary>
    public static double Shifted(this Transform transform, double value, double shift) =>
        shift == 0 ? value : transform == Transform.Log ? value * Math.Pow(10, shift) : value + shift;

    /// <summary>A value's small error, from the data's units into the transform's.</summary>
    public static float ForwardError(this Transform transform, float value, float error) =>
        transform == Transform.Log ? error / (value * MathF.Log(10)) : error;

    /// <summary>What a pixel must hold to count as observed, in words for a message.</summary>
    public static string UsableValue(this Transform transform) => transform == Transform.Log ? "a value above zero" : "an observation";
}
