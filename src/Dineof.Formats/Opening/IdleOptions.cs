using Dineof.Formats.Model;
using Dineof.Formats.Reading;

namespace Dineof.Formats.Opening;

/// <summary>Says which options find nothing to work on in a file.</summary>
internal static class IdleOptions
{
    public static IEnumerable<Remark> In(SceneFileHeader header, IReadOnlyList<SiblingLayer> siblings, ReadOptions options)
    {
        var applied = header.AppliedLayers.Concat(siblings.Select(sibling => sibling.UsersLayer));
        foreach (var layer in options.RulesAreOptional ? options.QualityRules.Select(rule => rule.Layer).Except(applied) : [])
        {
            yield return $"{OptionNames.QualityRules} has no effect for '{layer}', which these files lack.";
        }

        if (options.MinQuality is > 0 && !header.IsGraded && siblings.Count == 0)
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
