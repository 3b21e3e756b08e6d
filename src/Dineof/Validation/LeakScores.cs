namespace Dineof.Validation;

/// <summary>What leaky clouds cost one method, gathered over the repeats.</summary>
internal sealed class LeakScores
{
    private long? _flagged = 0;

    /// <summary>Its scores at the same pixels, under the same clouds with no leaks.</summary>
    public Scores WithoutLeaks { get; } = new();

    public long Leaked { get; private set; }

    /// <summary>The share of the leaked pixels that it flagged as outliers; NaN for a method that has no flags.</summary>
    public double FlaggedShare => (double?)_flagged / Leaked ?? double.NaN;

    /// <summary>Scores one repeat.</summary>
    public void Add(MethodRun leaky, MethodRun clean, IReadOnlyList<HiddenValues> hidden, long leaked)
    {
        Leaked += leaked;
        _flagged += leaky.Fit?.FlaggedLeaks;
        foreach (var (scene, estimates) in hidden.Zip(clean.Scenes))
        {
            for (var i = 0; i < scene.Truth.Length; i++)
            {
                WithoutLeaks.Add(scene.Truth[i], estimates.Values[i], estimates.Errors[i]);
            }
        }
    }
}
