using System.Numerics.Tensors;
using Dineof.Filling.Multiscale.Extension;
using Dineof.Filling.Multiscale.Geometry;
using Dineof.Filling.Packing;
using Dineof.Kernels;

namespace Dineof.Filling.Multiscale.Stages;

/// <summary>Keeps the calibrated errors honest where withheld pixels say nothing, and from growing beyond what is possible.</summary>
internal sealed class ErrorLimits
{
    /// <summary>The distance in pixels over which seen water stops telling of unseen water. A judgement.</summary>
    private const float Reach = 15;

    private readonly PackedField _field;
    private readonly bool _isShort;

    /// <summary>For each packed pixel, what is added to its errors, and what none of them falls under.</summary>
    private readonly float[] _ofUnseenWater, _least;

    /// <param name="domain">The filled field.</param>
    /// <param name="bounds">The range of each variable's observations.</param>
    /// <param name="history">What an earlier fit knew of each pixel, for an update.</param>
    public ErrorLimits(Domain domain, (float Lowest, float Highest)[] bounds, PixelHistory? history)
    {
        _field = domain.Field;
        _isShort = domain.Context.IsShort;
        _least = history?.StandingErrors(_field) ?? new float[_field.Width];

        // Nothing within a range deviates by more than half its width. But a range of few or equal values says little of the sea's.
        Largest = Array.ConvertAll(bounds, range => Math.Max(1, (range.Highest / 2) - (range.Lowest / 2)));
        _ofUnseenWater = OfUnseenWater(domain, history);
    }

    /// <summary>For each variable, the error that none exceeds.</summary>
    public float[] Largest { get; }

    /// <summary>Changes one scene's errors.</summary>
    public void Apply(int scene, float[] errors)
    {
        foreach (var (part, largest) in _field.Parts.Zip(Largest))
        {
            // One or two scenes cannot show how much the sea changes, so an empty one may differ from them as much as they vary.
            if (_isShort && _field.CountObserved(scene, part) == 0)
            {
                TensorPrimitives.Hypot(part.Of(errors), [.. Enumerable.Repeat(1f, part.Length)], part.Of(errors));
            }

            foreach (var at in part.Segments)
            {
                var own = at.Of(errors);
                TensorPrimitives.Hypot(own, at.Of(_ofUnseenWater), own);
                TensorPrimitives.MinNumber(own, largest, own);
                TensorPrimitives.Max(own, at.Of(_least), own);
            }
        }
    }

    /// <summary>
    /// Every withheld pixel is seen at other times. Water that is never seen is known only from the water that it is joined to, so its
    /// error grows with the distance by sea from any that is seen, up to that of a value anywhere in the range. In a short
    /// series the withheld pixels are mostly never seen either, so this holds only for water that is joined to none.
    /// </summary>
    private float[] OfUnseenWater(Domain domain, PixelHistory? history)
    {
        var field = domain.Field;
        var everSeen = field.Observed.Aggregate(history?.EverSeen() ?? field.Observed[0], Bits.Or);
        var errors = new float[field.Width];
        if (everSeen.CountSet(0, field.Width) < field.SeaPixels)
        {
            var farness = Array.ConvertAll(errors, _ => 1f);
            var reach = _isShort ? ExtensionProblem.EndlessLength : Reach;
            domain.ExtenderOf(worker: 0).Solve(
                new ExtensionProblem(farness, farness, everSeen, ExtensionProblem.TightWeight, reach) { LeavesRemainder = true });
            TensorPrimitives.Multiply(farness, farness, farness);
            foreach (var (part, largest) in field.Parts.Zip(Largest))
            {
                TensorPrimitives.Multiply(part.Of(farness), largest / MathF.Sqrt(3), part.Of(farness));
            }

            Masked.FillGaps(errors, farness, everSeen, 0);
        }

        return errors;
    }
}
