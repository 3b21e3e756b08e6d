using Dineof.Common;
using Dineof.Filling;
using Dineof.Filling.Fitting;
using Dineof.Formats.Model;
using Dineof.Formats.Modes;
using Dineof.Scenes;
using Dineof.Workflows.Observations;
using Dineof.Workflows.Running;

namespace Dineof.Workflows.Fill;

/// <summary>The modes of an earlier fill, checked against the job that is to use them.</summary>
internal static class SavedModesFile
{
    /// <summary>Leaves nothing to be chosen that the earlier fill has settled.</summary>
    public static InputOptions AsFitted(string path, InputOptions input)
    {
        var model = ModesFile.Read(path);
        return input.WithTransforms([.. model.Modes.Variables.Select(variable => variable.Transform)]) with
        {
            TrustsBackground = SavedModel.HasBackground(model),
        };
    }

    public static FillModel Read(string path, FillRecipe recipe, OpenedInputs inputs, JobRun run)
    {
        Require.That(
            !recipe.Tiles.IsOn,
            $"{FillSettings.SavedModes.Name} does not work in tiles or time windows. "
            + $"Fill fewer scenes at a time with {OptionNames.From} and {OptionNames.To}.");

        var model = ModesFile.Read(path, inputs.Descriptions);
        Transform?[] given = [recipe.Input.Transform, .. recipe.Input.With.Select(further => further.Transform)];
        foreach (var (index, saved) in model.Modes.Variables.Index())
        {
            if (given[index] is { } asked && asked != saved.Transform)
            {
                var option = index == 0 ? OptionNames.Transform : JointSettings.Transforms.Name;
                throw Refusal.OfOption(
                    $"these modes were fitted with the transform '{ValueParsers.Spell(saved.Transform)}'. "
                    + $"Leave out {option}, or fit new ones.",
                    path);
            }
        }

        foreach (var option in OnlyForFitting(recipe))
        {
            run.Warn($"{option} has no effect with {FillSettings.SavedModes.Name}, which fits nothing.");
        }

        return model;
    }

    private static ChosenOptions OnlyForFitting(FillRecipe recipe)
    {
        var fill = recipe.Fill;
        var usual = new FillOptions();
        return new()
        {
            { FitSettings.Method.Name, fill.Method != usual.Method },
            { FitSettings.CrossValidation.Name, fill.CrossValidation != usual.CrossValidation },
            { FitSettings.CrossValidationMask.Name, recipe.Input.CrossValidationMask is not null },
            { FitSettings.MaxModes.Name, fill.MaxModes != usual.MaxModes },
            { FitSettings.Modes.Name, fill.Modes is not null },
            { FitSettings.FilterAlpha.Name, fill.FilterAlpha is not null },
            { FitSettings.FilterSteps.Name, fill.FilterSteps != usual.FilterSteps },
            { FitSettings.Seed.Name, fill.Seed != usual.Seed && recipe.Product.Members == 0 },
        };
    }
}
