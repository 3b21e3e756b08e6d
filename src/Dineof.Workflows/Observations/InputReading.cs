using Dineof.Formats.Products;
using Dineof.Formats.Reading;

namespace Dineof.Workflows.Observations;

/// <summary>Picks from a job's input options those that the readers need, to decode and screen the files.</summary>
internal static class InputReading
{
    public static ReadOptions Of(InputOptions input, int threads) => new()
    {
        Variable = input.Variable,
        Mask = input.Mask,
        Box = input.Box,
        From = input.From,
        To = input.To,
        MinQuality = input.MinQuality,
        SubtractBias = input.SubtractBias,
        KeepIce = input.KeepIce,
        MissingValues = input.MissingValues,
        IgnoreValidRange = input.IgnoreValidRange,
        AsDeclared = input.AsDeclared,
        Overlays = [.. new[] { input.Mask, input.CrossValidationMask, input.Overlay }.OfType<string>()],
        QualityRules = [.. input.QualityRules.Select(QualityRule.Parse)],
        Level = input.Level,
        MergeDuplicates = input.MergeDuplicates,
        Threads = threads,
    };
}
