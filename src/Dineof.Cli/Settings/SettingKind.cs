namespace Dineof.Cli.Settings;

/// <summary>How a setting's value is written in JSON.</summary>
internal enum SettingKind
{
    Text,
    Number,
    Flag,
}
