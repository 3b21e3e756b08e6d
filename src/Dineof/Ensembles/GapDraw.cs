namespace Dineof.Ensembles;

/// <summary>All that a member's value in one gap is made from, in the transform's units.</summary>
/// <param name="Fill">The fill.</param>
/// <param name="Error">The error map's value.</param>
/// <param name="Roughness">As <see cref="SeaSurvey.Roughness"/>.</param>
/// <param name="BroadShare">The square root of the broad scales' share of the error's variance.</param>
/// <param name="Broad">Their noise, with a variance of 1, as the next two have.</param>
/// <param name="Fine">That of the fine scales.</param>
/// <param name="Patch">The smooth noise that gathers the fine scales in patches.</param>
/// <param name="Phase">From 0 to 1, drawn for the scene: places the fronts.</param>
internal readonly record struct GapDraw(
    double Fill, float Error, float Roughness, float BroadShare, float Broad, float Fine, float Patch, float Phase);
