using System.Collections.Concurrent;
using System.Numerics.Tensors;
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
    private const int TrialBands = 6, TrialRows = 64, TrialGaps = 1024, MostTrialGaps = 2 * TrialGaps;

    /// <summary>So many gaps' draws stay in the cache.</summary>
    private const int GapsAtOnce = 256;

    private readonly CorrelatedErrors _errors;
    private readonly MemberNoise _noise;
    private readonly SeaSurvey _survey;
    private readonly Fronts[] _fronts;
    private readonly Lazy<Texture>[] _textures;
    private readonly int _columns;
    private readonly float _largestError;

    /// <summary>The band that each thread read last. It serves the next member too, if that is of the same rows.</summary>
    private readonly ConcurrentBag<NoiseBand> _lastBands = [];

    /// <param name="errors">The fill.</param>
    /// <param name="days">Each scene's time. With a fixed origin, a day has the same noise in every series that holds it.</param>
    /// <param name="seed">Decides all members.</param>
    /// <param name="workers">Prepare the grid, and survey the observations.</param>
    public Ensemble(CorrelatedErrors errors, IReadOnlyList<double> days, int seed, Workers workers)
    {
        _errors = errors;
        _columns = errors.Field.Columns;
        _noise = new(errors, days, seed, workers);
        _survey = new(errors, workers);
        _largestError = (float)(_survey.Range.Highest - _survey.Range.Lowest);
        _fronts = Fronts.Choices(errors.GapError);
        _textures = [.. Enumerable.Range(0, Field.Count).Select(scene => new Lazy<Texture>(() => TextureOf(scene)))];
    }

    public IFilledField Field => _errors.Field;

    /// <summary>The user's floor, in the data's units.</summary>
    public double? Minimum { get; init; }

    /// <summary>The user's ceiling.</summary>
    public double? Maximum { get; init; }

    /// <summary>Reads as many whole rows as fit, in the data's units. Members are counted from 0.</summary>
    public void Read(int member, int scene, int firstRow, Span<float> into)
    {
        var rows = Math.Min(into.Length / Field.Columns, Field.Rows - firstRow);
        if (!_lastBands.TryTake(out var noise) || (noise.Gaps.Scene, noise.Gaps.FirstRow, noise.Gaps.Rows) != (scene, firstRow, rows))
        {
            noise?.Dispose();
            noise = _noise.Read(scene, firstRow, rows);
        }

        var band = noise.Gaps;
        band.Values.AsSpan(0, band.Pixels).CopyTo(into);
        if (band.Depths.AsSpan(0, band.Pixels).ContainsAnyExcept((byte)0))
        {
            _noise.Draw(member, noise);
            FillGaps(noise, into);
        }

        _lastBands.Add(noise);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FillGaps(NoiseBand noise, Span<float> into)
    {
        var texture = _textures[noise.Gaps.Scene].Value;
        var (floor, ceiling) = ((float)(Minimum ?? double.NegativeInfinity), (float)(Maximum ?? double.PositiveInfinity));
        foreach (var gaps in noise.Groups ??= Group(noise))
        {
            gaps.TakeNoise(noise);
            texture.Apply(gaps);
            var values = gaps.Values.AsSpan();
            _errors.Transform.InverseWithinFloats(values);

            // Rounding in the transform's units must not take a value past a bound.
            TensorPrimitives.Clamp(values, floor, ceiling, values);
            for (var gap = 0; gap < gaps.Count; gap++)
            {
                into[gaps.Pixels[gap]] = values[gap];
            }
        }
    }

    private List<GapDraws> Group(NoiseBand noise)
    {
        List<GapDraws> groups = [new(GapsAtOnce)];
        for (var pixel = 0; pixel < noise.Gaps.Pixels; pixel++)
        {
            if (noise.Gaps.Depths[pixel] > 0)
            {
                if (groups[^1].IsFull)
                {
                    groups.Add(new(GapsAtOnce));
                }

                Add(groups[^1], noise, pixel);
            }
        }

        groups.ForEach(gaps => _errors.Transform.Forward(gaps.Fill.AsSpan()));
        return groups;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Add(GapDraws gaps, NoiseBand noise, int pixel) =>
        gaps.Add(noise, pixel, _survey.Roughness(noise.Gaps.Scene, (noise.Gaps.FirstRow * _columns) + pixel), _largestError);

    private Texture TextureOf(int scene)
    {
        var spacing = Math.Max(TrialRows, ((Field.Rows - 1) / TrialBands) + 1);
        var chance = TrialGaps * spacing / (TrialRows * _errors.GapsIn(scene));
        var lines = new GapDraws(3 * MostTrialGaps);
        for (var firstRow = 0; firstRow < Field.Rows; firstRow += spacing)
        {
            using var noise = _noise.Read(scene, firstRow, Math.Min(TrialRows, Field.Rows - firstRow));
            _noise.Draw(Trial, noise);
            var (band, before) = (noise.Gaps, lines.Count);
            for (var pixel = 0; pixel < band.Pixels && !lines.IsFull; pixel++)
            {
                if (band.Depths[pixel] > 0 && Hashing.Uniform(firstRow, pixel) < chance
                    && PixelLine.From(pixel, Field.Columns, band.Pixels) is var (first, second, third)
                    && band.Depths[second] > 0 && band.Depths[third] > 0)
                {
                    Add(lines, noise, first);
                    Add(lines, noise, second);
                    Add(lines, noise, third);
                }
            }

            lines.TakeNoise(noise, first: before);
        }

        _errors.Transform.Forward(lines.Fill.AsSpan());
        var range = _survey.Range.Within(Transformed(Minimum) ?? double.NegativeInfinity, Transformed(Maximum) ?? double.PositiveInfinity);
        return Texture.Matching(lines, _fronts, _survey.FrontShare, range);
    }

    /// <summary>A bound that has no logarithm holds nothing back.</summary>
    private double? Transformed(double? bound) =>
        _errors.Transform.Forward(bound ?? double.NaN) is var value && double.IsFinite(value) ? value : null;
}
