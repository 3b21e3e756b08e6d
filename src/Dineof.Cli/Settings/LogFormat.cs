namespace Dineof.Cli.Settings;

internal enum LogFormat
{
    Text,
    Json,
}
