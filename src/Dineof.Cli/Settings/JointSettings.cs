using Dineof.Scenes;

namespace Dineof.Cli.Settings;

/// <summary>The settings of further variables. The first transform and mask belong to the first <c>--with</c>, and so on.</summary>
internal static class JointSettings
{
    private const string NoMask = "none";

    public static readonly Setting<IReadOnlyList<string>> With =
        Define.Paths("with", "INPUT", "A further variable, on any grid, fitted jointly at the main one's times. May repeat.");

    public static readonly Setting<IReadOnlyList<Transform>> Transforms =
        Define.Choice("with-transform", "The transform of each --with, in the same order.", Transform.None).Repeated();

    public static readonly Setting<IReadOnlyList<string?>> Masks =
        Define.Path("with-mask", "FILE[#VAR]|none", "The land mask of each --with, in the same order.", NoMask).Repeated();

    public static readonly IReadOnlyList<Setting> All = [With, Transforms, Masks];

    public static IReadOnlyList<(string Input, Transform Transform, string? Mask)> Variables(SettingValues values)
    {
        var inputs = values.Get(With);
        var transforms = OneEach(values, Transforms, inputs.Count);
        var masks = OneEach(values, Masks, inputs.Count).Select(mask => mask is not null && Masks.IsPath(mask) ? mask : null);
        return [.. inputs.Zip(transforms, masks)];
    }

    private static IReadOnlyList<T> OneEach<T>(SettingValues values, Setting<IReadOnlyList<T>> setting, int count)
    {
        var given = values.Get(setting);
        return given.Count == count ? given
            : given.Count == 0 ? new T[count]
            : throw new InvalidInputException(
                $"There are {given.Count} of {setting.Option} for {count} of --with. Give one for each, in order, "
                + "with 'none' where it has none.");
    }
}
