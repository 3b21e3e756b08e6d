using Dineof.Formats.Opening;
using Dineof.Scenes;
using Dineof.Sensors;
using Dineof.Validation;
using Dineof.Workflows.Observations;

namespace Dineof.Workflows.Validate;

/// <summary>Lets a validation hide pixels in all the sources of a merged variable.</summary>
/// <param name="merged">The variable.</param>
/// <param name="seas">That of each level.</param>
/// <param name="cancellation">Stops the reading.</param>
internal sealed class MergedValidation(MergedSource merged, IReadOnlyList<bool[]> seas, CancellationToken cancellation) : IDisposable
{
    private MergedSource? _remade;

    /// <summary>Takes the freezing points that were assumed out of the series, as they are no truth to score against.</summary>
    public void KeepObservations(SceneSeries series)
    {
        var origins = new Origin[seas[0].Length];
        for (var scene = 0; scene < series.Count && merged.Assumed is not null; scene++)
        {
            merged.ReadOrigins(scene, 0, origins);
            for (var pixel = 0; pixel < origins.Length; pixel++)
            {
                series.Scenes[scene][pixel] = origins[pixel].IsAssumed ? float.NaN : series.Scenes[scene][pixel];
            }
        }
    }

    /// <summary>Only the last that was made can be used.</summary>
    public RemadeSeries Without(int level, PixelSet hidden)
    {
        _remade?.Dispose();
        var remade = _remade = merged.Levels[level].Without(hidden);
        remade.Calibrate(cancellation);
        var (series, errors, shifts) = SeriesLoader.LoadWeighed(remade, remade.Transform, cancellation: cancellation);
        return new(series.WithSea(seas[level]), fitted => remade.Finish(fitted, cancellation), remade.Sources.Ice?.Physics.Freezing)
        {
            StatedErrors = errors,
            Shifts = shifts,
        };
    }

    public void Dispose() => _remade?.Dispose();
}
