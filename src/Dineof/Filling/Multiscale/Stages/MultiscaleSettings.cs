using Dineof.Filling.Multiscale.Correction;
using Dineof.Filling.Multiscale.Rounds;

namespace Dineof.Filling.Multiscale.Stages;

/// <summary>What the search chooses, and a later update takes over.</summary>
/// <param name="Ladder">The rounds.</param>
/// <param name="Corrections">One for each variable.</param>
internal sealed record MultiscaleSettings(ModeLadder Ladder, IReadOnlyList<CorrectionModel> Corrections)
{
    private const string RoundsName = "multiscale_rounds", StepsName = "multiscale_spatial_steps";

    /// <summary>A damaged file must not ask for endless work.</summary>
    private const int MostRounds = 100;

    /// <summary>The most steps of the spatial step's solver. With none, as in a model of formats 1 and 2, the extension stands.</summary>
    public int SpatialSteps { get; init; }

    /// <summary>For each variable, its kriging and combination. Null until that is learnt, for a short series, and in format 1.</summary>
    public IReadOnlyList<TimeSettings>? Time { get; init; }

    public static bool AreIn(StoredParameters parameters) => parameters.Has(RoundsName);

    /// <summary>The saved modes are there from the start, so every round uses all of them. None is rough.</summary>
    public static MultiscaleSettings From(StoredParameters parameters, int modes, int variables)
    {
        var rounds = (int)Math.Clamp(parameters.Number(RoundsName), 1, MostRounds);
        var corrections = Enumerable.Range(0, variables).Select(variable => StoredCorrection.Read(parameters, variable));
        return new(new([.. Enumerable.Repeat(modes, rounds)]), [.. corrections])
        {
            SpatialSteps = parameters.Has(StepsName) ? (int)Math.Clamp(parameters.Number(StepsName), 0, MostRounds) : 0,
            Time = StoredTime.Read(parameters, variables),
        };
    }

    public Dictionary<string, double[]> ToParameters() =>
        new(
        [
            .. Corrections.Select(StoredCorrection.Write),
            new(RoundsName, [Ladder.PlainRounds]),
            new(StepsName, [SpatialSteps]),
            .. (Time ?? []).SelectMany(StoredTime.Write),
        ]);
}
