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
        return input.WithTransforms(ModesFile.ReadTransforms(path)) with
        {
            TrustsBackground = SavedModel.HasBackground(model),
        };
    }

    public static FillModel Read(string path, FillJob job, OpenedInputs inputs, JobRun run)
    {
        Require.That(
            !job.Tiles.IsOn,
            $"{FillSettings.SavedModes.Name} does not work in tiles or time windows. "
            + $"Fill fewer scenes at a time with {OptionNames.From} and {OptionNames.To}.");

        var model = ModesFile.Read(path, inputs.Descriptions);
        Transform?[] given = [job.Input.Transform, .. job.Input.With.Select(further => further.Transform)];
        var variables = inputs.Descriptions.Zip(model.Modes.Variables).ByVariable(level => level.First);
        foreach (var (index, saved) in variables.SelectMany((levels, index) => levels.Select(level => (index, level.Second))))
        {
            if (given.ElementAtOrDefault(index) is { } asked && asked != saved.Transform)
            {
                var option = index == 0 ? OptionNames.Transform : JointSettings.Transforms.Name;
                throw Refusal.OfOption(
                    $"these modes were fitted with the transform '{ValueParsers.Spell(saved.Transform)}'. "
                    + $"Leave out {option}, or fit new ones.",
                    path);
            }
        }

        // Members are still drawn from the seed.
        var unused = job.Product.Members == 0 ? job : job with { Fill = job.Fill with { Seed = new FillOptions().Seed } };
        foreach (var option in FillJob.Options.Chosen(unused, OptionScope.OnlyNewModes))
        {
            run.Warn($"{option} has no effect with {FillSettings.SavedModes.Name}, which fits nothing.");
        }

        return model;
    }
}
