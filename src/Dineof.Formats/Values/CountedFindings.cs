using Dineof.Formats.Reading;

namespace Dineof.Formats.Values;

/// <summary>Turns the counts of what a job has read into words.</summary>
internal static class CountedFindings
{
    /// <summary>A rule that takes more than this share of the observations is worth a warning.</summary>
    private const double LargeShare = 0.9;

    /// <param name="losses">What the rules took.</param>
    /// <param name="usable">What they left.</param>
    /// <param name="noun">What was counted, in the plural.</param>
    /// <param name="spikes">The values that stand apart among what is left.</param>
    public static ValueFindings Of(Losses losses, long usable, string noun, IEnumerable<Spike> spikes)
    {
        var all = usable + losses.Counts.Sum(loss => loss.Count);
        var taken = losses.Counts.Select(loss => (
            loss.Cause,
            IsLarge: usable > 0 && loss.Count > LargeShare * all,
            Words: Remark.Of($"{loss.Count:N0} of {all:N0} {noun} ({100.0 * loss.Count / all:0.0}%) are left out by {loss.Cause.Name}.")))
            .ToList();
        var withRemedies = taken.ConvertAll(loss => Remark.Of($"{loss.Words} {loss.Cause.Remedy}"));
        return new(usable)
        {
            Doubts = [.. losses.Doubts, .. spikes.Select(spike => spike.Doubt)],
            Warnings =
                [.. withRemedies.Where((_, index) => taken[index] is { IsLarge: true } or { Cause.IsInferred: true }), .. losses.Notes],
            Losses = taken.ConvertAll(loss => loss.Words),
            NothingLeft = usable == 0 ? withRemedies.FirstOrDefault() : null,
        };
    }
}
