namespace Dineof.Cli.Daily;

internal sealed record SkippedFile(string File, string Cause);
