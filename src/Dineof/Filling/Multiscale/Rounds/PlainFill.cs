using Dineof.Filling.Context;
using Dineof.Filling.Multiscale.Extension;
using Dineof.Filling.Multiscale.Geometry;
using Dineof.Kernels;

namespace Dineof.Filling.Multiscale.Rounds;

/// <summary>Sets the gaps to P + G in a plain round, and keeps the prediction P for the correction.</summary>
internal sealed class PlainFill(Domain domain, RentedMaps predicted) : IGapFill
{
    public void TakeRow(int scene, int start, Span<float> prediction) => prediction.CopyTo(predicted[scene].AsSpan(start));

    public void TakePanel(Panel rows, int start, int length)
    {
    }

    public void Extend() => domain.SolveEachScene(scene =>
        ExtensionProblem.Extend(domain.Field.Values[scene], domain.Field.Observed[scene]) with
        {
            Prediction = predicted[scene],
            FillsGaps = true,
        });
}
