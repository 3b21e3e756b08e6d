using Dineof.Formats.Model;

namespace Dineof.Formats.Products;

/// <summary>What is known about a family of files. A file can belong to several, as a GHRSST product served by ERDDAP does.</summary>
/// <param name="Name">What messages call it.</param>
/// <param name="Signs">Any one of these identifies it.</param>
/// <param name="MainVariables">The variables that hold its measurement. The other rules apply to these.</param>
internal sealed record Product(string Name, ProductSign[] Signs, string[] MainVariables)
{
    /// <summary>Corrected forms of the measurement, to which the quality and surface rules apply too, but not the bias.</summary>
    public string[] Variants { get; init; } = [];

    public QualityScale? Quality { get; init; }

    /// <summary>The variable with each pixel's estimated bias.</summary>
    public string? Bias { get; init; }

    public SurfaceFlags? Flags { get; init; }
}

/// <summary>A global attribute that contains some text; or, with no text, the presence of a variable.</summary>
internal sealed record ProductSign(string Name, string? Contains = null)
{
    public bool IsIn(Attributes globals, Func<string, bool> hasVariable) =>
        Contains is null ? hasVariable(Name) : globals.Text(Name)?.Contains(Contains, StringComparison.OrdinalIgnoreCase) == true;
}

/// <summary>A variable that grades each pixel.</summary>
/// <param name="Variable">Its name, in which * stands for the main variable's.</param>
/// <param name="Best">The value of the best pixels, which GHRSST calls level 5.</param>
/// <param name="Step">The change in value from one level to the next better.</param>
internal sealed record QualityScale(string Variable, int Best, int Step)
{
    /// <summary>GHRSST's "acceptable quality".</summary>
    public const int DefaultLevel = 4;

    public const int BestLevel = 5;

    public int ValueOf(int level) => Best - (Step * (BestLevel - level));
}

/// <summary>A variable whose bits tell the surface. The bits given here count where its own <c>flag_meanings</c> name none.</summary>
/// <param name="Variable">Its name.</param>
/// <param name="Land">The bits for land.</param>
/// <param name="Ice">The bits for ice.</param>
/// <param name="IsComplete">True where it is set at every pixel, observed or not, so that it can serve as the sea mask.</param>
internal sealed record SurfaceFlags(string Variable, int Land, int Ice, bool IsComplete);
