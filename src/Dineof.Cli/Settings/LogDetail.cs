namespace Dineof.Cli.Settings;

internal enum LogDetail
{
    Debug,
    Info,
    Warning,
    Error,
}
