namespace Dineof.Eofs;

/// <summary>A map, row by row with NaN on land, or a time series. It is complex if the analysis was.</summary>
public sealed class EofValues
{
    internal EofValues(double[] real, double[]? imaginary)
    {
        Real = real;
        Imaginary = imaginary;
    }

    /// <summary>The values, or their real parts.</summary>
    public double[] Real { get; }

    /// <summary>The imaginary parts; null in a real analysis.</summary>
    public double[]? Imaginary { get; }

    /// <summary>Each value's modulus.</summary>
    public double[] Amplitude() => [.. Real.Select((real, i) => double.Hypot(real, Imaginary?[i] ?? 0))];

    /// <summary>Each value's argument in degrees, from -180 to 180.</summary>
    public double[] Phase() => [.. Real.Select((real, i) => double.RadiansToDegrees(Math.Atan2(Imaginary?[i] ?? 0, real)))];
}
