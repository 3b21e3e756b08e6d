namespace Dineof.Cli.Settings;

/// <summary>The settings that every command has. None of them changes a result, so none is recorded in the outputs.</summary>
internal static class CommonSettings
{
    public static readonly Setting<string?> Config =
        Define.Text("config", "FILE", "A JSON file of settings. The command line and DINEOF_ variables win over it.");

    public static readonly Setting<LogFormat> LogFormat =
        Define.Choice(
            "log-format", "The form of the log on standard error: lines for people, or one JSON object a line.", Settings.LogFormat.Text);

    public static readonly Setting<LogDetail> LogLevel =
        Define.Choice("log-level", "The least important messages logged. Above info, progress is not shown either.", LogDetail.Info);

    public static readonly IReadOnlyList<Setting> All = [Config, LogFormat, LogLevel];
}
