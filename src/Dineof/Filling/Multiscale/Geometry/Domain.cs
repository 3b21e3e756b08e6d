using Dineof.Filling.Context;
using Dineof.Filling.Multiscale.Extension;
using Dineof.Filling.Packing;
using Dineof.Kernels;

namespace Dineof.Filling.Multiscale.Geometry;

/// <summary>The sea as the multiscale stages see it: its resolutions, its filters and each worker's solver. It holds no estimate.</summary>
internal sealed class Domain
{
    private readonly Extender?[] _extenders;

    public Domain(FillContext context)
    {
        Context = context;
        Pyramids = Workers.Map(Field.Parts.Count, index => PyramidLevel.Pyramid(Field.Parts[index]));
        _extenders = new Extender?[Workers.Count];
    }

    public FillContext Context { get; }

    public PackedField Field => Context.Field;

    public Workers Workers => Context.Workers;

    /// <summary>For each variable, its sea at every resolution.</summary>
    public PyramidLevel[][] Pyramids { get; }

    /// <summary>The blocks of a rough round.</summary>
    public BlockRuns Runs => field ??= new(Field, Pyramids);

    public DetailFilter WholeDetail => field ??= new(this, thinning: 1);

    /// <summary>The detail of part of a large sea, which does for a rough round.</summary>
    public DetailFilter ThinnedDetail =>
        field ??= DetailFilter.ThinningFor(Field) is > 1 and var thinning ? new(this, thinning) : WholeDetail;

    /// <summary>Solves one problem for each scene, as many at a time as the solver takes.</summary>
    public void SolveEachScene(Func<int, ExtensionProblem> problemOf)
    {
        var batches = Enumerable.Range(0, Field.Count).Chunk(Extender.Lanes).ToArray();
        Workers.For(batches.Length, (batch, worker) => ExtenderOf(worker).Solve([.. batches[batch].Select(problemOf)]));
    }

    /// <summary>A worker's solver. Outside a parallel loop, the caller is worker 0.</summary>
    public Extender ExtenderOf(int worker) => _extenders[worker] ??= new(Field.Parts, Pyramids);

    /// <summary>Frees the solvers' memory. They are made again when they are needed.</summary>
    public void ReleaseSolvers() => Array.Clear(_extenders);
}
