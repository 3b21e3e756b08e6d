using Dineof.Filling.Context;
using Dineof.Filling.Modes;
using Dineof.Filling.Multiscale.Blending;
using Dineof.Filling.Multiscale.Iteration;
using Dineof.Filling.Multiscale.Time;

namespace Dineof.Filling.Multiscale.Search;

/// <summary>The three steps of a multiscale fit, ready to run on one field: a whole sea, or a sample of it.</summary>
internal sealed class MultiscaleSteps
{
    /// <param name="space">The field, and room to work.</param>
    /// <param name="saved">The modes of an earlier fit; null for a new one.</param>
    public MultiscaleSteps(Workspace space, PackedModes? saved = null)
    {
        Space = space;
        Iteration = new(space, saved);
        Blender = new(space, Iteration);
        TimeStep = new(space, Iteration, saved?.Mean);
    }

    public Workspace Space { get; }

    public FillContext Context => Space.Context;

    public MultiscaleIteration Iteration { get; }

    public Blender Blender { get; }

    public TimeStep TimeStep { get; }

    /// <summary>The steps for a sample of this field, or these ones where there is none.</summary>
    public MultiscaleSteps On(FillContext? sample) => sample is null ? this : new(new(sample));
}
