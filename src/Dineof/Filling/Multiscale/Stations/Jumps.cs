using Dineof.Kernels;

namespace Dineof.Filling.Multiscale.Stations;

/// <summary>
/// Where a station's series jumps and stays, as at a change of instrument or an earthquake. The equations would take one jump for the
/// station's usual liveliness, and draw every long gap towards a mean that lies between the two levels. The constants are judgements.
/// </summary>
internal sealed class Jumps
{
    /// <summary>A shift is the median of so many observations, less that of as many before them.</summary>
    private const int Side = 9;

    /// <summary>A jump is so many times the median size of the shifts over as long a time: about seven standard deviations.</summary>
    private const float LeastSize = 10;

    /// <summary>A jump lasts: so many observations further to each side, the shift is still so many times the usual one.</summary>
    private const int Lasting = 100, LeastLastingSize = 5;

    /// <summary>Fewer observations cannot tell a jump from the weather.</summary>
    private const int FewestObservations = 10 * Side;

    /// <param name="series">A station's values. Only the observed ones are read.</param>
    /// <param name="isObserved">Which those are.</param>
    public Jumps(float[] series, bool[] isObserved)
    {
        Sums = new float[series.Length];
        Variances = new float[series.Length];
        int[] steps = [.. Enumerable.Range(0, series.Length).Where(step => isObserved[step])];
        if (steps.Length >= FewestObservations)
        {
            Find(Array.ConvertAll(steps, step => series[step]), steps);
        }
    }

    /// <summary>For each time, the sum of the jumps so far. One that lies in a gap is spread evenly over it.</summary>
    public float[] Sums { get; }

    /// <summary>For each time, the variance of that sum, as a jump in a gap may have come at any time in it.</summary>
    public float[] Variances { get; }

    /// <summary>For each observation, the median of it and those that follow.</summary>
    private static float[] Medians(float[] values)
    {
        var medians = new float[values.Length - Side + 1];
        Span<float> window = stackalloc float[Side];
        for (var first = 0; first < medians.Length; first++)
        {
            values.AsSpan(first, Side).CopyTo(window);
            medians[first] = Ranks.Select(window, Side / 2);
        }

        return medians;
    }

    private static float UsualShift(float[] medians, int lag)
    {
        var sizes = new float[medians.Length - lag];
        for (var i = 0; i < sizes.Length; i++)
        {
            sizes[i] = Math.Abs(medians[i + lag] - medians[i]);
        }

        return Ranks.Select(sizes, sizes.Length / 2);
    }

    private void Find(float[] values, int[] steps)
    {
        var medians = Medians(values);
        Dictionary<int, float> leastByLag = [];
        float LeastOver(int lag) =>
            leastByLag.TryGetValue(lag, out var size) ? size : leastByLag[lag] = LeastSize * UsualShift(medians, lag);
        var least = LeastOver(Side);
        float ShiftBefore(int next) => medians[next] - medians[next - Side];

        // Across a gap the season moves on, so a shift is compared with others over as many steps.
        int StepsAcross(int next) => Math.Min(steps[next + (Side / 2)] - steps[next - Side + (Side / 2)], medians.Length / 2);
        var candidates = Enumerable.Range(Side, medians.Length - Side)
            .Where(next => least > 0 && Math.Abs(ShiftBefore(next)) > least)
            .OrderByDescending(next => Math.Abs(ShiftBefore(next)));
        List<int> found = [];
        foreach (var next in candidates)
        {
            var shift = ShiftBefore(next);
            if (found.Exists(other => Math.Abs(other - next) < Side) || Math.Abs(shift) < LeastOver(StepsAcross(next)))
            {
                continue;
            }

            // A front that clears the air is as sudden, but the smog comes back.
            var (earlier, later) = (Math.Max(0, next - Side - Lasting), Math.Min(medians.Length - 1, next + Lasting));
            var left = Math.Sign(shift) * (medians[later] - medians[earlier]);
            if (left < Math.Abs(shift) / 2 || left < LeastLastingSize / LeastSize * LeastOver(Math.Min(Lasting, medians.Length / 4)))
            {
                continue;
            }

            // Medians give the same shift for a few observations on either side, so the steepest change among those is the jump.
            var after = Enumerable.Range(next - (Side / 2), Side).MaxBy(each => shift * (values[each] - values[each - 1]));
            Add(shift, from: steps[after - 1], to: steps[after]);
            found.Add(after);
        }
    }

    private void Add(float size, int from, int to)
    {
        for (var step = from + 1; step < Sums.Length; step++)
        {
            var chance = Math.Min(1, (float)(step - from) / (to - from));
            Sums[step] += size * chance;
            Variances[step] += size * size * chance * (1 - chance);
        }
    }
}
