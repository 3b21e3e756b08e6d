using Dineof.Cli.Settings;
using Dineof.Cli.Tiles;
using Dineof.Filling;
using Dineof.Formats.Modes;

namespace Dineof.Cli.Fill;

/// <summary>The modes that <c>--use-modes</c> names.</summary>
internal static class SavedModes
{
    public static readonly Setting<string?> UseModes = Define.Path(
        "use-modes",
        "FILE",
        "Fills the scenes, even a single one, by optimal interpolation on the modes.nc of an earlier fill, with no new fit.");

    private static readonly Setting[] OnlyForFitting =
    [
        FillSettings.Method, FillSettings.Cv, FillSettings.MaxModes, FillSettings.Modes,
        FillSettings.FilterAlpha, FillSettings.FilterSteps, FillSettings.Seed,
    ];

    /// <summary>Null where the setting is not given.</summary>
    public static FillModel? Read(SettingValues values, FillInputs inputs)
    {
        if (values.Get(UseModes) is not { } path)
        {
            return null;
        }

        if (TileSettings.ToTileOptions(values).IsOn)
        {
            throw new InvalidInputException(
                "--use-modes does not work in tiles or time windows. Fill fewer scenes at a time with --from and --to.");
        }

        var model = ModesFile.Read(path, inputs.Descriptions);
        for (var index = 0; index < inputs.Variables.Count; index++)
        {
            Setting setting = index == 0 ? FillSettings.Transform : JointSettings.Transforms;
            var saved = model.Modes.Variables[index].Transform;
            if (values.IsGiven(setting) && inputs.Variables[index].Transform != saved)
            {
                throw new InvalidInputException(
                    $"{path}: these modes were fitted with the transform '{ValueParsers.Spell(saved)}'. Leave out {setting.Option}, "
                    + "or fit new ones.");
            }
        }

        return model;
    }

    public static IEnumerable<string> Warnings(SettingValues values) =>
        OnlyForFitting.Where(setting => values.IsGiven(UseModes) && values.IsChanged(setting))
            .Select(setting => $"{setting.Option} has no effect with --use-modes, which fits nothing.");
}
