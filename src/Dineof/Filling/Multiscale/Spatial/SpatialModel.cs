namespace Dineof.Filling.Multiscale.Spatial;

/// <summary>
/// How a field varies in space: a Markov random field with the precision (1/ℓ² + A)(1 + β A), seen through white noise. A is minus the
/// Laplacian, stretched along one direction. With β = 0 a gap is filled as by a membrane, and with a large β as by a thin plate.
/// </summary>
/// <param name="Range">ℓ: the distance in pixels over which a departure from the scene's level fades.</param>
/// <param name="Smoothness">β: slopes carry on into a gap for about √β pixels.</param>
/// <param name="AlongRows">Above 0 where features are long along rows, and below 0 along columns.</param>
/// <param name="AlongDiagonal">The same for the diagonal that runs down and to the right, against the other.</param>
/// <param name="Noise">The variance of an observation about the field, in the units that the precision sets.</param>
internal sealed record SpatialModel(double Range, double Smoothness, double AlongRows, double AlongDiagonal, double Noise)
{
    /// <summary>The diagonal link takes at most this share from the weaker of the others, which must stay positive.</summary>
    private const double MostDiagonal = 0.9;

    /// <summary>1/ℓ².</summary>
    public double Fading => 1 / (Range * Range);

    /// <summary>
    /// The weight in A of the link in each of <see cref="Lag.Directions"/>. They make the diffusion tensor exp [[r, d], [d, -r]], whose
    /// determinant is 1, so stretching leaves the range and the smoothness as they are on average.
    /// </summary>
    public double[] Links()
    {
        var stretch = double.Hypot(AlongRows, AlongDiagonal);
        var factor = stretch > 0 ? Math.Sinh(stretch) / stretch : 1;
        var rows = Math.Cosh(stretch) + (factor * AlongRows);
        var columns = Math.Cosh(stretch) - (factor * AlongRows);
        var diagonal = Math.Min(factor * Math.Abs(AlongDiagonal), MostDiagonal * Math.Min(rows, columns));
        return [rows - diagonal, columns - diagonal, AlongDiagonal > 0 ? diagonal : 0, AlongDiagonal > 0 ? 0 : diagonal];
    }
}
