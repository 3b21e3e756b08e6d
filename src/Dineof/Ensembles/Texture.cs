using System.Numerics;
using System.Runtime.CompilerServices;

namespace Dineof.Ensembles;

/// <summary>
/// How the members of one scene look from close by. A large error means that a gap's level is unknown, not that the sea there is rough.
/// So the fine scales take their share of the error map only as far as the observed roughness allows.
/// </summary>
/// <param name="Fronts">Shape the noise.</param>
/// <param name="Gain">The fine scales' largest deviation, over the roughness.</param>
/// <param name="Range">Holds every value.</param>
internal sealed record Texture(Fronts Fronts, float Gain, ValueRange Range)
{
    /// <summary>With this gain, even the smoothest of the fine scales would alone be rougher than the observations.</summary>
    private const float LargestGain = 5;

    private const int Halvings = 4;

    /// <summary>
    /// A trial aims at this many times the observed roughness. Aimed at 1, members had 0.96 of the hidden gradients on ten series, and
    /// lost spread where the fill has nearly all of them already.
    /// </summary>
    private const float Allowance = 1.1f;

    /// <summary>
    /// Of the fine variance that a sea is too smooth to hold, this part goes to the broad scales, and the rest counts as overstated. On
    /// the same series, the members' means over boxes spread 0.8 times as far as they err with none, and 1.2 times with all.
    /// </summary>
    private const float HandedOn = 0.4f;

    /// <summary>Finds by bisection the texture that makes a trial member as rough as the observations, with as many fronts.</summary>
    /// <param name="lines">The trial's draws along lines of gaps. Three in a row make a line.</param>
    /// <param name="choices">Fronts, from none to the strongest.</param>
    /// <param name="frontShare">As <see cref="SeaSurvey.FrontShare"/>.</param>
    /// <param name="range">Holds every value.</param>
    public static Texture Matching(GapDraws lines, IReadOnlyList<Fronts> choices, double frontShare, ValueRange range)
    {
        Texture Choice(int index) => AsRoughAsObserved(new(choices[index], Gain: 1, range), lines);
        var (weakest, strongest) = (0, choices.Count - 1);
        Texture? found = null;
        while (weakest < strongest)
        {
            var middle = (weakest + strongest) / 2;
            found = Choice(middle);
            var hasEnough = found.Try(lines).Fronts >= frontShare * (lines.Count / 3);
            (weakest, strongest) = hasEnough ? (weakest, middle) : (middle + 1, strongest);
        }

        return found?.Fronts == choices[weakest] ? found : Choice(weakest);
    }

    /// <summary>Writes the gaps' <see cref="GapDraws.Values"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Apply(GapDraws gaps)
    {
        for (var first = 0; first < gaps.Count; first += Vector<float>.Count)
        {
            Vector<float> error = new(gaps.Error, first), broadShare = new(gaps.BroadShare, first);
            var fineShare = Vector.MaxNative(Vector<float>.One - (broadShare * broadShare), Vector<float>.Zero);
            var allFine = error * Vector.SquareRoot(fineShare);
            var fine = Vector.MinNumber(Gain * new Vector<float>(gaps.Roughness, first), allFine);
            var surplus = (allFine * allFine) - (fine * fine);
            var broad = Vector.SquareRoot((error * error * broadShare * broadShare) + (HandedOn * Vector.Max(surplus, Vector<float>.Zero)));
            (Fronts.Departure(gaps, first, broad, fine) / error).CopyTo(gaps.Values, first);
        }

        // In a loop of its own, as the processor overlaps the turns of a short loop, and waits for each root and quotient of a long one.
        for (var first = 0; first < gaps.Count; first += Vector<float>.Count)
        {
            Range.Draw(new(gaps.Fill, first), new(gaps.Error, first), normal: new(gaps.Values, first)).CopyTo(gaps.Values, first);
        }
    }

    private static Texture AsRoughAsObserved(Texture texture, GapDraws lines)
    {
        var observed = Allowance * Enumerable.Range(0, lines.Count / 3).Sum(line => lines.Roughness[3 * line]);
        if (!(observed > 0))
        {
            return texture;
        }

        (float Gain, double Excess) At(float gain) => (gain, (texture with { Gain = gain }).Try(lines).Steps - observed);
        (float Gain, double Excess)? under = null, over = null;
        for (var halving = 0; halving < Halvings; halving++)
        {
            var middle = At(((under?.Gain ?? 0) + (over?.Gain ?? LargestGain)) / 2);
            under = middle.Excess > 0 ? under : middle;
            over = middle.Excess > 0 ? middle : over;
        }

        // Within the last half, the roughness is near enough a straight line in the gain.
        var (low, high) = (under ?? At(0), over ?? At(LargestGain));
        var share = low.Excess >= 0 ? 0 : high.Excess <= 0 ? 1 : low.Excess / (low.Excess - high.Excess);
        return texture with { Gain = float.Lerp(low.Gain, high.Gain, (float)share) };
    }

    /// <summary>With this texture: the sum of the lines' first steps, and how many of the lines cross a front.</summary>
    private (double Steps, int Fronts) Try(GapDraws lines)
    {
        Apply(lines);
        (double steps, int fronts) = (0, 0);
        var values = lines.Values;
        for (var start = 0; start < lines.Count; start += 3)
        {
            steps += Math.Abs(values[start + 1] - values[start]);
            fronts += Math.Abs(values[start + 2] - values[start]) > Allowance * SeaSurvey.FrontInSteps * lines.Roughness[start] ? 1 : 0;
        }

        return (steps, fronts);
    }
}
