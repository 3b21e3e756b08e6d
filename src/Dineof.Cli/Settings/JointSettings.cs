using Dineof.Scenes;
using Dineof.Workflows;

namespace Dineof.Cli.Settings;

/// <summary>The settings of further variables. The first transform and mask belong to the first <c>--with</c>, and so on.</summary>
internal static class JointSettings
{
    private const string NoMask = "none";

    public static readonly Setting<IReadOnlyList<string>> With =
        Define.Paths("with", "INPUT", "A further variable, on any grid, fitted jointly at the main one's times. May repeat.");

    public static readonly Setting<IReadOnlyList<TransformSetting>> Transforms =
        Define.Choice("with-transform", "The transform of each --with, in the same order.", TransformSetting.Auto).Repeated();

    public static readonly Setting<IReadOnlyList<string?>> Masks =
        Define.Path("with-mask", "FILE[#VAR]|none", "The land mask of each --with, in the same order.", NoMask).Repeated();

    public static readonly IReadOnlyList<Setting> All = [With, Transforms, Masks];

    public static IReadOnlyList<FurtherInput> ToInputs(SettingValues values)
    {
        var paths = values.Get(With);
        var transforms = NoneOrOneEach(values, Transforms, paths.Count);
        var masks = NoneOrOneEach(values, Masks, paths.Count);
        return
        [
            .. paths.Select((path, index) => new FurtherInput(path)
            {
                Transform = transforms.Count > 0 ? transforms[index].ToTransform() : null,
                Mask = masks.ElementAtOrDefault(index) is { } mask && Masks.IsPath(mask) ? mask : null,
            }),
        ];
    }

    private static IReadOnlyList<T> NoneOrOneEach<T>(SettingValues values, Setting<IReadOnlyList<T>> setting, int count)
    {
        var given = values.Get(setting);
        return given.Count == 0 || given.Count == count ? given : throw new InvalidInputException(
            $"There are {given.Count} of {setting.Option} for {count} of --with. Give one for each, in order, "
            + "with 'none' where it has none.");
    }
}
