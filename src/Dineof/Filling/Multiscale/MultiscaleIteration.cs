using System.Numerics.Tensors;
using Dineof.Filling.Modes;
using Dineof.Kernels;

namespace Dineof.Filling.Multiscale;

/// <summary>
/// The truncated-SVD iteration with the residual interpolated inside the loop. A round sets the gaps to R + T + G: the modes,
/// the other scenes' residuals at the same pixel, and the extension of what those two miss at the scene's observed pixels.
/// </summary>
internal sealed class MultiscaleIteration(Workspace space, PackedModes? saved)
{
    /// <summary>A scene's mean residual is shrunk as if this share of its pixels had shown none.</summary>
    private const double LevelPrior = 0.01;

    private readonly DetailModes _modes = new(space, saved);
    private readonly BackgroundPass _background = new(space);
    private (float Lowest, float Highest)[] _bounds = [];

    /// <summary>Fills the gaps from the observations alone, whatever they held before.</summary>
    public void Start()
    {
        var field = space.Field;
        _bounds = [.. field.Parts.Select(part => space.Context.Workers
            .Map(field.Count, scene => Masked.Range(part.Of(field.Values[scene]), field.Observed[scene], part.Start))
            .Aggregate((a, b) => (Math.Min(a.Lowest, b.Lowest), Math.Max(a.Highest, b.Highest))))];
        _modes.Reset();
        FirstGuess.Write(space);
        Extend();
    }

    public LowRank Round(int modes)
    {
        var lowRank = _modes.Fit(modes);
        _background.Run(lowRank);
        Extend();
        return lowRank;
    }

    /// <summary>Holds a packed scene within the range of each variable's observations, and clears its padding.</summary>
    public void Bound(float[] scene)
    {
        foreach (var (part, (lowest, highest)) in space.Field.Parts.Zip(_bounds))
        {
            if (lowest <= highest)
            {
                TensorPrimitives.Clamp(part.Of(scene), lowest, highest, part.Of(scene));
            }

            part.Of(scene)[part.Count..].Clear();
        }
    }

    private void Extend() => space.For((space.Field.Count + Extender.Lanes - 1) / Extender.Lanes, (group, bench) =>
    {
        var (field, first) = (space.Field, group * Extender.Lanes);
        var problems = new Spreading[Math.Min(Extender.Lanes, field.Count - first)];
        for (var lane = 0; lane < problems.Length; lane++)
        {
            var scene = first + lane;
            MatchLevel(scene);
            TensorPrimitives.Subtract(field.Values[scene], space.Background[scene], bench[lane]);
            problems[lane] = Spreading.Extend(bench[lane], field.Observed[scene]);
        }

        bench.Extender.Solve(problems);
        for (var lane = 0; lane < problems.Length; lane++)
        {
            TensorPrimitives.Add(bench[lane], space.Background[first + lane], bench[lane]);
            Bound(bench[lane]);
            Masked.FillGaps(field.Values[first + lane], bench[lane], field.Observed[first + lane], 0);
        }
    });

    /// <summary>The extension fades with distance, but an offset of the whole scene should not, so it goes into the background.</summary>
    private void MatchLevel(int scene)
    {
        var (field, background) = (space.Field, space.Background[scene]);
        foreach (var part in field.Parts)
        {
            var sum = Masked.SumOfDifferences(part.Of(field.Values[scene]), part.Of(background), field.Observed[scene], part.Start);
            var values = background.AsSpan(part.Start, part.Count);
            TensorPrimitives.Add(values, (float)(sum / (field.CountObserved(scene, part) + 1 + (LevelPrior * part.Count))), values);
        }
    }
}
