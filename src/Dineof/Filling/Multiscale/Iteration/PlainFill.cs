using Dineof.Filling.Multiscale.Extension;
using Dineof.Kernels;

namespace Dineof.Filling.Multiscale.Iteration;

/// <summary>Sets the gaps to B + G in a plain round, and leaves B in the workspace for the steps after the rounds.</summary>
internal sealed class PlainFill(Workspace space) : IGapFill
{
    public void TakeRow(int scene, int start, Span<float> background) => background.CopyTo(space.Background[scene].AsSpan(start));

    public void TakePanel(Panel rows, int start, int length)
    {
    }

    public void Extend((float Lowest, float Highest)[] bounds) => space.SolveEachScene(scene =>
        ExtensionProblem.Extend(space.Field.Values[scene], space.Field.Observed[scene]) with
        {
            Background = space.Background[scene],
            FillsGapsWithin = bounds,
        });
}
