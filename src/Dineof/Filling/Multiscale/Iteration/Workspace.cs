using System.Numerics.Tensors;
using Dineof.Filling.Context;
using Dineof.Filling.Multiscale.Extension;
using Dineof.Filling.Packing;

namespace Dineof.Filling.Multiscale.Iteration;

/// <summary>What the multiscale steps share: the sea's pyramids, each worker's solver and maps, and the background field.</summary>
internal sealed class Workspace
{
    private readonly Bench?[] _benches;
    private float[][]? _background;

    public Workspace(FillContext context)
    {
        Context = context;
        Pyramids = context.Workers.Map(Field.Parts.Count, index => PyramidLevel.Pyramid(Field.Parts[index]));
        _benches = new Bench?[context.Workers.Count];
    }

    public FillContext Context { get; }

    public PackedField Field => Context.Field;

    public PyramidLevel[][] Pyramids { get; }

    /// <summary>After a round, B: each scene as the other scenes predict it. Within a round it is scratch space.</summary>
    public float[][] Background => _background ?? throw new InvalidOperationException("No fit has begun.");

    /// <summary>Takes the memory that a fit needs.</summary>
    public void Open() => _background ??= Context.Borrow();

    /// <summary>Gives it back, for the assessment to use.</summary>
    public void Close()
    {
        Context.Return(Background);
        _background = null;
        Array.Clear(_benches);
    }

    /// <summary>A parallel loop whose body gets its worker's bench.</summary>
    public void For(int count, Action<int, Bench> body) => Context.Workers.For(count, (index, worker) => body(index, BenchOf(worker)));

    /// <summary>The bench of a worker; outside a loop, the caller is worker 0.</summary>
    public Bench BenchOf(int worker) => _benches[worker] ??= new(new(Field.Parts, Pyramids), Field.Width);

    /// <summary>Subtracts each variable's own mean from a packed map.</summary>
    public void Centre(float[] map)
    {
        foreach (var part in Field.Parts)
        {
            var mean = TensorPrimitives.Average<float>(map.AsSpan(part.Start, part.Count));
            foreach (var at in part.Segments)
            {
                TensorPrimitives.Subtract(at.Of(map), mean, at.Of(map));
            }

            part.Of(map)[part.Count..].Clear();
        }
    }

    /// <summary>One worker's solver, and packed maps that are made when first used.</summary>
    internal sealed class Bench(Extender extender, int width)
    {
        private readonly List<float[]> _maps = [];

        public Extender Extender => extender;

        public float[] this[int map]
        {
            get
            {
                while (_maps.Count <= map)
                {
                    _maps.Add(new float[width]);
                }

                return _maps[map];
            }
        }

        /// <summary>One pixel of several maps.</summary>
        public void Read(int firstMap, int pixel, Span<float> into)
        {
            for (var i = 0; i < into.Length; i++)
            {
                into[i] = _maps[firstMap + i][pixel];
            }
        }
    }
}
