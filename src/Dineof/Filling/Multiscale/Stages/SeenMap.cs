using Dineof.Filling.Packing;

namespace Dineof.Filling.Multiscale.Stages;

/// <summary>Where a variable's well-seen pixels lie on its grid. Pixels come and go by their packed numbers.</summary>
internal sealed class SeenMap
{
    private const int Land = -1, Sides = 4;

    private readonly FieldPart _part;
    private readonly Func<int, bool> _isWellSeen;

    /// <summary>The packed number of each place on the grid.</summary>
    private readonly int[] _packed;

    public SeenMap(FieldPart part, Func<int, bool> isWellSeen)
    {
        _part = part;
        _isWellSeen = isWellSeen;
        _packed = new int[part.Series.SeaMask.Length];
        Array.Fill(_packed, Land);
        foreach (var (i, place) in part.Pixels.Index())
        {
            _packed[place] = part.Start + i;
        }
    }

    private int Columns => _part.Series.Columns;

    /// <summary>The groups of such pixels that touch.</summary>
    public List<List<int>> Patches(Func<int, bool> belongs)
    {
        List<List<int>> patches = [];
        HashSet<int> left = [.. _part.Pixels.Where(place => belongs(_packed[place]))];
        foreach (var first in _part.Pixels.Where(left.Remove))
        {
            List<int> patch = [first];
            for (var reached = 0; reached < patch.Count; reached++)
            {
                for (var side = 0; side < Sides; side++)
                {
                    if (Neighbour(patch[reached], side) is { } next && left.Remove(next))
                    {
                        patch.Add(next);
                    }
                }
            }

            patches.Add(patch.ConvertAll(place => _packed[place]));
        }

        return patches;
    }

    /// <summary>For any pixel, the nearest well-seen one and the steps to it, over land too. Null if there is none.</summary>
    public Func<int, (int Pixel, int Steps)>? NearestWellSeen()
    {
        var nearest = new (int Pixel, int Steps)?[_packed.Length];
        Queue<int> front = new(_part.Pixels.Where(IsWellSeen));
        if (front.Count == 0)
        {
            return null;
        }

        foreach (var place in front)
        {
            nearest[place] = (_packed[place], 0);
        }

        while (front.TryDequeue(out var place))
        {
            var (pixel, steps) = nearest[place].GetValueOrDefault();
            for (var side = 0; side < Sides; side++)
            {
                if (Neighbour(place, side) is { } next && nearest[next] is null)
                {
                    nearest[next] = (pixel, steps + 1);
                    front.Enqueue(next);
                }
            }
        }

        return pixel => nearest[_part.Pixels[pixel - _part.Start]].GetValueOrDefault();
    }

    /// <summary>In a packed map, between well-seen pixels so many rows or columns apart. Infinite where no two are.</summary>
    public double MeanDifference(float[] map, int steps)
    {
        double sum = 0, count = 0;
        void Add(int place, long other)
        {
            if (other < _packed.Length && IsWellSeen((int)other))
            {
                sum += Math.Abs(map[_packed[place]] - map[_packed[other]]);
                count++;
            }
        }

        // An odd stride leaves some thousands of pixels, which are plenty for one mean.
        for (int i = 0, stride = (_part.Count / 5000) | 1; i < _part.Count; i += stride)
        {
            if (_part.Pixels[i] is var place && IsWellSeen(place))
            {
                Add(place, place + ((long)steps * Columns));
                Add(place, (place % Columns) + steps < Columns ? place + steps : long.MaxValue);
            }
        }

        return count > 0 ? sum / count : double.PositiveInfinity;
    }

    private bool IsWellSeen(int place) => _packed[place] != Land && _isWellSeen(_packed[place]);

    private int? Neighbour(int place, int side)
    {
        var column = place % Columns;
        var wraps = _part.Series.WrapsAround;
        var other = side switch
        {
            0 => place - Columns,
            1 => place + Columns,
            2 => column > 0 ? place - 1 : wraps ? place + Columns - 1 : -1,
            _ => column < Columns - 1 ? place + 1 : wraps ? place - column : -1,
        };
        return other >= 0 && other < _packed.Length ? other : null;
    }
}
