using System.Numerics.Tensors;

namespace Dineof.Filling.Multiscale.Spatial;

/// <summary>
/// The variogram of a <see cref="SpatialModel"/> in open water: γ(h) = noise + ∫ S(k) (1 - cos k·h) dk / 4π², where the spectrum S is
/// the inverse of the precision. The integral is a sum over cells of wavenumbers, which shrink towards k = 0 where S is steep.
/// </summary>
internal static class ModelVariogram
{
    /// <summary>Along each axis, so many cells lie between 0 and π, and each inner edge is this share of the next.</summary>
    private const int CellsOfAxis = 18;
    private const double Shrinking = 0.68;

    /// <summary>S is even, so half of the plane is enough.</summary>
    private static readonly (Band Down, Band Right)[] Cells =
        [.. from down in Bands() from right in Bands().Concat(Bands().Select(band => band.Mirrored)) select (down, right)];

    /// <summary>For each direction, what a link of weight 1 adds to A at the middle of each cell.</summary>
    private static readonly float[][] OfLinks = Array.ConvertAll(Lag.Directions, link => Array.ConvertAll(
        Cells, cell => (float)(2 - (2 * Math.Cos((link.Down * cell.Down.Middle) + (link.Right * cell.Right.Middle))))));

    /// <summary>For each lag, the weight of each cell's S.</summary>
    private static readonly float[][] OfLags = Array.ConvertAll(Lag.All, lag => Array.ConvertAll(Cells, cell => Weight(lag, cell)));

    /// <summary>At each of <see cref="Lag.All"/>.</summary>
    public static double[] Of(SpatialModel model)
    {
        Span<float> laplacian = stackalloc float[Cells.Length], spectrum = stackalloc float[Cells.Length];
        foreach (var (weight, ofLink) in model.Links().Zip(OfLinks))
        {
            TensorPrimitives.MultiplyAdd(ofLink, (float)weight, laplacian, laplacian);
        }

        TensorPrimitives.Multiply(laplacian, (float)model.Smoothness, spectrum);
        TensorPrimitives.Add(spectrum, 1, spectrum);
        TensorPrimitives.AddMultiply(laplacian, (float)model.Fading, spectrum, spectrum);
        TensorPrimitives.Reciprocal(spectrum, spectrum);
        var variogram = new double[OfLags.Length];
        for (var lag = 0; lag < variogram.Length; lag++)
        {
            variogram[lag] = model.Noise + TensorPrimitives.Dot(spectrum, OfLags[lag]);
        }

        return variogram;
    }

    private static IEnumerable<Band> Bands()
    {
        static double Edge(int number) => number == 0 ? 0 : Math.PI * Math.Pow(Shrinking, CellsOfAxis - number);
        return Enumerable.Range(0, CellsOfAxis).Select(band => new Band((Edge(band) + Edge(band + 1)) / 2, Edge(band + 1) - Edge(band)));
    }

    /// <summary>The cosine is averaged over the cell, as at a long lag it goes round many times there.</summary>
    private static float Weight(Lag lag, (Band Down, Band Right) cell)
    {
        static double Sinc(double x) => x == 0 ? 1 : Math.Sin(x) / x;
        var (down, right) = cell;
        var damping = Sinc(lag.Down * down.Width / 2) * Sinc(lag.Right * right.Width / 2);
        var meanCosine = damping * Math.Cos((lag.Down * down.Middle) + (lag.Right * right.Middle));
        return (float)((1 - meanCosine) * down.Width * right.Width / (2 * Math.PI * Math.PI));
    }

    /// <summary>A range of wavenumbers along one axis, in radians a pixel.</summary>
    private readonly record struct Band(double Middle, double Width)
    {
        public Band Mirrored => new(-Middle, Width);
    }
}
