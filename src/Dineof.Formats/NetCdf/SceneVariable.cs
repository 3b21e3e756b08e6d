using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Dineof.Formats.Model;
using Dineof.Formats.Products;
using Dineof.Formats.Reading;
using Dineof.Formats.Writing;

namespace Dineof.Formats.NetCdf;

/// <summary>Reads a variable as scenes of rows and columns, whatever the order of its dimensions.</summary>
internal sealed class SceneVariable
{
    /// <summary>A slab takes further scenes up to so many values, and further levels up to so many.</summary>
    private const int SlabValues = 1 << 23, MostSlabValues = 1 << 28;

    private readonly int _time, _level, _y, _x;

    /// <summary>Null where the variable lacks the further dimension.</summary>
    private readonly LevelCursor? _cursor;

    /// <summary>Two, as a region across the date line is read in two halves.</summary>
    private readonly Queue<Slab> _slabs = [];

    private Unpacking? _unpacking;

    private SceneVariable(StoredVariable variable, int time, int level, int y, int x, LevelCursor? cursor)
    {
        (Variable, _time, _level, _y, _x, _cursor) = (variable, time, level, y, x, cursor);
        variable.Sweep = Levels > 1 ? (level, Levels) : null;
    }

    public StoredVariable Variable { get; }

    public bool VariesInTime => _time >= 0 && Variable.Dimensions[_time].Length > 1;

    /// <summary>How many of its levels are read.</summary>
    public int Levels => _cursor?.Whole?.Count ?? 1;

    /// <summary>True for flags of 32 or 64 bits, whose low ones single precision would lose.</summary>
    public bool HasWideFlags =>
        (_unpacking ?? Variable.Unpacking) is { Type: >= NumberType.Int32 and <= NumberType.UInt64, IsPacked: false } && !NeedsSlabs;

    public BlockShape Blocks => new(
        IsTimeInside ? Variable.Dimensions[_time].Length : VariesInTime ? Variable.Chunks?[_time] ?? 1 : 1, Variable.Chunks?[_y] ?? 1,
        Levels > 1 && (NeedsSlabs || Variable.Chunks?[_level] > 1) ? Levels : 1);

    private int Level => _cursor?.Index ?? 0;

    /// <summary>True where time runs faster than space, so that one scene's values are scattered all over the file.</summary>
    private bool IsTimeInside => VariesInTime && _time > Math.Min(_y, _x);

    /// <summary>False where a map lies in the file as it is wanted.</summary>
    private bool NeedsSlabs => IsTimeInside || _y > _x || (Levels > 1 && _level > _y);

    /// <summary>Null where the variable does not lie on those dimensions. It may lack the time.</summary>
    public static SceneVariable? On(StoredVariable? variable, SceneDimensions dimensions)
    {
        if (variable?.Type is null)
        {
            return null;
        }

        // A variable of another file has dimensions of its own, with the same names.
        StoredDimension?[] known = [dimensions.Time, dimensions.Level?.Dimension, dimensions.Y, dimensions.X];
        var own = variable.Dimensions.Select(dimension => known.Contains(dimension)
            ? dimension
            : Array.Find(known, other => other?.Name == dimension.Name && other.Length == dimension.Length) ?? dimension).ToList();
        var x = own.LastIndexOf(dimensions.X);
        var y = Enumerable.Range(0, own.Count).LastOrDefault(d => d != x && own[d] == dimensions.Y, -1);
        var time = Enumerable.Range(0, own.Count).LastOrDefault(d => d != x && d != y && own[d] == dimensions.Time, -1);
        var level = own.FindIndex(dimension => dimension == dimensions.Level?.Dimension);
        var hasOthers = own.Where((dimension, d) => d != time && d != y && d != x && d != level && dimension.Length != 1).Any();
        return y < 0 || x < 0 || hasOthers ? null : new(variable, time, level, y, x, level < 0 ? null : dimensions.Level);
    }

    /// <summary>The same variable, decoded otherwise than its own attributes say.</summary>
    public SceneVariable DecodedBy(Unpacking unpacking) => new(Variable, _time, _level, _y, _x, _cursor) { _unpacking = unpacking };

    public void Read(int scene, PixelWindow window, Span<float> into)
    {
        scene = VariesInTime ? scene : 0;
        if (!NeedsSlabs)
        {
            var (start, count) = Block(new(scene, 1), new(Level, 1), window);
            ReadBlock(start, count, into);
            return;
        }

        var slab = _slabs.FirstOrDefault(kept => kept.Window == window && kept.Scenes.Holds(scene) && kept.Levels.Holds(Level))
            ?? ReadSlab(scene, window);
        var map = ((scene - slab.Scenes.First) * slab.Levels.Count) + Level - slab.Levels.First;
        slab.Maps.AsSpan(map * Bands.Pixels(window), Bands.Pixels(window)).CopyTo(into);
    }

    /// <summary>Reads a layer that <see cref="HasWideFlags"/>.</summary>
    public void ReadWideFlags(int scene, PixelWindow window, Span<double> into)
    {
        var unpacking = _unpacking ?? Variable.Unpacking;
        var (start, count) = Block(new(VariesInTime ? scene : 0, 1), new(Level, 1), window);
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
        var pixels = Bands.Pixels(window);
        var levels = Levels > 1 ? Steps.Around(Level, MostSlabValues / pixels, Levels) : new(Level, 1);
        var scenes =
            IsTimeInside ? Steps.Around(scene, SlabValues / pixels / levels.Count, Variable.Dimensions[_time].Length) : new(scene, 1);
        var length = scenes.Count * levels.Count * pixels;
        var maps = _slabs.Count == 2 && _slabs.Dequeue().Maps is var old && old.Length >= length ? old : new float[length];
        var (start, count) = Block(scenes, levels, window);
        using var stored = new Rented<float>(length);
        ReadBlock(start, count, stored.Span);
        var slab = new Slab(window, scenes, levels, maps);
        SortIntoMaps(stored.Span, count, slab);
        _slabs.Enqueue(slab);
        return slab;
    }

    /// <summary>Row by row, as the values of one row of all the maps lie near each other.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SortIntoMaps(ReadOnlySpan<float> stored, int[] shape, Slab slab)
    {
        int Stride(int dimension) => dimension < 0 ? 0 : shape.Skip(dimension + 1).Aggregate(1, (product, length) => product * length);
        var (later, deeper, down, across) = (Stride(_time), Stride(_level), Stride(_y), Stride(_x));
        var (rows, columns) = (slab.Window.Rows, slab.Window.Columns);
        for (var row = 0; row < rows; row++)
        {
            for (var map = 0; map < slab.Scenes.Count * slab.Levels.Count; map++)
            {
                var from = stored[((map / slab.Levels.Count * later) + (map % slab.Levels.Count * deeper) + (row * down))..];
                var into = slab.Maps.AsSpan(((map * rows) + row) * columns, columns);
                for (var column = 0; column < into.Length; column++)
                {
                    into[column] = from[column * across];
                }
            }
        }
    }

    private (int[] Start, int[] Count) Block(Steps scenes, Steps levels, PixelWindow window)
    {
        var (start, count) = (new int[Variable.Dimensions.Count], new int[Variable.Dimensions.Count]);
        Array.Fill(count, 1);
        (start[_y], count[_y], start[_x], count[_x]) = (window.FirstRow, window.Rows, window.FirstColumn, window.Columns);
        if (_time >= 0)
        {
            (start[_time], count[_time]) = scenes;
        }

        if (_level >= 0)
        {
            (start[_level], count[_level]) = levels;
        }

        return (start, count);
    }

    private readonly record struct Steps(int First, int Count)
    {
        /// <summary>Runs begin at fixed places, so that they serve steps in any order.</summary>
        public static Steps Around(int step, int most, int length)
        {
            most = Math.Max(1, most);
            return new(step / most * most, Math.Min(most, length - (step / most * most)));
        }

        public bool Holds(int step) => step >= First && step < First + Count;
    }

    /// <summary>A window of some scenes at some levels, map after map.</summary>
    private sealed record Slab(PixelWindow Window, Steps Scenes, Steps Levels, float[] Maps);
}
