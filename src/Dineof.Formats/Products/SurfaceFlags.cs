namespace Dineof.Formats.Products;

/// <summary>A variable whose bits tell the surface. The bits given here count where its own <c>flag_meanings</c> name none.</summary>
/// <param name="Variable">Its name.</param>
/// <param name="Land">The bits for land.</param>
/// <param name="Ice">The bits for ice.</param>
/// <param name="IsComplete">True where it is set at every pixel, observed or not, so that it can serve as the sea mask.</param>
internal sealed record SurfaceFlags(string Variable, int Land, int Ice, bool IsComplete)
{
    /// <summary>The bits for sea, lakes and rivers. A cell that has one is not land, even if it has a shore too.</summary>
    public int Water { get; init; }
}
