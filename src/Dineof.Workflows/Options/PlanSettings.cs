namespace Dineof.Workflows;

/// <summary>The options of a fit to gridded scenes, which a plan of tiles stores.</summary>
internal static class PlanSettings
{
    /// <summary>What a finished tile depends on.</summary>
    public const OptionScope OfTiles = OptionScope.Reading | OptionScope.Fit | OptionScope.Tile | OptionScope.Layer;

    public static readonly IReadOnlyList<OptionRow> All =
    [
        .. InputSettings.All, .. OutputSettings.OfFolder, .. OutputSettings.OfProduct, .. FitSettings.All, .. JointSettings.All,
        .. TileSettings.All,
    ];

    /// <summary>The keys of those that shape only the merged result, or nothing at all.</summary>
    public static string[] NotOfTiles => [.. All.Where(row => !row.IsIn(OfTiles)).Select(row => row.Key)];
}
