using System.Numerics;
using Dineof.Formats.Products;

namespace Dineof.Formats.Reading;

/// <summary>Applies a layer's rule to a file's values, wherever the layer lies.</summary>
internal static class Screening
{
    public static void Apply<T>(LayerRule rule, Span<float> values, ReadOnlySpan<T> layer, string path, ReadOptions options, Losses? losses)
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        if (rule.Question is null)
        {
            var lost = rule.Apply(values, layer);
            losses?.Add(rule.Cause, lost);
        }
        else if (rule.Question.Arises(values, layer))
        {
            // It is a question for the whole series, so an unattended job must not take it for one bad file.
            options.Doubt(Refusal.OfOption(rule.Question.Words, path), losses);
        }
    }
}
