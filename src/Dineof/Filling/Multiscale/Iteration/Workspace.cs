using Dineof.Filling.Context;
using Dineof.Filling.Multiscale.Extension;
using Dineof.Filling.Packing;

namespace Dineof.Filling.Multiscale.Iteration;

/// <summary>What the multiscale steps share: the sea's pyramids, each worker's solver, and the background field.</summary>
internal sealed class Workspace
{
    private readonly Extender?[] _extenders;
    private float[][]? _background;

    public Workspace(FillContext context)
    {
        Context = context;
        Pyramids = context.Workers.Map(Field.Parts.Count, index => PyramidLevel.Pyramid(Field.Parts[index]));
        _extenders = new Extender?[context.Workers.Count];
    }

    public FillContext Context { get; }

    public PackedField Field => Context.Field;

    /// <summary>For each variable, its sea at every resolution.</summary>
    public PyramidLevel[][] Pyramids { get; }

    /// <summary>Made when a rough round first needs them.</summary>
    public BlockRuns Runs => field ??= new(Field, Pyramids);

    /// <summary>After a plain round, B = R + T: each scene as the other scenes predict it. Within a round it is scratch space.</summary>
    public float[][] Background => _background ?? throw new InvalidOperationException("No fit has begun.");

    /// <summary>Takes the memory that a fit needs.</summary>
    public void Open() => _background ??= Context.RentScenes();

    /// <summary>Gives it back, for the assessment to use.</summary>
    public void Close()
    {
        Context.ReturnScenes(Background);
        _background = null;
        Array.Clear(_extenders);
    }

    /// <summary>Solves one problem for each scene, as many at a time as the solver takes.</summary>
    public void SolveEachScene(Func<int, ExtensionProblem> problemOf)
    {
        var batches = Enumerable.Range(0, Field.Count).Chunk(Extender.Lanes).ToArray();
        Context.Workers.For(batches.Length, (batch, worker) => ExtenderOf(worker).Solve([.. batches[batch].Select(problemOf)]));
    }

    /// <summary>A worker's solver. Outside a parallel loop, the caller is worker 0.</summary>
    public Extender ExtenderOf(int worker) => _extenders[worker] ??= new(Field.Parts, Pyramids);
}
