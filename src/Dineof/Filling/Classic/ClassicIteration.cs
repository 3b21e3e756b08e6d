using Dineof.Filling.Context;
using Dineof.Filling.Modes;

namespace Dineof.Filling.Classic;

/// <summary>The truncated-SVD iteration of Beckers and Rixen (2003), about one scalar mean.</summary>
internal sealed class ClassicIteration
{
    /// <summary>The subspace starts at random, and each pass brings it nearer to the leading modes. A judgement.</summary>
    private const int PassesToSettle = 4;

    private readonly FillContext _context;
    private readonly ResidentPanels _panels;
    private readonly TruncatedSvd _svd;

    /// <summary>Starts from whatever the gaps hold.</summary>
    public ClassicIteration(FillContext context, ResidentPanels panels, int modes, double filterAlpha)
    {
        _context = context;
        _panels = panels;
        panels.Load();
        _svd = TruncatedSvd.OfFitted(context, context.Field.Values, modes, filterAlpha, panels);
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
        _panels.Store();
        return changes;
    }

    /// <summary>The modes of the field as it is.</summary>
    public PackedModes Modes()
    {
        _svd.Settle(1);
        return PackedModes.From(_svd, _context, _context.Field.Values, new float[_context.Field.Width]);
    }
}
