using Dineof.Formats.Model;
using Dineof.Formats.Reading;

namespace Dineof.Workflows.Observations;

/// <summary>Joins what the values of each source show.</summary>
internal static class MergedFindings
{
    public static ValueFindings Of(SourceSet set, int[] scenes, long usable, CancellationToken cancellation)
    {
        List<Remark> doubts = [], warnings = [], losses = [];
        Remark? nothingLeft = null;
        foreach (var source in set.Sources)
        {
            if (source.Steps?.Examine(scenes.Select(scene => set.StepOf[scene]), cancellation) is { } found)
            {
                doubts.AddRange(found.Doubts.Select(source.Named));
                warnings.AddRange(found.Warnings.Select(source.Named));
                losses.AddRange(found.Losses.Select(source.Named));
                nothingLeft ??= found.NothingLeft is { } cause ? source.Named(cause)
                    : found.Usable > 0 ? Remark.Of($"None lies on the sea, in the period and in the chosen {OptionNames.Passes}.")
                    : null;
            }
        }

        return new(usable) { Doubts = doubts, Warnings = warnings, Losses = losses, NothingLeft = usable == 0 ? nothingLeft : null };
    }
}
