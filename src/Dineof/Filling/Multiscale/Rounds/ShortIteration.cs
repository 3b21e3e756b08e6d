using System.Numerics.Tensors;
using Dineof.Filling.Context;
using Dineof.Filling.Multiscale.Geometry;
using Dineof.Filling.Multiscale.Spatial;
using Dineof.Filling.Packing;
using Dineof.Filling.Withholding;
using Dineof.Kernels;

namespace Dineof.Filling.Multiscale.Rounds;

/// <summary>
/// The rounds of a series with too few scenes for modes or pixel means, which would only give each scene back to itself. A scene is
/// predicted by its level, and by the other scene as far as their details agree. All else is left to the <see cref="SpatialStep"/>.
/// </summary>
internal sealed class ShortIteration : IIteration
{
    /// <summary>The details are compared at lags up to so many pixels. A judgement.</summary>
    private const double LongestLag = 12;

    /// <summary>Scenes that share few pixels are taken to agree this far, which counts as so many pairs. Judgements.</summary>
    private const double UsualSlope = 0.5, PriorPairs = 1000;

    /// <summary>Each round solves the spatial step anew, and after so many it gains next to nothing.</summary>
    private const int MostRounds = 2;

    /// <summary>Its solver mostly ends after 30 steps or so, and only the smoothest fields reach this limit.</summary>
    private const int MostSteps = 200;

    private readonly Domain _domain;
    private readonly PackedField _field;
    private readonly RentedMaps _predicted;
    private int _rounds;

    private ShortIteration(Domain domain)
    {
        _domain = domain;
        _field = domain.Field;
        _predicted = domain.Context.RentScenes();
    }

    /// <summary>Fills each scene from its own observations, whatever its gaps held before.</summary>
    public static ShortIteration Start(Domain domain)
    {
        var iteration = new ShortIteration(domain);
        iteration.Fill(usesOthers: false);
        return iteration;
    }

    public void Round(int modes, bool isRough)
    {
        if (_field.Count > 1 && _rounds++ < MostRounds)
        {
            Fill(usesOthers: true);
        }
    }

    public double Rms(Holdout hidden) => hidden.Rms(_domain.Workers);

    public Prediction Finish()
    {
        var zeros = new float[_field.Width];
        var noModes = new LowRank(zeros, [zeros], [.. _field.Values.Select(_ => new double[1])], Leverages: new double[_field.Count]);
        return new(noModes, _predicted.HandOver(), OwnShares: new double[_field.Count]);
    }

    public void Dispose() => _predicted.Dispose();

    private void Fill(bool usesOthers)
    {
        _domain.Workers.For(_field.Count, (scene, _) =>
        {
            Array.Clear(_predicted[scene]);
            foreach (var part in _field.Parts)
            {
                Predict(scene, part, usesOthers ? NearestOther(scene, part) : null);
            }
        });
        new PlainFill(_domain, _predicted).Extend();
        SpatialStep.Run(_domain, _predicted.All, ownShares: new double[_field.Count], [.. Enumerable.Range(0, _field.Count)], MostSteps);
    }

    private int? NearestOther(int scene, FieldPart part) => _domain.Context.Fitted
        .Where(other => other != scene && _field.CountObserved(other, part) > 0)
        .Cast<int?>()
        .MinBy(other => Math.Abs(_field.Days[other.GetValueOrDefault()] - _field.Days[scene]));

    /// <summary>A scene that shows nothing is the other one again.</summary>
    private void Predict(int scene, FieldPart part, int? other)
    {
        var predicted = _predicted[scene].AsSpan(part.Start, part.Count);
        var count = _field.CountObserved(scene, part);
        if (other is { } source)
        {
            var slope = count == 0 ? 1 : Slope(scene, source, part);
            TensorPrimitives.Multiply(_field.Values[source].AsSpan(part.Start, part.Count), (float)slope, predicted);
        }

        var missed = Masked.SumOfDifferences(part.Of(_field.Values[scene]), part.Of(_predicted[scene]), _field.Observed[scene], part.Start);
        TensorPrimitives.Add(predicted, missed / Math.Max(1, count), predicted);
    }

    /// <summary>The regression of one scene's differences on the other's, from γ(x - y) = γ(x) + γ(y) - 2 γ(x, y).</summary>
    private double Slope(int scene, int other, FieldPart part)
    {
        var shared = _field.Observed[scene].Except(_field.Observed[scene].Except(_field.Observed[other]));
        var zeros = new float[_field.Width];
        Semivariances Of(int one, float[] less) => Semivariances.Measure(part, [new(_field.Values[one], less, shared)]);
        var (own, others, apart) = (Of(scene, zeros), Of(other, zeros), Of(scene, _field.Values[other]));
        double sum = UsualSlope * PriorPairs, pairs = PriorPairs;
        foreach (var lag in Enumerable.Range(0, Lag.All.Length).Where(lag => Lag.All[lag].Length <= LongestLag && others.Values[lag] > 0))
        {
            sum += own.Pairs[lag] * (own.Values[lag] + others.Values[lag] - apart.Values[lag]) / (2 * others.Values[lag]);
            pairs += own.Pairs[lag];
        }

        return Math.Clamp(sum / pairs, 0, 1);
    }
}
