namespace Dineof.Validation;

/// <summary>A method's values and standard deviations at some pixels of one scene, in the transform's units.</summary>
internal sealed record Estimates(float[] Values, float[] Errors);

/// <summary>Gives a fitted method's estimates at the given pixels of a scene. It may be called from several threads.</summary>
internal delegate Estimates Estimator(int scene, int[] pixels);
