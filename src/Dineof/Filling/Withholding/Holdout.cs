using Dineof.Filling.Packing;
using Dineof.Kernels;

namespace Dineof.Filling.Withholding;

/// <summary>Observations set aside to test a fit. They are numbered scene by scene, and arrays of estimates follow that order.</summary>
internal sealed class Holdout
{
    /// <summary>Neighbouring pixels have nearly the same error, so more samples than this would cost time and teach nothing.</summary>
    private const int MostSamples = 30_000;

    private readonly PackedField _field;
    private readonly int[][] _pixels;

    /// <summary>For each scene, the number of its first withheld observation.</summary>
    private readonly int[] _starts;
    private readonly HashSet<int> _emptied;

    /// <param name="field">The field, with these observations visible.</param>
    /// <param name="pixels">For each scene, rising packed pixel numbers, all observed.</param>
    public Holdout(PackedField field, int[][] pixels)
    {
        pixels = WithoutAssumed(field, pixels);
        _field = field;
        _pixels = pixels;
        Scenes = [.. Enumerable.Range(0, field.Count).Where(scene => pixels[scene].Length > 0)];
        _starts = new int[field.Count + 1];
        for (var scene = 0; scene < field.Count; scene++)
        {
            _starts[scene + 1] = checked(_starts[scene] + pixels[scene].Length);
        }

        _emptied = [.. Scenes.Where(scene => pixels[scene].Length == field.CountObserved(scene))];
        Truth = ReadField();
        SampleStride = Math.Max(1, (Count + MostSamples - 1) / MostSamples);
    }

    public int[] Scenes { get; }

    public int Count => _starts[^1];

    /// <summary>The withheld values.</summary>
    public float[] Truth { get; }

    /// <summary>One withheld observation in so many is a sample. The correction and the errors are learnt from the samples.</summary>
    public int SampleStride { get; }

    public int SampleCount => (Count + SampleStride - 1) / SampleStride;

    /// <summary>Whether every observation of a scene is withheld.</summary>
    public bool TakesAllOf(int scene) => _emptied.Contains(scene);

    /// <summary>The withheld pixels of one scene, rising.</summary>
    public int[] PixelsOf(int scene) => _pixels[scene];

    /// <summary>Their withheld values.</summary>
    public ReadOnlySpan<float> TruthOf(int scene) => Truth.AsSpan(_starts[scene].._starts[scene + 1]);

    public float SampleTruth(int sample) => Truth[sample * SampleStride];

    /// <summary>The samples in one scene.</summary>
    public IEnumerable<(int Sample, int Pixel)> Samples(int scene) => Samples(scene, (_starts[scene], _starts[scene + 1]));

    /// <summary>Those among some <see cref="NumbersOf"/> it.</summary>
    public IEnumerable<(int Sample, int Pixel)> Samples(int scene, (int First, int End) numbers)
    {
        var (first, end) = numbers;
        for (var sample = (first + SampleStride - 1) / SampleStride; sample * SampleStride < end; sample++)
        {
            yield return (sample, _pixels[scene][(sample * SampleStride) - _starts[scene]]);
        }
    }

    /// <summary>What the field now holds at the samples.</summary>
    public float[] ReadSamples() => [.. Scenes.SelectMany(scene => Samples(scene).Select(sample => _field.Values[scene][sample.Pixel]))];

    /// <summary>The numbers of the withheld observations of one variable in one scene.</summary>
    public (int First, int End) NumbersOf(int scene, FieldPart part)
    {
        int Before(int pixel)
        {
            var found = Array.BinarySearch(_pixels[scene], pixel);
            return _starts[scene] + (found >= 0 ? found : ~found);
        }

        return (Before(part.Start), Before(part.Start + part.Length));
    }

    /// <summary>Turns the observations into gaps, and wipes their values from the field.</summary>
    public void Hide()
    {
        foreach (var scene in Scenes)
        {
            var values = _field.Values[scene];
            var observed = _field.Observed[scene];
            foreach (var pixel in _pixels[scene])
            {
                observed.Unset(pixel);
                values[pixel] = 0;
            }
        }
    }

    /// <summary>Undoes <see cref="Hide"/>.</summary>
    public void Restore()
    {
        foreach (var scene in Scenes)
        {
            var values = _field.Values[scene];
            var observed = _field.Observed[scene];
            var number = _starts[scene];
            foreach (var pixel in _pixels[scene])
            {
                observed.Set(pixel);
                values[pixel] = Truth[number++];
            }
        }
    }

    /// <summary>What the field now holds at the withheld pixels.</summary>
    public float[] ReadField()
    {
        var read = new float[Count];
        foreach (var scene in Scenes)
        {
            var values = _field.Values[scene];
            var number = _starts[scene];
            foreach (var pixel in _pixels[scene])
            {
                read[number++] = values[pixel];
            }
        }

        return read;
    }

    /// <summary>The RMS error of what the field now holds there, in the scenes that still show something.</summary>
    public double Rms(Workers workers)
    {
        int[] scenes = [.. Scenes.Where(scene => !TakesAllOf(scene) || _emptied.Count == Scenes.Length)];
        var squares = workers.Map(scenes.Length, index => SquaredError(scenes[index]));
        return Math.Sqrt(squares.Sum() / scenes.Sum(scene => (long)_pixels[scene].Length));
    }

    /// <summary>An assumed value is too easy to guess, and would flatter every error. It is withheld only where nothing else is.</summary>
    private static int[][] WithoutAssumed(PackedField field, int[][] pixels)
    {
        if (field.Assumed is not { } assumed)
        {
            return pixels;
        }

        int[][] kept = [.. pixels.Select((ofScene, scene) => Array.FindAll(ofScene, pixel => !assumed[scene].Has(pixel)))];
        return Array.Exists(kept, ofScene => ofScene.Length > 0) ? kept : pixels;
    }

    private double SquaredError(int scene)
    {
        var values = _field.Values[scene];
        var pixels = _pixels[scene];
        var squares = 0.0;
        var truth = TruthOf(scene);
        for (var i = 0; i < pixels.Length; i++)
        {
            double error = values[pixels[i]] - truth[i];
            squares += error * error;
        }

        return squares;
    }
}
