using System.Runtime.InteropServices;
using Dineof.Formats.Model;
using Dineof.Formats.Products;
using Dineof.Formats.Reading;
using Dineof.Formats.Writing;

namespace Dineof.Formats.NetCdf;

/// <summary>Reads a variable as scenes of rows and columns, whatever the order of its dimensions.</summary>
internal sealed class SceneVariable
{
    private const int SlabValues = 1 << 23;

    private readonly int _time, _y, _x;

    /// <summary>Two, as a region across the date line is read in two halves.</summary>
    private readonly Queue<Slab> _slabs = [];

    /// <summary>The index along each dimension at which the first scene begins.</summary>
    private readonly int[] _corner;

    private Unpacking? _unpacking;

    private SceneVariable(StoredVariable variable, int time, int y, int x, int[] corner) =>
        (Variable, _time, _y, _x, _corner) = (variable, time, y, x, corner);

    public StoredVariable Variable { get; }

    public bool VariesInTime => _time >= 0 && Variable.Dimensions[_time].Length > 1;

    /// <summary>True for flags of 32 or 64 bits, whose low ones single precision would lose.</summary>
    public bool HasWideFlags =>
        (_unpacking ?? Variable.Unpacking) is { Type: >= NumberType.Int32 and <= NumberType.UInt64, IsPacked: false } && !IsTimeInside
            && _y < _x;

    public BlockShape Blocks => new(
        IsTimeInside ? Variable.Dimensions[_time].Length : VariesInTime ? Variable.Chunks?[_time] ?? 1 : 1, Variable.Chunks?[_y] ?? 1);

    /// <summary>True where time runs faster than space, so that one scene's values are scattered all over the file.</summary>
    private bool IsTimeInside => VariesInTime && _time > Math.Min(_y, _x);

    /// <summary>Null where the variable does not lie on those dimensions. It may lack the time.</summary>
    public static SceneVariable? On(StoredVariable? variable, SceneDimensions dimensions)
    {
        if (variable?.Type is null)
        {
            return null;
        }

        // A variable of another file has dimensions of its own, with the same names.
        StoredDimension?[] known = [dimensions.Time, dimensions.Y, dimensions.X];
        var own = variable.Dimensions.Select(dimension => known.Contains(dimension)
            ? dimension
            : Array.Find(known, other => other?.Name == dimension.Name && other.Length == dimension.Length) ?? dimension).ToList();
        var x = own.LastIndexOf(dimensions.X);
        var y = Enumerable.Range(0, own.Count).LastOrDefault(d => d != x && own[d] == dimensions.Y, -1);
        var time = Enumerable.Range(0, own.Count).LastOrDefault(d => d != x && d != y && own[d] == dimensions.Time, -1);
        var level = own.FindIndex(dimension => dimension == dimensions.Level?.Dimension);
        var hasOthers = own.Where((dimension, d) => d != time && d != y && d != x && d != level && dimension.Length != 1).Any();
        int[] corner = [.. own.Select((_, d) => d == level ? dimensions.Level?.Index ?? 0 : 0)];
        return y < 0 || x < 0 || hasOthers ? null : new(variable, time, y, x, corner);
    }

    /// <summary>The same variable, decoded otherwise than its own attributes say.</summary>
    public SceneVariable DecodedBy(Unpacking unpacking) => new(Variable, _time, _y, _x, _corner) { _unpacking = unpacking };

    public void Read(int scene, PixelWindow window, Span<float> into)
    {
        scene = VariesInTime ? scene : 0;
        if (!IsTimeInside && _y < _x)
        {
            var (start, count) = Block(scene, 1, window);
            ReadBlock(start, count, into);
            return;
        }

        var slab = _slabs.FirstOrDefault(kept => kept.Window == window && scene >= kept.FirstScene && scene < kept.FirstScene + kept.Scenes)
            ?? ReadSlab(scene, window);
        int Stride(int dimension) => dimension < 0 ? 0 : slab.Shape.Skip(dimension + 1).Aggregate(1, (product, length) => product * length);
        var (first, down, across) = ((scene - slab.FirstScene) * Stride(_time), Stride(_y), Stride(_x));
        for (var row = 0; row < window.Rows; row++)
        {
            for (var column = 0; column < window.Columns; column++)
            {
                into[(row * window.Columns) + column] = slab.Values[first + (row * down) + (column * across)];
            }
        }
    }

    /// <summary>Reads a layer that <see cref="HasWideFlags"/>.</summary>
    public void ReadWideFlags(int scene, PixelWindow window, Span<double> into)
    {
        var unpacking = _unpacking ?? Variable.Unpacking;
        var (start, count) = Block(VariesInTime ? scene : 0, 1, window);
        var size = unpacking.Type.Size();
        using var flags = new Rented<byte>(into.Length * size);
        Variable.ReadRaw(start, count, flags.Span);
        var longs = MemoryMarshal.Cast<byte, long>(flags.Span);
        for (int first = 0, length; first < into.Length; first += length)
        {
            length =
                size == sizeof(long) ? Runs.LengthAt<long>(longs, first) : Runs.LengthAt(MemoryMarshal.Cast<byte, int>(flags.Span), first);
            var flag = unpacking.ValueAt(flags.Span, first);

            // Double precision holds 53 bits, so the highest are given up for the lowest.
            into.Slice(first, length).Fill(Math.Abs(flag) >= 1L << 52 ? longs[first] & ((1L << 52) - 1) : flag);
        }
    }

    private void ReadBlock(int[] start, int[] count, Span<float> into) =>
        (_unpacking ?? Variable.Unpacking).Read(into, raw => Variable.ReadRaw(start, count, raw));

    private Slab ReadSlab(int scene, PixelWindow window)
    {
        var pixels = window.Rows * window.Columns;
        var most = IsTimeInside ? Math.Max(1, SlabValues / pixels) : 1;

        // Slabs begin at fixed places, so that they serve scenes in any order.
        var first = scene / most * most;
        var scenes = IsTimeInside ? Math.Min(most, Variable.Dimensions[_time].Length - first) : 1;
        var values = _slabs.Count == 2 && _slabs.Dequeue().Values is var old && old.Length >= scenes * pixels
            ? old
            : new float[scenes * pixels];
        var (start, count) = Block(first, scenes, window);
        ReadBlock(start, count, values.AsSpan(0, scenes * pixels));
        var slab = new Slab(window, first, scenes, count, values);
        _slabs.Enqueue(slab);
        return slab;
    }

    private (int[] Start, int[] Count) Block(int scene, int scenes, PixelWindow window)
    {
        var (start, count) = ((int[])_corner.Clone(), new int[Variable.Dimensions.Count]);
        Array.Fill(count, 1);
        (start[_y], count[_y], start[_x], count[_x]) = (window.FirstRow, window.Rows, window.FirstColumn, window.Columns);
        if (_time >= 0)
        {
            (start[_time], count[_time]) = (scene, scenes);
        }

        return (start, count);
    }

    private sealed record Slab(PixelWindow Window, int FirstScene, int Scenes, int[] Shape, float[] Values);
}
