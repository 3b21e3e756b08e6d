namespace Dineof.Ensembles;

/// <summary>Pixels in a row that land cuts off from most of the sea that a knot reaches.</summary>
/// <param name="Knot">The knot's number along the row.</param>
/// <param name="Piece">The number of their part of the sea, from 1.</param>
/// <param name="Row">Their row.</param>
/// <param name="Column">The first one's column.</param>
/// <param name="Length">How many they are.</param>
internal readonly record struct CutRun(int Knot, int Piece, int Row, int Column, int Length);
