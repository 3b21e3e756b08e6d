namespace Dineof.Filling.Multiscale.Kriging;

/// <summary>How one scale of the field varies in time, as a sum of independent processes. Variances are in packed units.</summary>
/// <param name="Nugget">The variance that no other scene shares.</param>
/// <param name="RoughVariance">That of a process with the correlation exp(-Δt/τ), like weather.</param>
/// <param name="RoughDays">Its τ.</param>
/// <param name="SmoothVariance">That of a process with the correlation (1 + Δt/τ) exp(-Δt/τ), the Matérn 3/2, like a season.</param>
/// <param name="SmoothDays">Its τ.</param>
/// <param name="CycleDays">The period of the mean cycle; 0 for none.</param>
/// <param name="FirstHarmonic">The variance of a wave with that period.</param>
/// <param name="SecondHarmonic">That of a wave with half of it.</param>
internal sealed record TimeCovariance(
    double Nugget,
    double RoughVariance,
    double RoughDays,
    double SmoothVariance,
    double SmoothDays,
    double CycleDays,
    double FirstHarmonic,
    double SecondHarmonic)
{
    public bool HasCycle => CycleDays > 0;

    public double CycleVariance => FirstHarmonic + SecondHarmonic;

    /// <summary>The variance about the mean cycle: how wrong an estimate is far from any observation.</summary>
    public double Spread => Nugget + RoughVariance + SmoothVariance;

    /// <summary>The covariance of two scenes so many days apart.</summary>
    public double Shared(double days)
    {
        var angle = HasCycle ? 2 * Math.PI * days / CycleDays : 0;
        var ofCycle = HasCycle ? (FirstHarmonic * Math.Cos(angle)) + (SecondHarmonic * Math.Cos(2 * angle)) : 0;
        return Spread - Variogram(Math.Abs(days)) + ofCycle;
    }

    /// <summary>Half the mean squared change over so many days, the cycle aside.</summary>
    public double Variogram(double days)
    {
        var rough = Math.Exp(-days / RoughDays);
        var smooth = (1 + (days / SmoothDays)) * Math.Exp(-days / SmoothDays);
        return Nugget + (RoughVariance * (1 - rough)) + (SmoothVariance * (1 - smooth));
    }

    /// <summary>
    /// Each process is a state of two numbers, whose first is its value. This is the covariance of each state before anything is seen.
    /// The rough process also carries the pixel's unknown mean, the smooth one its slope times τ, and a wave its phase.
    /// </summary>
    public Square[] Prior()
    {
        var mean = Spread;
        Square[] always = [Square.Of(RoughVariance + mean, mean, mean, mean), Square.Of(SmoothVariance, 0, 0, SmoothVariance)];
        return HasCycle
            ? [.. always, Square.Of(FirstHarmonic, 0, 0, FirstHarmonic), Square.Of(SecondHarmonic, 0, 0, SecondHarmonic)]
            : always;
    }

    /// <summary>What each state is multiplied by over so many days.</summary>
    public Square[] Transition(double days)
    {
        var rough = Math.Exp(-days / RoughDays);
        var steps = days / SmoothDays;
        var smooth = Math.Exp(-steps);
        Square[] always =
        [
            Square.Of(rough, 1 - rough, 0, 1),
            Square.Of(smooth * (1 + steps), smooth * steps, -smooth * steps, smooth * (1 - steps)),
        ];
        return HasCycle ? [.. always, Rotation(days / CycleDays), Rotation(2 * days / CycleDays)] : always;
    }

    private static Square Rotation(double turns)
    {
        var (sine, cosine) = Math.SinCos(2 * Math.PI * turns);
        return Square.Of(cosine, sine, -sine, cosine);
    }
}
