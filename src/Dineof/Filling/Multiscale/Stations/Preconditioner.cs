using Draws = System.Runtime.Intrinsics.Vector256<float>;

namespace Dineof.Filling.Multiscale.Stations;

/// <summary>
/// Solves roughly for one station's gaps, as if the others were known and it were a damped random walk. That is a tridiagonal system, and
/// it carries a gap's edges all the way into it, which the plain iteration would take as many rounds for as the gap is long.
/// </summary>
internal sealed class Preconditioner
{
    /// <summary>The walk is as stiff as the true equations are for waves of these radians a step.</summary>
    private const double Slow = 0.02, Quick = 0.5;

    /// <summary>The system's factors, L D Lᵀ: for each gap, its share of the one before, and the inverse of its pivot.</summary>
    private readonly float[] _carried, _inverses;

    /// <param name="gaps">The station's gaps.</param>
    /// <param name="uses">The equations that it enters.</param>
    /// <param name="precisions">The precision of each equation at each step.</param>
    public Preconditioner(int[] gaps, Link[] uses, float[][] precisions)
    {
        var powers = Array.ConvertAll(uses, use => (Slow: use.Power(Slow), Quick: use.Power(Quick)));
        (double Damping, double Stiffness) At(int step)
        {
            double slow = 1e-9, quick = 0;
            for (var use = 0; use < uses.Length; use++)
            {
                var precision = precisions[uses[use].Station][step];
                (slow, quick) = (slow + (precision * powers[use].Slow), quick + (precision * powers[use].Quick));
            }

            return (slow, Math.Max(0, quick - slow) / (Quick * Quick));
        }

        (_carried, _inverses) = (new float[gaps.Length], new float[gaps.Length]);
        var (steps, pivot, next) = (precisions[0].Length, 1.0, (Damping: 0.0, Stiffness: 0.0));
        foreach (var (gap, step) in gaps.Index())
        {
            var follows = gap > 0 && gaps[gap - 1] == step - 1;
            var here = follows ? next : At(step);
            next = step + 1 < steps ? At(step + 1) : default;
            var carried = follows ? here.Stiffness / pivot : 0;
            pivot = here.Damping + (here.Stiffness * (1 - carried)) + next.Stiffness;
            (_carried[gap], _inverses[gap]) = ((float)carried, (float)(1 / pivot));
        }
    }

    public void Solve(Draws[] given, Draws[] into)
    {
        var running = Draws.Zero;
        for (var gap = 0; gap < given.Length; gap++)
        {
            into[gap] = running = given[gap] + (_carried[gap] * running);
        }

        running = Draws.Zero;
        for (var gap = given.Length - 1; gap >= 0; gap--)
        {
            into[gap] = (_inverses[gap] * into[gap]) + running;
            running = _carried[gap] * into[gap];
        }
    }
}
