namespace Dineof.Workflows;

/// <summary>Refuses options that are out of range or contradict each other.</summary>
internal static class Require
{
    public static void That(bool holds, Remark otherwise)
    {
        if (!holds)
        {
            throw Refusal.OfOption(otherwise);
        }
    }

    /// <summary>An option that is not given passes.</summary>
    public static void InRange(OptionName option, double? value, double least, double most) =>
        That(value is null || (value >= least && value <= most), $"{option} must be from {least} to {most}, not {value}.");
}
