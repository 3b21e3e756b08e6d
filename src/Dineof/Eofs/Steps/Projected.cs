namespace Dineof.Eofs.Steps;

/// <summary>New scenes' PCs, with the share of the modes' pixels that each scene observed.</summary>
internal sealed record Projected(PrincipalComponents Pcs, double[] ClearFractions, IReadOnlyList<string> Warnings);
