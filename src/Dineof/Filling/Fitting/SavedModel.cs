using Dineof.Filling.Context;
using Dineof.Filling.Errors;
using Dineof.Filling.Packing;
using Dineof.Kernels;

namespace Dineof.Filling.Fitting;

/// <summary>A stored <see cref="FillModel"/>, checked against the variables that it is about to fill.</summary>
internal sealed class SavedModel
{
    private const string NoiseName = "noise_variance", OffsetName = "offset", CvRmsName = "cv_rms", BackgroundName = "has_background";

    public static bool HasBackground(FillModel model) => model.Parameters.ContainsKey(BackgroundName);

    /// <summary>Stands for an error that could not be measured, as stored numbers must be finite.</summary>
    private const double NotMeasured = -1;

    public SavedModel(FillModel model, IReadOnlyList<FillVariable> variables)
    {
        var saved = model.Modes.Variables;
        if (model.Parameters.Count == 0)
        {
            throw new InvalidInputException(
                "These modes are of a fill in tiles, and carry no error calibration. " +
                "Save the modes of a fill that was done whole.");
        }

        if (saved.Count != variables.Count)
        {
            throw new InvalidInputException($"The saved modes are of {saved.Count} variable(s), but {variables.Count} were given.");
        }

        foreach (var (modes, (series, name)) in saved.Zip(variables.Select(variable => (variable.Series, variable.Name))))
        {
            if ((modes.Rows, modes.Columns) != (series.Rows, series.Columns))
            {
                throw new InvalidInputException(
                    $"The saved modes are {modes.Rows} by {modes.Columns} pixels, but {name} is {series.Rows} by {series.Columns}.");
            }
        }

        if (HasBackground(model) != (variables[0].Background is not null))
        {
            throw new InvalidInputException(variables[0].Background is null
                ? "The saved modes are of departures from a background. Give that background again."
                : "The saved modes were fitted without a background. Leave it out, or fit new ones.");
        }

        Model = model;
        Parameters = new(model.Parameters);
        Calibrated = Calibrated.From(Parameters, saved.Count);
        Noise = [.. Parameters.Numbers(NoiseName, saved.Count).Select(noise => Math.Max(noise, Residuals.Floor))];
        Units = [.. Parameters.Numbers(OffsetName, saved.Count).Zip(saved, (offset, modes) => (offset, modes.Scale))];
        Search = new([], [.. Parameters.Numbers(CvRmsName, saved.Count).Select(rms => (0L, rms < 0 ? double.NaN : rms))]);
    }

    public FillModel Model { get; }

    public StoredParameters Parameters { get; }

    public Calibrated Calibrated { get; }

    /// <summary>Each variable's μ².</summary>
    public double[] Noise { get; }

    /// <summary>How each variable was centred and scaled.</summary>
    public IReadOnlyList<(double Offset, double Scale)> Units { get; }

    /// <summary>The cross-validation errors of the fit that the model came from.</summary>
    public SearchOutcome Search { get; }

    /// <summary>What a model stores besides its method's own settings.</summary>
    public static IEnumerable<KeyValuePair<string, double[]>> ToParameters(
        FillContext context, SearchOutcome search, Calibrated calibrated, double[] noise) =>
    [
        .. calibrated.ToParameters(),
        new(NoiseName, noise),
        new(OffsetName, [.. context.Field.Parts.Select(part => part.Offset)]),
        new(CvRmsName, [.. search.Scores.Select(score => double.IsFinite(score.Rms) ? score.Rms : NotMeasured)]),
        .. context.Field.Parts[0].Variable.Background is null ? [] : new Dictionary<string, double[]> { [BackgroundName] = [1] },
    ];

    /// <summary>The packed pixels of a field that the modes cover.</summary>
    public uint[] KnownPixels(PackedField field)
    {
        var known = new uint[field.Observed[0].Length];
        foreach (var (modes, part) in Model.Modes.Variables.Zip(field.Parts))
        {
            foreach (var i in Enumerable.Range(0, part.Count).Where(i => float.IsFinite(modes.Mean[part.Pixels[i]])))
            {
                known.Set(part.Start + i);
            }
        }

        return known;
    }

    /// <summary>The variables with the modes' transforms and sea mask. Their own sea is added if asked for.</summary>
    public FillVariable[] Adapt(IReadOnlyList<FillVariable> variables, bool keepOwnSea) =>
        [.. variables.Zip(Model.Modes.Variables, (variable, modes) => Adapt(variable, modes, keepOwnSea))];

    private static FillVariable Adapt(FillVariable variable, SpatialModes modes, bool keepOwnSea)
    {
        var series = variable.Series;
        bool[] sea = [.. modes.Mean.Zip(series.SeaMask, (mean, own) => float.IsFinite(mean) || (keepOwnSea && own))];
        return variable with { Series = series.WithSea(sea), Transform = modes.Transform };
    }
}
