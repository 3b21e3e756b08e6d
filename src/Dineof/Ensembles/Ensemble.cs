using System.Runtime.CompilerServices;
using Dineof.Filling;
using Dineof.Kernels;
using Dineof.Scenes;

namespace Dineof.Ensembles;

/// <summary>
/// Equally likely versions of a fill. In a gap, a member is the fill plus <see cref="MemberNoise"/>, with the <see cref="Texture"/> and
/// within the range that a <see cref="SeaSurvey"/> finds in the observations. No member is stored, and reads may run concurrently.
/// </summary>
internal sealed class Ensemble
{
    /// <summary>The member on which each scene's texture is tried. It is never written.</summary>
    private const int Trial = -1;

    /// <summary>It is drawn on at most so many bands of so many rows, and about so many of its gaps are sampled.</summary>
    private const int TrialBands = 6, TrialRows = 64, TrialGaps = 1024;

    private readonly CorrelatedErrors _errors;
    private readonly MemberNoise _noise;
    private readonly SeaSurvey _survey;
    private readonly Fronts[] _fronts;
    private readonly Lazy<Texture>[] _textures;

    /// <param name="errors">The fill.</param>
    /// <param name="days">Each scene's time. With a fixed origin, a day has the same noise in every series that holds it.</param>
    /// <param name="seed">Decides all members.</param>
    /// <param name="workers">Prepare the grid, and survey the observations.</param>
    public Ensemble(CorrelatedErrors errors, IReadOnlyList<double> days, int seed, Workers workers)
    {
        _errors = errors;
        _noise = new(errors, days, seed, workers);
        _survey = new(errors, workers);
        _fronts = Fronts.Choices(errors.GapError);
        _textures = [.. Enumerable.Range(0, Field.Count).Select(scene => new Lazy<Texture>(() => TextureOf(scene)))];
    }

    public IFilledField Field => _errors.Field;

    /// <summary>The user's floor, in the data's units.</summary>
    public double? Minimum { get; init; }

    /// <summary>The user's ceiling.</summary>
    public double? Maximum { get; init; }

    /// <summary>Reads as many whole rows as fit, in the data's units. Members are counted from 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Read(int member, int scene, int firstRow, Span<float> into)
    {
        using var band = _errors.Read(scene, firstRow, Math.Min(into.Length / Field.Columns, Field.Rows - firstRow));
        band.Values.AsSpan(0, band.Pixels).CopyTo(into);
        if (!band.Depths.AsSpan(0, band.Pixels).ContainsAnyExcept((byte)0))
        {
            return;
        }

        var texture = _textures[scene].Value;
        using var noise = _noise.Draw(member, scene, band);
        for (var pixel = 0; pixel < band.Pixels; pixel++)
        {
            if (band.Depths[pixel] > 0)
            {
                into[pixel] = (float)_errors.Transform.InverseWithinFloats(texture.ValueOf(At(scene, band, noise, pixel)));
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private GapDraw At(int scene, GapBand band, MemberNoise.Band noise, int pixel) => new(
        _errors.Transform.Forward(band.Values[pixel]),
        (float)Math.Min(band.Errors[pixel], _survey.Range.Highest - _survey.Range.Lowest),
        _survey.Roughness(scene, (band.FirstRow * Field.Columns) + pixel),
        noise.BroadShares[band.Depths[pixel]],
        noise.Broad[pixel],
        noise.Fine[pixel],
        noise.Patches[pixel],
        noise.Phase);

    private Texture TextureOf(int scene)
    {
        var spacing = Math.Max(TrialRows, ((Field.Rows - 1) / TrialBands) + 1);
        var chance = TrialGaps * spacing / (TrialRows * _errors.GapsIn(scene));
        var lines = new List<GapDraw[]>();
        for (var firstRow = 0; firstRow < Field.Rows; firstRow += spacing)
        {
            using var band = _errors.Read(scene, firstRow, Math.Min(TrialRows, Field.Rows - firstRow));
            using var noise = _noise.Draw(Trial, scene, band);
            for (var pixel = 0; pixel < band.Pixels; pixel++)
            {
                if (band.Depths[pixel] > 0 && Hashing.Uniform(firstRow, pixel) < chance
                    && PixelLine.From(pixel, Field.Columns, band.Pixels) is var (first, second, third)
                    && band.Depths[second] > 0 && band.Depths[third] > 0)
                {
                    lines.Add([At(scene, band, noise, first), At(scene, band, noise, second), At(scene, band, noise, third)]);
                }
            }
        }

        var range = _survey.Range.Within(Transformed(Minimum) ?? double.NegativeInfinity, Transformed(Maximum) ?? double.PositiveInfinity);
        return Texture.Matching(lines, _fronts, _survey.FrontShare, range);
    }

    /// <summary>A bound that has no logarithm holds nothing back.</summary>
    private double? Transformed(double? bound) =>
        _errors.Transform.Forward(bound ?? double.NaN) is var value && double.IsFinite(value) ? value : null;
}
