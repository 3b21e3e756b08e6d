using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Dineof.Filling.Multiscale.Kriging;

/// <summary>A few pixels through time, one in each lane of the vectors.</summary>
internal sealed class TimeSeries(int scenes)
{
    public static int Lanes => Vector<double>.Count;

    public Vector<double>[] Values { get; } = new Vector<double>[scenes];

    /// <summary>The variance of each value's error: 0 for an observation, up to <see cref="KalmanSmoother.Missing"/>.</summary>
    public Vector<double>[] Noise { get; } = new Vector<double>[scenes];

    /// <summary>One series, in every lane.</summary>
    public static TimeSeries Of(double[] values, double[] noise)
    {
        var series = new TimeSeries(values.Length);
        for (var scene = 0; scene < values.Length; scene++)
        {
            series.Values[scene] = new(values[scene]);
            series.Noise[scene] = new(noise[scene]);
        }

        return series;
    }

    /// <summary>One lane's values, without the missing ones.</summary>
    public double[] Known(int lane)
    {
        List<double> known = [];
        for (var scene = 0; scene < Values.Length; scene++)
        {
            if (Noise[scene][lane] < KalmanSmoother.Missing)
            {
                known.Add(Values[scene][lane]);
            }
        }

        return [.. known];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Set(int scene, int lane, double value, double noise)
    {
        MemoryMarshal.Cast<Vector<double>, double>(Values.AsSpan(scene, 1))[lane] = value;
        MemoryMarshal.Cast<Vector<double>, double>(Noise.AsSpan(scene, 1))[lane] = noise;
    }
}
