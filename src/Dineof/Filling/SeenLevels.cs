using Dineof.Scenes;

namespace Dineof.Filling;

/// <summary>
/// A level may hold no observation at all, as one under the sea floor or a dead band does. It takes no part in the fit, and is all land
/// in the result.
/// </summary>
internal sealed class SeenLevels
{
    private readonly IReadOnlyList<FillVariable> _all;
    private readonly bool[] _isKept;

    private SeenLevels(IReadOnlyList<FillVariable> all, bool[] isKept)
    {
        _all = all;

        // A variable that has no observation at any level stays, and is refused as any other would be.
        _isKept = isKept;
        foreach (var first in Enumerable.Range(0, all.Count).Where(index => all[index].Level == 0))
        {
            var levels = 1 + all.Skip(first + 1).TakeWhile(level => level.Level > 0).Count();
            _isKept[first] |= !_isKept.AsSpan(first, levels).Contains(true);
        }
    }

    /// <summary>The variables to fit.</summary>
    public FillVariable[] Kept => Keep(_all);

    public static SeenLevels Of(IReadOnlyList<FillVariable> variables) =>
        new(variables, [.. variables.Select(variable => variable.Level is null || IsObserved(variable))]);

    /// <summary>Those that an earlier fit has kept.</summary>
    /// <param name="variables">The new scenes.</param>
    /// <param name="model">That fit.</param>
    /// <param name="takesNewSea">Whether the scenes may add to its sea. A level that it lacks cannot be added, and is refused.</param>
    public static SeenLevels AsIn(IReadOnlyList<FillVariable> variables, FillModel model, bool takesNewSea)
    {
        var saved = model.Modes.Variables;
        bool IsSaved(int index) => saved.Count != variables.Count || saved[index].Mean.Any(float.IsFinite);
        bool[] isKept = [.. variables.Select((variable, index) => variable.Level is null || IsSaved(index))];
        return variables.Where((variable, index) => takesNewSea && !isKept[index] && IsObserved(variable)).FirstOrDefault() is { } added
            ? throw new InvalidInputException($"The saved modes lack {added.Name}, which had no observation then.")
            : new(variables, isKept);
    }

    /// <summary>A saved model of all the levels, without those that are left out.</summary>
    public FillModel Keep(FillModel model) =>
        _isKept.Contains(false) ? model with { Modes = model.Modes with { Variables = Keep(model.Modes.Variables) } } : model;

    /// <summary>The result for all the levels, from that for the kept ones.</summary>
    public FillResult Complete(FillResult fitted)
    {
        if (_all.All(variable => variable.Level is null))
        {
            return fitted;
        }

        var modes = fitted.Model.Modes;
        var warnings = _all.Where((_, index) => !_isKept[index]).Select(level => $"{level.Name} has no observation, and is left empty.");
        return fitted.With(
            Restore(fitted.Variables, NoSeries), fitted.Model with { Modes = modes with { Variables = Restore(modes.Variables, NoModes) } },
            [.. LikeRemarks.OnceForAllLevels(warnings.Concat(fitted.Warnings).Select(text => (Remark)text)).Select(text => $"{text}")]);

        SpatialModes NoModes(FillVariable level)
        {
            var land = new float[level.Series.SeaMask.Length];
            Array.Fill(land, float.NaN);
            return new(level.Series.Rows, level.Series.Columns, level.Transform, land, Scale: 1, [.. Enumerable.Repeat(land, modes.Count)]);
        }
    }

    private static bool IsObserved(FillVariable variable) => variable.Series is { SeaPixels: > 0, SeaMask: var sea } series
        && series.Scenes.Any(scene => scene.Where((value, pixel) => sea[pixel] && variable.Transform.Takes(value)).Any());

    private static FilledSeries NoSeries(FillVariable level) => new(
        new Land(level.Series.Rows, level.Series.Columns, level.Series.Count),
        new()
        {
            SeaPixels = 0,
            ClearFractions = new double[level.Series.Count],
            Observed = 0,
            Filled = 0,
            Outliers = 0,
            Withheld = 0,
            CvRms = double.NaN,
            Noise = double.NaN,
            NoiseInflation = double.NaN,
            OiDistance = double.NaN,
            GapError = double.NaN,
        });

    private T[] Keep<T>(IReadOnlyList<T> ofAll) => [.. ofAll.Where((_, index) => _isKept[index])];

    private T[] Restore<T>(IReadOnlyList<T> ofKept, Func<FillVariable, T> ofOther)
    {
        var kept = new Queue<T>(ofKept);
        return [.. _all.Select((level, index) => _isKept[index] ? kept.Dequeue() : ofOther(level))];
    }

    private sealed record Land(int Rows, int Columns, int Count) : IFilledField
    {
        public void Read(FillLayer layer, int scene, int firstRow, Span<float> into) => into.Fill(float.NaN);

        public void ReadStatus(int scene, int firstRow, Span<PixelStatus> into) => into.Fill(PixelStatus.Land);
    }
}
