using Dineof.Formats.Reading;
using Dineof.Scenes;

namespace Dineof.Workflows.Observations;

/// <summary>Says what the values of gridded variables show, and refuses one of which nothing is left, or that is in doubt.</summary>
internal static class SceneFindings
{
    /// <summary>Each is yielded as it is found, so those that come before a refusal are still told.</summary>
    /// <param name="variables">The levels of each, the main variable first.</param>
    /// <param name="backgroundName">As the user gave it.</param>
    /// <param name="cancellation">Stops the reading.</param>
    public static IEnumerable<Finding> Of(
        IReadOnlyList<List<InputVariable>> variables, string? backgroundName, CancellationToken cancellation) =>
        variables
            .SelectMany(levels =>
                levels is [var only] ? OfVariable(only, variables.Count > 1, cancellation) : OfLevels(levels, cancellation))
            .Concat(OfBackground(variables[0][variables[0][0].Description.Levels?.Surface ?? 0], backgroundName ?? "", cancellation));

    /// <summary>A level may be left with nothing, as long as another is not.</summary>
    private static IEnumerable<Finding> OfLevels(List<InputVariable> levels, CancellationToken cancellation)
    {
        var left = levels.FindAll(level => Examine(level, cancellation) is not { Usable: 0 });
        return (left.Count > 0 ? left : levels).SelectMany(level => OfVariable(level, isOneOfSeveral: true, cancellation))
            .GroupBy(finding => finding.IsWarning, finding => finding.Remark)
            .SelectMany(LikeRemarks.OnceForAllLevels, (kind, remark) => new Finding(remark, kind.Key));
    }

    private static ValueFindings? Examine(InputVariable variable, CancellationToken cancellation) =>
        variable.Source.Examine(Enumerable.Range(0, variable.Description.Scenes.Count), cancellation);

    private static IEnumerable<Finding> OfVariable(InputVariable variable, bool isOneOfSeveral, CancellationToken cancellation)
    {
        if (Examine(variable, cancellation) is not { } found)
        {
            yield break;
        }

        if (found.NothingLeft is { } cause)
        {
            throw Refusal.Of(variable.Name, $"no observation is left. {cause}");
        }

        if (found.Doubts is [var doubt, ..])
        {
            throw Refusal.Of(variable.Name, doubt);
        }

        Remark Named(Remark remark) => isOneOfSeveral ? Remark.Of($"{variable.Name}: {remark}") : remark;
        var warnings = found.Warnings.Select(Named).Select(Finding.Warning);
        var losses = found.Losses.Select(Named).Select(Finding.Note);
        foreach (var finding in warnings.Concat(losses))
        {
            yield return finding;
        }

        if (variable is { Transform: Transform.Log, ChoseTransform: true })
        {
            yield return Finding.Note(TransformChoice.Describe(variable.Description));
        }

        if (variable.Transform == Transform.Log && found.NotPositive > 0)
        {
            yield return Finding.Warning(TransformChoice.WithoutLogarithms(variable.Name, found.NotPositive, found.Usable));
        }
    }

    private static IEnumerable<Finding> OfBackground(InputVariable main, string name, CancellationToken cancellation)
    {
        if (main.Background is not { } background)
        {
            yield break;
        }

        yield return Finding.Note(background.Description.Decoding[0]);
        foreach (var warning in BackgroundCheck.Run(main, background, name, cancellation))
        {
            yield return Finding.Warning(warning);
        }
    }
}
