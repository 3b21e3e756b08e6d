namespace Dineof.Validation;

/// <summary>Gives a fitted method's estimates at the given pixels of a scene. It may be called from several threads.</summary>
internal delegate Estimates Estimator(int scene, int[] pixels);
