using Dineof.Kernels;

namespace Dineof.Workflows;

/// <summary>What this build is.</summary>
public static class About
{
    /// <summary>The version that outputs record.</summary>
    public static string Version { get; } = typeof(About).Assembly.GetName().Version?.ToString(3) ?? "";

    /// <summary>The provider of the small dense algebra: <c>OpenBLAS</c> where its wrapper is found, or else <c>managed</c>.</summary>
    public static string Algebra => DenseAlgebra.ProviderName;
}
