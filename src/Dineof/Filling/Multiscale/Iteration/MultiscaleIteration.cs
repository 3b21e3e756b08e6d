using Dineof.Filling.Modes;
using Dineof.Filling.Multiscale.Extension;
using Dineof.Filling.Withholding;
using Dineof.Kernels;

namespace Dineof.Filling.Multiscale.Iteration;

/// <summary>
/// The truncated-SVD iteration with the residual interpolated inside the loop. A round sets the gaps to R + T + G: the modes,
/// the other scenes' residuals at the same pixel, and the extension of what those two miss at the scene's observed pixels.
/// </summary>
internal sealed class MultiscaleIteration(Workspace space, PackedModes? saved)
{
    private readonly DetailModes _modes = new(space, saved);
    private readonly BackgroundPass _background = new(space);
    private (float Lowest, float Highest)[] _bounds = [];

    /// <summary>R of the last round.</summary>
    public LowRank LastModes { get; private set; } = new([], [], [], []);

    /// <summary>Fills the gaps from the observations alone, whatever they held before.</summary>
    public void Start()
    {
        var field = space.Field;
        _bounds = [.. field.Parts.Select(part => space.Context.Workers
            .Map(field.Count, scene => Masked.Range(part.Of(field.Values[scene]), field.Observed[scene], part.Start))
            .Aggregate((a, b) => (Math.Min(a.Lowest, b.Lowest), Math.Max(a.Highest, b.Highest))))
            .Select(range => range.Lowest <= range.Highest ? range : (float.MinValue, float.MaxValue))];
        space.Open();
        _modes.Reset();
        FirstGuess.Write(space);
        Extend();
    }

    public void Round(int modes)
    {
        _background.Run(LastModes = _modes.Fit(modes));
        Extend();
    }

    /// <summary>The error of the fit so far at hidden pixels.</summary>
    public double Rms(Holdout hidden) => hidden.Rms(space.Context.Workers);

    /// <summary>Puts the sum of two packed maps into a scene's gaps, held within the range of each variable's observations.</summary>
    public void FillGaps(int scene, float[] estimate, float[] correction)
    {
        var (values, observed) = (space.Field.Values[scene], space.Field.Observed[scene]);
        foreach (var (part, bounds) in space.Field.Parts.Zip(_bounds))
        {
            Masked.FillGapsWithin(part.Of(values), part.Of(estimate), part.Of(correction), bounds, observed, part.Start);
            part.Of(values)[part.Count..].Clear();
        }
    }

    private void Extend() => space.For((space.Field.Count + Extender.Lanes - 1) / Extender.Lanes, (group, bench) =>
    {
        var (field, first) = (space.Field, group * Extender.Lanes);
        var problems = new ExtensionProblem[Math.Min(Extender.Lanes, field.Count - first)];
        for (var lane = 0; lane < problems.Length; lane++)
        {
            var scene = first + lane;
            problems[lane] =
                ExtensionProblem.Extend(field.Values[scene], field.Observed[scene]) with { Less = space.Background[scene], GapsWithin = _bounds };
        }

        bench.Extender.Solve(problems);
    });
}
