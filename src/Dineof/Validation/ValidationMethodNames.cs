namespace Dineof.Validation;

/// <summary>What the methods are called.</summary>
public static class ValidationMethodNames
{
    /// <summary>In settings and result files.</summary>
    public static string Key(this ValidationMethod method) => Names(method).Key;

    /// <summary>In tables and pictures.</summary>
    public static string Title(this ValidationMethod method) => Names(method).Title;

    private static (string Key, string Title) Names(ValidationMethod method) => method switch
    {
        ValidationMethod.Multiscale => ("multiscale", "Multiscale"),
        ValidationMethod.Classic => ("classic", "Classic DINEOF"),
        ValidationMethod.EofOi => ("eof-oi", "EOF-based OI"),
        ValidationMethod.PrescribedOi => ("oi", "Prescribed OI"),
        ValidationMethod.PixelMean => ("mean", "Pixel mean"),
        ValidationMethod.Linear => ("linear", "Linear in time"),
        ValidationMethod.MeanCycle => ("cycle", "Mean cycle"),
        _ => throw new ArgumentOutOfRangeException(nameof(method)),
    };
}
