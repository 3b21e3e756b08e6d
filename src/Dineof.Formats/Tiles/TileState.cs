namespace Dineof.Formats.Tiles;

internal enum TileState
{
    Missing,
    Finished,
    Damaged,

    /// <summary>It was made for another plan, or for another place in this one.</summary>
    Foreign,
}
