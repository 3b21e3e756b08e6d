using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Dineof.Kernels;
using Draws = System.Runtime.Intrinsics.Vector256<float>;

namespace Dineof.Filling.Multiscale.Stations;

/// <summary>
/// The model, e = B x. A station's equation takes from its anomaly x what its own past and its partners predict, and leaves the
/// surprise e. Each lane of the vectors is another version of all the series.
/// </summary>
internal sealed class Equations
{
    /// <summary>The processor cannot foresee dozens of series side by side, so each is asked for so many steps early.</summary>
    private const int Ahead = 16;

    private readonly Link[][] _terms;

    /// <param name="terms">The links of each station's equation.</param>
    public Equations(Link[][] terms)
    {
        _terms = terms;
        var uses = terms.SelectMany((links, equation) => links.Select(link => (link.Station, Use: link with { Station = equation })))
            .ToLookup(each => each.Station, each => each.Use);
        Uses = [.. terms.Select((_, station) => uses[station].ToArray())];
    }

    /// <summary>For each station, the equations that it enters.</summary>
    public Link[][] Uses { get; }

    /// <summary>Writes one station's share of B x. A mean of a sum is the sum of the means, so one recall serves all the links.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Apply(int station, Draws[][] series, Draws[] surprises)
    {
        var links = _terms[station];
        Draws last = default, ofShort = default, ofMiddle = default, ofLong = default;
        for (var step = 0; step < surprises.Length; step++)
        {
            var (sums, rates) = (Sum(links, series, step, Ahead), Recall.Rates(step));
            surprises[step] = sums.Now + last + ofShort + ofMiddle + ofLong;
            last = sums.Last;
            ofShort += rates.Short * (sums.Short - ofShort);
            ofMiddle += rates.Middle * (sums.Middle - ofMiddle);
            ofLong += rates.Long * (sums.Long - ofLong);
        }
    }

    /// <summary>Writes Bᵀ e at a station's gaps: the same steps, backwards in time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void ApplyTransposed(int station, Draws[][] surprises, int[] gaps, Draws[] into)
    {
        var links = Uses[station];
        Draws last = default, ofShort = default, ofMiddle = default, ofLong = default;
        for (int step = surprises[station].Length - 1, gap = gaps.Length - 1; gap >= 0; step--)
        {
            var (sums, rates) = (Sum(links, surprises, step, -Ahead), Recall.Rates(step));
            if (step == gaps[gap])
            {
                into[gap--] = sums.Now + last + (rates.Short * ofShort) + (rates.Middle * ofMiddle) + (rates.Long * ofLong);
            }

            last = sums.Last;
            ofShort += sums.Short - (rates.Short * ofShort);
            ofMiddle += sums.Middle - (rates.Middle * ofMiddle);
            ofLong += sums.Long - (rates.Long * ofLong);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (Draws Now, Draws Last, Draws Short, Draws Middle, Draws Long) Sum(
        Link[] links, Draws[][] series, int step, int ahead)
    {
        var coming = Math.Clamp(step + ahead, 0, series[0].Length - 1);
        Draws now = default, last = default, ofShort = default, ofMiddle = default, ofLong = default;
        foreach (ref readonly var link in links.AsSpan())
        {
            var own = series[link.Station];
            var value = own[step];
            Panel.Prefetch(ref Unsafe.As<Draws, float>(ref own[coming]));
            now = Vector256.MultiplyAddEstimate(Vector256.Create(link.Now), value, now);
            last = Vector256.MultiplyAddEstimate(Vector256.Create(link.Last), value, last);
            ofShort = Vector256.MultiplyAddEstimate(Vector256.Create(link.Short), value, ofShort);
            ofMiddle = Vector256.MultiplyAddEstimate(Vector256.Create(link.Middle), value, ofMiddle);
            ofLong = Vector256.MultiplyAddEstimate(Vector256.Create(link.Long), value, ofLong);
        }

        return (now, last, ofShort, ofMiddle, ofLong);
    }
}
