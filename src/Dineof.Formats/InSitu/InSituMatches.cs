using Dineof.Validation;

namespace Dineof.Formats.InSitu;

/// <summary>A table's measurements matched with the scenes. Every row is either a match-up or counted as unused.</summary>
/// <param name="MatchUps">At most one for each pixel of a scene, so that an hourly buoy weighs no more than a daily one.</param>
/// <param name="Unused">The other rows by reason, each with the line of its first row.</param>
/// <param name="Notes">How the rows were matched and converted, in plain sentences.</param>
internal sealed record InSituMatches(
    IReadOnlyList<MatchUp> MatchUps, IReadOnlyList<(UnusedReason Reason, int Rows, int FirstLine)> Unused, IReadOnlyList<string> Notes);
