namespace Dineof.Testing;

internal static class Seeds
{
    /// <summary>The seed of the property tests.</summary>
    public const string Fixed = "0000000000aa";
}
