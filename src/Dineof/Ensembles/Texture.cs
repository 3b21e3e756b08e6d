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

    private const int Halvings = 7;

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
    /// <param name="lines">The trial's draws along lines of three gaps.</param>
    /// <param name="choices">Fronts, from none to the strongest.</param>
    /// <param name="frontShare">As <see cref="SeaSurvey.FrontShare"/>.</param>
    /// <param name="range">Holds every value.</param>
    public static Texture Matching(IReadOnlyList<GapDraw[]> lines, IReadOnlyList<Fronts> choices, double frontShare, ValueRange range)
    {
        Texture Choice(int index) => AsRoughAsObserved(new(choices[index], Gain: 1, range), lines);
        var (weakest, strongest) = (0, choices.Count - 1);
        Texture? found = null;
        while (weakest < strongest)
        {
            var middle = (weakest + strongest) / 2;
            found = Choice(middle);
            var hasEnough = lines.Count(found.CrossesFront) >= frontShare * lines.Count;
            (weakest, strongest) = hasEnough ? (weakest, middle) : (middle + 1, strongest);
        }

        return found?.Fronts == choices[weakest] ? found : Choice(weakest);
    }

    /// <summary>A member's value, in the transform's units.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double ValueOf(in GapDraw gap)
    {
        var fineShare = Math.Max(0, 1 - (gap.BroadShare * gap.BroadShare));
        var fine = float.MinNumber(Gain * gap.Roughness, gap.Error * MathF.Sqrt(fineShare));
        var surplus = Math.Max(0, (gap.Error * gap.Error * fineShare) - (fine * fine));
        var broad = MathF.Sqrt((gap.Error * gap.Error * gap.BroadShare * gap.BroadShare) + (HandedOn * surplus));
        return Range.Draw(gap.Fill, gap.Error, Fronts.Departure(gap, broad, fine) / gap.Error);
    }

    private static Texture AsRoughAsObserved(Texture texture, IReadOnlyList<GapDraw[]> lines)
    {
        var observed = Allowance * lines.Sum(line => line[0].Roughness);
        var (low, high) = (0f, LargestGain);
        for (var halving = 0; halving < Halvings && observed > 0; halving++)
        {
            texture = texture with { Gain = (low + high) / 2 };
            (low, high) = lines.Sum(texture.Step) > observed ? (low, texture.Gain) : (texture.Gain, high);
        }

        return texture;
    }

    private double Step(GapDraw[] line) => Math.Abs(ValueOf(line[1]) - ValueOf(line[0]));

    private bool CrossesFront(GapDraw[] line) =>
        Math.Abs(ValueOf(line[2]) - ValueOf(line[0])) > Allowance * SeaSurvey.FrontInSteps * line[0].Roughness;
}
