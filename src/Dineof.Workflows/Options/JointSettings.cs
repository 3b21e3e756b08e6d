using Dineof.Formats.Reading;
using static Dineof.Workflows.OptionRow;
using static Dineof.Workflows.ValueForms;

namespace Dineof.Workflows;

/// <summary>The options of further variables. The first transform and mask belong to the first variable, and so on.</summary>
internal static class JointSettings
{
    public static readonly OptionRow With = Row(
        "with", Form("INPUT", path => new FurtherInput(path), further => further.Path).Repeated(), OptionScope.Reading,
        "A further variable, on any grid, fitted jointly at the main one's times. May repeat.",
        (InputOptions input) => input.With, (input, value) => input with { With = value }) with
    {
        CountsByContent = true,
    };

    public static readonly OptionRow Transforms = Row(
        "with-transform", FitSettings.TransformForm.Repeated(), OptionScope.Fit,
        "The transform of each `with`, in the same order.",
        (InputOptions input) => OfEach(input, further => further.Transform),
        (input, value) => ForEach(input, Transforms!, value, (further, transform) => further with { Transform = transform })) with
    {
        Property = "FurtherInput.Transform",
    };

    public static readonly OptionRow Masks = Row(
        "with-mask", MaskForm().Repeated(), OptionScope.Reading | OptionScope.OnlyGrids,
        "The land mask of each `with`, in the same order.",
        (InputOptions input) => OfEach(input, further => further.Mask),
        (input, value) => ForEach(input, Masks!, value, (further, mask) => further with { Mask = mask })) with
    {
        Property = "FurtherInput.Mask",
        CountsByContent = true,
    };

    public static readonly IReadOnlyList<OptionRow> All = [With, Transforms, Masks];

    private static ValueForm<string?> MaskForm() =>
        Form("FILE[#VAR]|none", text => ReadOptions.IsNoMask(text) ? null : text, mask => mask ?? ReadOptions.NoMask);

    /// <summary>One value for each variable, or none where no variable has one.</summary>
    private static IReadOnlyList<T> OfEach<T>(InputOptions input, Func<FurtherInput, T> get) =>
        input.With.Any(further => get(further) is not null) ? [.. input.With.Select(get)] : [];

    private static InputOptions ForEach<T>(
        InputOptions input, OptionRow row, IReadOnlyList<T> values, Func<FurtherInput, T, FurtherInput> set)
    {
        Require.That(
            values.Count == input.With.Count,
            $"There are {values.Count} of {row.Name} for {input.With.Count} of {With.Name}. "
            + $"Give one for each, in order, with 'none' where it has none.");
        return input with { With = [.. input.With.Zip(values, set)] };
    }
}
