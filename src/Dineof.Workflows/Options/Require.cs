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
}
