namespace Dineof.Formats.Writing;

/// <summary>Gives as many whole rows of one map of a variable as fit. Calls may run concurrently.</summary>
/// <param name="plane">The map's place along the dimensions before the last two, such as the scene.</param>
/// <param name="firstRow">The first row wanted.</param>
/// <param name="into">Where the rows go.</param>
internal delegate void RowReader<T>(int plane, int firstRow, Span<T> into);
