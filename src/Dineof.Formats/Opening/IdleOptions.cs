using Dineof.Formats.Model;
using Dineof.Formats.Reading;

namespace Dineof.Formats.Opening;

/// <summary>Says which options find nothing to work on in a file.</summary>
internal static class IdleOptions
{
    public static IEnumerable<Remark> In(SceneFileHeader header, bool hasSiblings, ReadOptions options)
    {
        if (options.MinQuality is > 0 && !header.IsGraded && !hasSiblings)
        {
            yield return $"{OptionNames.MinQuality} has no effect: '{header.Variable}' has no quality levels.";
        }

        if (options.SubtractBias && !header.HasBias)
        {
            yield return $"{OptionNames.SubtractBias} has no effect: '{header.Variable}' has no bias estimate.";
        }

        if (options.Level is not null && !header.HasLevels)
        {
            yield return $"{OptionNames.Level} has no effect: '{header.Variable}' has only one level.";
        }
    }
}
