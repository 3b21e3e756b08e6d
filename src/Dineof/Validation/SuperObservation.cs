namespace Dineof.Validation;

/// <summary>The mean anomaly of the observations in a square of pixels, placed at their centroid.</summary>
internal readonly record struct SuperObservation(float Row, float Column, float Days, float Anomaly);
