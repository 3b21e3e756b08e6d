namespace Dineof.Reports.Plots;

internal sealed record Tick(double Position, string Label);
