using Dineof.Filling.Packing;

namespace Dineof.Filling.Withholding;

/// <summary>Adds up the errors at withheld pixels, variable by variable.</summary>
internal sealed class HoldoutScore(IReadOnlyList<FieldPart> parts)
{
    private readonly long[] _counts = new long[parts.Count];
    private readonly double[] _squares = new double[parts.Count];

    public IReadOnlyList<(long Count, double Rms)> ByPart =>
        [.. _counts.Zip(_squares, (count, squares) => (count, Math.Sqrt(squares / count)))];

    public HoldoutScore Add(Holdout holdout, float[] estimates)
    {
        foreach (var scene in holdout.Scenes)
        {
            for (var part = 0; part < parts.Count; part++)
            {
                var (first, end) = holdout.NumbersOf(scene, parts[part]);
                for (var number = first; number < end; number++)
                {
                    double error = estimates[number] - holdout.Truth[number];
                    _counts[part]++;
                    _squares[part] += error * error;
                }
            }
        }

        return this;
    }
}
