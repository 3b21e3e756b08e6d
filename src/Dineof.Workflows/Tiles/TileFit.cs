using Dineof.Filling;
using Dineof.Filling.Multiscale.Search;
using Dineof.Tiling;

namespace Dineof.Workflows.Tiles;

/// <summary>One tile, read and put through <see cref="GapFiller"/>.</summary>
/// <param name="Fields">For each variable; null where it has no sea in the tile.</param>
/// <param name="Figures">How the fit went.</param>
/// <param name="Model">What was learnt; null if no variable could be fitted.</param>
internal sealed record TileFit(IReadOnlyList<IFilledField?> Fields, TileFigures Figures, FillModel? Model)
{
    /// <summary>The inputs are touched only while <paramref name="reading"/> is held.</summary>
    public static TileFit Of(
        TilePlan plan,
        int index,
        TileSearches? searches,
        TileModels? models,
        Lock reading,
        IProgress<StageProgress>? progress,
        CancellationToken cancellation)
    {
        var (inputs, boxes, maps) = (plan.Job.Inputs, plan.Layout.Tiles[index], plan.Layout.Maps);
        List<FillVariable> variables;
        lock (reading)
        {
            variables = TileInput.Read(plan, index, cancellation);
        }

        // What has a model is updated from it, however little the newest scenes show.
        var modelled = models?.EarlierVariables(index) ?? [];
        List<int> usable =
            [.. Enumerable.Range(0, variables.Count).Where(v => modelled.Contains(v) || TileInput.CanBeFitted(variables[v]))];
        List<string> warnings = [];
        List<FillVariable> fitted = [.. usable.Select(v => variables[v])];
        var result = fitted.Count == 0 ? null
            : models?.Earlier(index) is { } earlier ? Update(index, fitted, earlier, plan.Job.Options, progress, cancellation)
            : Fit(fitted, plan.Job.Options, searches?.For(index, usable), warnings, progress, cancellation);

        var fields = new IFilledField?[variables.Count];
        FitFigures[] figures = [.. variables.Select(variable => FitFigures.Unfitted(variable.Series.SeaPixels))];
        foreach (var (v, filled) in usable.Zip(result?.Variables ?? []))
        {
            (fields[v], figures[v]) = (filled.Field, FitFigures.Of(filled.Summary));
        }

        foreach (var v in Enumerable.Range(0, variables.Count).Where(v => fields[v] is null && variables[v].Series.SeaPixels > 0))
        {
            var input = variables[v].Background is null ? inputs[v] with { Background = null } : inputs[v];
            lock (reading)
            {
                var levels = SurroundingLevels.Find(input, boxes[v], maps[v], cancellation);
                fields[v] = new LevelField(variables[v], levels, plan.Job.Options.Outliers.Action);
            }

            warnings.Add(
                $"There are too few observations of {inputs[v].Name} for a fit. "
                + "Gaps take the level of the surroundings, and are flagged as unconstrained.");
        }

        warnings.AddRange(result?.Warnings ?? []);
        return new(fields, new(result?.Modes ?? 0, result?.Drift ?? 1, result?.CvCurve ?? [], figures, warnings), result?.Model);
    }

    private static FillResult Update(
        int index,
        List<FillVariable> variables,
        FillModel earlier,
        FillOptions options,
        IProgress<StageProgress>? progress,
        CancellationToken cancellation)
    {
        try
        {
            return GapFiller.Update(variables, earlier, options, progress, cancellation);
        }
        catch (InvalidInputException refusal)
        {
            throw new UnsuitableModelException($"tile {index}: {refusal.Remark}", refusal);
        }
    }

    private static FillResult Fit(
        List<FillVariable> variables,
        FillOptions options,
        SharedSearch? guide,
        List<string> warnings,
        IProgress<StageProgress>? progress,
        CancellationToken cancellation)
    {
        // A fault that is not the mask's comes up again in the try without it.
        try
        {
            return GapFiller.Fill(variables, options, new() { Search = guide }, progress, cancellation);
        }
        catch (InvalidInputException) when (variables.Exists(variable => variable.Withheld is not null))
        {
            warnings.Add("The cross-validation mask withholds none of the observations, or all. Borrowed clouds were used instead.");
            return GapFiller.Fill([.. variables.Select(variable => variable with { Withheld = null })], options, progress, cancellation);
        }
    }
}
