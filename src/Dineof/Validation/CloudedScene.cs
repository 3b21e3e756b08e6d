namespace Dineof.Validation;

/// <summary>A scene's cloud cover without virtual clouds, and with them on average over the repeats.</summary>
internal sealed record CloudedScene(int Scene, double CoverBefore, double CoverAfter);
