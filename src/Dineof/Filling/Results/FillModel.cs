namespace Dineof.Filling;

/// <summary>What a fill learnt, which is enough to fill later scenes without another search.</summary>
/// <param name="Modes">The modes.</param>
/// <param name="Parameters">
/// The chosen settings and the error calibration, as named arrays of finite numbers that are stored as they are.
/// </param>
internal sealed record FillModel(ModeSet Modes, IReadOnlyDictionary<string, double[]> Parameters);
