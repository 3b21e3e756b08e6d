using Dineof.Formats.Reading;

namespace Dineof.Formats.Values;

/// <summary>Part of one scene, as a sample of its series.</summary>
/// <param name="Values">The observations that pass the quality rules, whether or not they lie in the valid range.</param>
/// <param name="Valid">Its file's valid range.</param>
internal sealed record SamplePatch(float[] Values, ValidRange Valid);
