namespace Dineof.Workflows.Daily;

internal sealed record SkippedFile(string File, string Cause);
