namespace Dineof.Formats.Products;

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
