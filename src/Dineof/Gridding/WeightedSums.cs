using Dineof.Scenes;

namespace Dineof.Gridding;

/// <summary>
/// Combines the passes over each cell by inverse variance. The pixels of one pass err alike, and the passes independently.
/// Passes that differ by far more than their errors are not combined: one may be cloud, or the sea may have changed. The cell then
/// keeps its plain mean, with their scatter as its error, so that it weighs next to nothing beside cells whose passes agree.
/// </summary>
internal sealed class WeightedSums(int cells, Transform transform)
{
    /// <summary>Passes contradict each other if they scatter so many times as much as their errors explain. A judgement.</summary>
    private const float MostScatter = 4;

    private readonly Cell[] _cells = new Cell[cells];

    /// <summary>Adds the mean of so many pixels of one pass. If it states no error, neither will the cell.</summary>
    public void Add(int cell, float value, float shift, float error, int pixels)
    {
        ref var sums = ref _cells[cell];
        var plain = (float)transform.Forward(value);
        var weight = pixels / (error * error);
        sums.Passes++;
        sums.Pixels += pixels;
        sums.Weight += weight;
        sums.Variances += pixels * weight;
        sums.PlainMean += (plain - sums.PlainMean) * ((float)pixels / sums.Pixels);

        // Running means keep their digits in single precision, where sums of squares of kelvin would not.
        var departure = plain + shift - sums.Mean;
        sums.Mean += departure * (weight / sums.Weight);
        sums.Squares += weight * departure * (plain + shift - sums.Mean);
    }

    /// <summary>Adds a pass that has a pixel for each cell.</summary>
    public void Add(WeighedScene pass)
    {
        for (var cell = 0; cell < cells; cell++)
        {
            if (!float.IsNaN(pass.Values[cell]))
            {
                Add(cell, pass.Values[cell], pass.Shifts[cell], pass.Errors[cell], pixels: 1);
            }
        }
    }

    /// <inheritdoc cref="WeighedScene.Errors"/>
    public void ReadErrors(Span<float> into)
    {
        for (var cell = 0; cell < cells; cell++)
        {
            into[cell] = Combine(_cells[cell]).Error;
        }
    }

    /// <inheritdoc cref="WeighedScene.Shifts"/>
    public void ReadShifts(Span<float> into)
    {
        for (var cell = 0; cell < cells; cell++)
        {
            into[cell] = Combine(_cells[cell]).Shift;
        }
    }

    public void Clear() => Array.Clear(_cells);

    private static (float Shift, float Error) Combine(in Cell sums)
    {
        var shift = sums.Mean - sums.PlainMean;
        var variance = sums.Variances / sums.Weight / sums.Weight;
        var scatter = sums.Squares / sums.Weight;
        var explained = (sums.Pixels / sums.Weight) - variance;
        return !float.IsFinite(shift + variance + scatter) ? (0, float.NaN)
            : sums.Passes == 1 || scatter <= MostScatter * MostScatter * explained ? (shift, MathF.Sqrt(variance))
            : (0, MathF.Sqrt(Math.Max(variance, (scatter + (shift * shift)) / (sums.Passes - 1))));
    }

    /// <summary>With w = pixels / error² for a pass, the weight is Σ w, and the variances are Σ w² error².</summary>
    private struct Cell
    {
        public int Passes;
        public int Pixels;
        public float Weight;
        public float Variances;
        public float PlainMean;
        public float Mean;
        public float Squares;
    }
}
