namespace Dineof.Workflows;

/// <summary>What several jobs suggest when they refuse.</summary>
internal static class Advice
{
    public static Remark ToReadLess => $"{InputSettings.Box.Name}, {InputSettings.From.Name} and {InputSettings.To.Name}";

    public static Remark ToSaveMemory => $"Work in tiles with {TileSettings.Size.Name}, or read less with {ToReadLess}.";
}
