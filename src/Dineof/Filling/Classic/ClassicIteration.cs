using Dineof.Filling.Context;
using Dineof.Filling.Modes;

namespace Dineof.Filling.Classic;

/// <summary>The truncated-SVD iteration of Beckers and Rixen (2003), about one scalar mean.</summary>
internal sealed class ClassicIteration
{
    private const int PassesToSettle = 4;

    private readonly FillContext _context;
    private readonly ResidentPanels _tiles;
    private readonly TruncatedSvd _svd;

    /// <summary>Starts from whatever the gaps hold.</summary>
    public ClassicIteration(FillContext context, ResidentPanels tiles, int modes, double filterAlpha)
    {
        (_context, _tiles) = (context, tiles);
        tiles.Load();
        _svd = TruncatedSvd.OfFitted(context, context.Field.Values, modes, filterAlpha, tiles);
        _svd.Settle(PassesToSettle);
    }

    /// <summary>
    /// Iterates with so many modes until the RMS change in the gaps is under the tolerance. Packed values have unit variance.
    /// </summary>
    /// <returns>That change in each round. The last is above the tolerance if the round limit ended the iteration.</returns>
    public List<double> Converge(int modes, double tolerance, int mostRounds)
    {
        var field = _context.Field;
        var gaps = _context.Fitted.Sum(scene => (long)field.SeaPixels - field.CountObserved(scene));
        _svd.Resize(modes);
        List<double> changes = new(Math.Min(mostRounds, 1000));
        do
        {
            changes.Add(Math.Sqrt(_svd.Round() / Math.Max(1, gaps)));
        }
        while (changes[^1] > tolerance && changes.Count < mostRounds);
        _tiles.Store();
        return changes;
    }

    public PackedModes Modes()
    {
        _svd.Settle(1);
        return PackedModes.From(_svd, _context, _context.Field.Values, new float[_context.Field.Width]);
    }
}
