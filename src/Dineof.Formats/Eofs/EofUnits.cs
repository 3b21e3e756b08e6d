using Dineof.Eofs;
using Dineof.Formats.Writing;
using Dineof.Scenes;

namespace Dineof.Formats.Eofs;

/// <summary>The units of an analysis' results, which depend on its scaling; null where the input has none.</summary>
internal sealed class EofUnits(EofModel model, IReadOnlyList<EofSource> sources)
{
    public string? Eigenvalue => Weighted(2);

    public string? Pc => model.Scaling switch
    {
        EofScaling.Unit => Weighted(1),
        EofScaling.Multiplied => "1",
        EofScaling.Divided => Weighted(2),
        _ => Anomaly(0),
    };

    public string? Anomaly(int variable) =>
        model.Layout.Variables[variable].Transform == Transform.Log ? "1" : sources[variable].Description.Units;

    /// <summary>A difference of logarithms is a plain number, but their mean depends on the input's units.</summary>
    public string? Mean(int variable) => model.Layout.Variables[variable].Transform == Transform.Log
        ? CfAttributes.LogUnits(sources[variable].Description.Units)
        : sources[variable].Description.Units;

    public string? Pattern(int variable) => model.Scaling switch
    {
        EofScaling.Unit => "1",
        EofScaling.Multiplied => Weighted(1),
        EofScaling.Divided => Weighted(-1),
        _ when Anomaly(variable) == Anomaly(0) => "1",
        _ => (Anomaly(variable), Anomaly(0)) is ({ } own, { } first) ? $"({own})/({first})" : null,
    };

    private string? Weighted(int power) => (model.KeepsUnits ? Anomaly(0) : "1") switch
    {
        var units when units is null or "1" || power == 1 => units,
        var units => $"({units})^{power}",
    };
}
