namespace Dineof.Scenes;

/// <summary>A series with the other maps of a <see cref="WeighedScene"/> for each scene. They are null where it has none.</summary>
internal sealed record WeighedSeries(SceneSeries Series, float[][]? Errors, float[][]? Shifts);
