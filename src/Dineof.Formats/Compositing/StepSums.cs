using Dineof.Formats.Model;
using Dineof.Gridding;
using Dineof.Scenes;

namespace Dineof.Formats.Compositing;

/// <summary>One step of a composite while its passes are added: which pixels it takes, and their sums.</summary>
/// <param name="window">The cells.</param>
/// <param name="layers">What is kept besides the values.</param>
/// <param name="passes">Which hours of the day count.</param>
/// <param name="transform">In whose units any errors are kept.</param>
internal sealed class StepSums(PixelWindow window, PixelLayers layers, Passes passes, Transform transform = Transform.None)
{
    private Step? _step;

    public PixelWindow Window => window;

    public Area Area { get; } = new(window.FirstRow, window.FirstColumn, window.Rows, window.Columns);

    public CellSums Values { get; } = new(window.Rows * window.Columns, layers.HasFlag(PixelLayers.Seconds));

    public CellSums? Ice { get; } = layers.HasFlag(PixelLayers.Ice) ? new(window.Rows * window.Columns, keepsTimes: false) : null;

    public WeightedSums? Weighted { get; } = layers.HasFlag(PixelLayers.Errors) ? new(window.Rows * window.Columns, transform) : null;

    public Transform Transform => transform;

    public bool NeedsPlaces => passes != Passes.All;

    public Step Step => _step ?? throw new InvalidOperationException("No step has begun.");

    public void Begin(Step step)
    {
        _step = step;
        Values.Clear();
        Ice?.Clear();
        Weighted?.Clear();
    }

    /// <summary>Whether the times of a pass's pixels must be read.</summary>
    public bool NeedsTimes(Pass pass) =>
        NeedsPlaces || layers.HasFlag(PixelLayers.Seconds) || pass.First < Step.Start || pass.Last >= Step.End;

    /// <summary>Makes gaps of the pixels of another step or hour.</summary>
    /// <param name="pass">Their pass.</param>
    /// <param name="values">Their values.</param>
    /// <param name="seconds">Their times after the pass's, or NaN. They are changed to count from the step's.</param>
    /// <param name="latitudes">Needed only for <see cref="NeedsPlaces"/>.</param>
    /// <param name="longitudes">Likewise.</param>
    public void Select(Pass pass, Span<float> values, Span<float> seconds, ReadOnlySpan<float> latitudes, ReadOnlySpan<float> longitudes)
    {
        var sun = new Sun(pass.Time / TimeSpan.SecondsPerDay);
        var step = Step;
        for (var i = 0; i < values.Length; i++)
        {
            if (float.IsNaN(values[i]))
            {
                continue;
            }

            // Held within the pass's span, a pixel always falls in one of the steps that read the pass.
            var time = Math.Clamp(float.IsNaN(seconds[i]) ? pass.Time : pass.Time + seconds[i], pass.First, pass.Last);
            var isKept = time >= step.Start && time < step.End && (passes == Passes.All
                || sun.SineOfHeight(latitudes[i], longitudes[i], (float)(time - pass.Time)) > 0 == (passes == Passes.Day));
            values[i] = isKept ? values[i] : float.NaN;
            seconds[i] = (float)(time - step.Time);
        }
    }

    public void Read(PixelLayers layer, Span<float> into)
    {
        switch (layer)
        {
            case PixelLayers.Seconds:
                Values.ReadSeconds(into);
                break;
            case PixelLayers.Errors:
                Weighted?.ReadErrors(into);
                break;
            case PixelLayers.Shifts:
                Weighted?.ReadShifts(into);
                break;
            default:
                (layer == PixelLayers.Ice ? Ice : Values)?.ReadMeans(into);
                break;
        }
    }
}
