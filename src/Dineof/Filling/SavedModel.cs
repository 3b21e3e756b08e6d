using Dineof.Errors;
using Dineof.Scenes;

namespace Dineof.Filling;

/// <summary>A stored <see cref="FillModel"/>, checked against the variables that it is about to fill.</summary>
internal sealed class SavedModel
{
    public SavedModel(FillModel model, IReadOnlyList<FillVariable> variables)
    {
        var saved = model.Modes.Variables;
        if (saved.Count != variables.Count)
        {
            throw new InvalidInputException($"The saved modes are of {saved.Count} variable(s), but {variables.Count} were given.");
        }

        foreach (var (modes, variable) in saved.Zip(variables).Where(pair => (pair.First.Rows, pair.First.Columns) != (pair.Second.Series.Rows, pair.Second.Series.Columns)))
        {
            throw new InvalidInputException(
                $"The saved modes are {modes.Rows} by {modes.Columns} pixels, but {variable.Name} is {variable.Series.Rows} by {variable.Series.Columns}.");
        }

        Model = model;
        Parameters = new(model.Parameters);
        Calibrated = Calibrated.From(Parameters, saved.Count);
        Units = [.. Parameters.Numbers("offset", saved.Count).Zip(saved, (offset, modes) => (offset, modes.Scale))];
        Search = new([], [.. Parameters.Numbers("cv_rms", saved.Count).Select(rms => (0L, rms < 0 ? double.NaN : rms))]);
    }

    public FillModel Model { get; }

    public StoredParameters Parameters { get; }

    public Calibrated Calibrated { get; }

    /// <summary>How each variable was centred and scaled.</summary>
    public IReadOnlyList<(double Offset, double Scale)> Units { get; }

    /// <summary>The cross-validation errors of the fit that the model came from.</summary>
    public SearchOutcome Search { get; }

    /// <summary>What a model stores about its units and its cross-validation. An error that was not measured is -1.</summary>
    public static IEnumerable<KeyValuePair<string, double[]>> ToParameters(FillContext context, SearchOutcome search) =>
    [
        new("offset", [.. context.Field.Parts.Select(part => part.Offset)]),
        new("cv_rms", [.. search.Scores.Select(score => double.IsFinite(score.Rms) ? score.Rms : -1)]),
    ];

    /// <summary>The variables with the modes' sea masks and transforms.</summary>
    public IReadOnlyList<FillVariable> OnItsSea(IReadOnlyList<FillVariable> variables) => [.. variables.Zip(Model.Modes.Variables, (variable, modes) => variable with
    {
        Series = new SceneSeries(modes.Rows, modes.Columns, variable.Series.Scenes, variable.Series.Days, [.. modes.Mean.Select(float.IsFinite)]),
        Transform = modes.Transform,
    })];
}
