using Dineof.Scenes;

namespace Dineof.Cli.Settings;

/// <summary>A <see cref="Transform"/> as users ask for it, who may leave the choice to the job.</summary>
internal enum TransformSetting
{
    Auto,
    None,
    Log,
}

internal static class TransformSettings
{
    public static Transform? ToTransform(this TransformSetting setting) => setting switch
    {
        TransformSetting.None => Transform.None,
        TransformSetting.Log => Transform.Log,
        _ => null,
    };
}
