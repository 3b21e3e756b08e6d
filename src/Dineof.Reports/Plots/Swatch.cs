using OxyPlot;

namespace Dineof.Reports.Plots;

/// <summary>One entry of a picture's key.</summary>
internal sealed record Swatch(string Label, OxyColor Colour);
