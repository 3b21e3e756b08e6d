using Dineof.Formats.Matching;
using Dineof.Formats.Model;
using Dineof.Formats.Products;

namespace Dineof.Formats.Eofs;

/// <summary>Checks what the arrays of u and v cannot show.</summary>
internal static class VectorParts
{
    /// <summary>Parts in other units, or in another order of pixels, would give plausible and wrong directions.</summary>
    public static void RequireAlike(EofSource u, EofSource v)
    {
        var (first, second) = (u.Description, v.Description);
        var (map, difference) = GridMatch.Find(first.Grid, second.Grid, GridMatch.OverlayTolerance);
        var problem = map is null ? difference
            : !map.IsIdentity ? "has its rows or columns in another order than u"
            : !UnitNames.Agree(first.Units, second.Units) ? $"is in {second.Units}, not {first.Units}"
            : LevelAxis.Difference(second.Levels, first.Levels);
        if (problem is not null)
        {
            throw Refusal.Of(second.Scenes[0].Path, $"the vector's second part {problem}. Give u and v on one grid, in the same units.");
        }
    }
}
