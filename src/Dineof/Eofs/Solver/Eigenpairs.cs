namespace Dineof.Eofs.Solver;

/// <summary>Leading eigenvalues, falling, with their unit vectors.</summary>
internal sealed record Eigenpairs(double[] Values, double[][] Vectors, bool Converged);
