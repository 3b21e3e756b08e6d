using Dineof.Filling.Context;
using Dineof.Filling.Errors;
using Dineof.Filling.Fitting;
using Dineof.Filling.Multiscale.Combining;
using Dineof.Filling.Multiscale.Stages;

namespace Dineof.Filling.Multiscale.Search;

/// <summary>
/// What one search has learnt, for other fills. One of the same sea takes it as it is. One of a sea nearby takes it as a guide: the
/// cycle and the combination carry over, but the ladder, the correction and the errors do not. With those of deep water, the 95%
/// intervals on Florida's shelf held 83%. So a guided search still draws its folds of clouds.
/// </summary>
/// <param name="FittedScenes">How many scenes were clear enough for the modes.</param>
/// <param name="Settings">What was chosen.</param>
/// <param name="InEmptyScenes">How the errors go together in scenes that show nothing, which only folds of outages tell.</param>
internal sealed record SharedSearch(int FittedScenes, MultiscaleSettings Settings, ErrorPairs InEmptyScenes)
{
    /// <summary>The names are part of a plan's format.</summary>
    private const string ScenesName = "fitted_scenes", PairsName = "error_pairs";

    /// <summary>A fill can use the search of a series with up to so many times more or fewer clear scenes. A judgement.</summary>
    private const int ScenesFactor = 2;

    /// <summary>What was measured, which holds only in the sea that was searched. Null in a guide.</summary>
    public (SearchOutcome Outcome, Calibrated Calibrated)? InSameSea { get; init; }

    public static SharedSearch ReadGuide(IReadOnlyDictionary<string, double[]> numbers, int variables) =>
        new((int)numbers[ScenesName][0], MultiscaleSettings.From(new(numbers), modes: 1, variables), new(numbers[PairsName]));

    public bool Suits(FillContext context) =>
        !context.IsShort
        && context.Field.Parts.Count == Settings.Corrections.Count
        && Math.Max(context.Fitted.Length, FittedScenes) <= ScenesFactor * Math.Min(context.Fitted.Length, FittedScenes);

    /// <summary>
    /// The weights of the combination scatter over their whole range from one tile to the next, so another sea takes half of them. A sea
    /// that is mostly clear has next to no lasting gaps, and must not set their weight at all.
    /// </summary>
    public Dictionary<string, double[]> WriteGuide()
    {
        static TimeSettings ForOthers(TimeSettings own)
        {
            var (edge, deep, _, _) = own.Combination.Weights;
            var weights = CombinationTraining.Untested with { Edge = edge / 2, Deep = deep / 2 };
            return own with { Combination = own.Combination with { Weights = weights } };
        }

        var settings = Settings with { Time = Settings.Time?.Select(ForOthers).ToArray() };
        return new(settings.ToParameters()) { [ScenesName] = [FittedScenes], [PairsName] = InEmptyScenes.Numbers };
    }
}
