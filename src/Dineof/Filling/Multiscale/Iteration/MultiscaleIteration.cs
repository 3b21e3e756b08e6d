using Dineof.Filling.Modes;
using Dineof.Filling.Packing;
using Dineof.Filling.Withholding;
using Dineof.Kernels;

namespace Dineof.Filling.Multiscale.Iteration;

/// <summary>
/// The truncated-SVD iteration with the residual interpolated inside the loop. A round sets the gaps to R + T + G: the modes,
/// the other scenes' residuals at the same pixel, and the extension of what those two miss at the scene's observed pixels.
/// </summary>
/// <param name="space">The field, and room to work.</param>
/// <param name="saved">The modes of an earlier fit, which stand for the scenes before these; null for a new fit.</param>
internal sealed class MultiscaleIteration(Workspace space, PackedModes? saved) : IIteration
{
    /// <summary>
    /// While a rung is repeated the gaps creep the same way, so a rough round goes this share further: over-relaxation. Doing so on
    /// a new rung too saves more rounds, but cost 0.5% of accuracy on the chlorophyll series.
    /// </summary>
    public const float Overshoot = 0.7f;

    private static readonly LowRank NoModes = new([], [], [], []);

    private readonly DetailModes _modes = new(space, saved);
    private readonly BackgroundPass _background = new(space);

    /// <summary>The range of each variable's observations, within which its fills are held.</summary>
    private (float Lowest, float Highest)[] _bounds = [];

    /// <summary>Kept only from one rough round to the next, as it holds a byte for each value.</summary>
    private RoughFill? _rough;

    /// <summary>R of the last round.</summary>
    public LowRank LastModes { get; private set; } = NoModes;

    private PackedField Field => space.Field;

    public void Start()
    {
        _bounds = [.. Field.Parts.Select(ObservedRange)];
        space.Open();
        _modes.Reset();
        LastModes = NoModes;
        _rough = null;

        // All the rounds of an update are plain.
        var fill = GapFill(isRough: saved is null, overshoot: 0);
        _background.RunFirst(FirstGuess.Find(space), fill);
        fill.Extend(_bounds);
    }

    public void Round(int modes, bool isRough)
    {
        var fill = GapFill(isRough, overshoot: modes == LastModes.Loadings.Length ? Overshoot : 0);
        (LastModes, var loadings) = _modes.Fit(modes, isRough);
        _background.Run(LastModes, loadings, fill);
        fill.Extend(_bounds);
    }

    public double Rms(Holdout hidden) => hidden.Rms(space.Context.Workers);

    /// <summary>The range within which a variable's fills are held.</summary>
    public (float Lowest, float Highest) BoundsOf(int part) => _bounds[part];

    /// <summary>Adds a packed map to a scene's gaps, within the bounds.</summary>
    public void AddToGaps(int scene, float[] correction)
    {
        foreach (var (part, bounds) in Field.Parts.Zip(_bounds))
        {
            var values = part.Of(Field.Values[scene]);
            Masked.FillGapsWithin(values, values, part.Of(correction), bounds, Field.Observed[scene], part.Start);
            values[part.Count..].Clear();
        }
    }

    /// <summary>A variable with no observation, as in an update under total cloud, has no bounds.</summary>
    private (float Lowest, float Highest) ObservedRange(FieldPart part)
    {
        var ranges = space.Context.Workers.Map(
            Field.Count, scene => Masked.Range(part.Of(Field.Values[scene]), Field.Observed[scene], part.Start));
        var lowest = ranges.Select(range => range.Lowest).Aggregate(Math.Min);
        var highest = ranges.Select(range => range.Highest).Aggregate(Math.Max);
        return lowest <= highest ? (lowest, highest) : (float.MinValue, float.MaxValue);
    }

    /// <summary>Only a rough fill overshoots.</summary>
    private IGapFill GapFill(bool isRough, float overshoot)
    {
        if (!isRough)
        {
            _rough = null;
            return new PlainFill(space);
        }

        _rough ??= new(space);
        _rough.Overshoot = overshoot;
        return _rough;
    }
}
