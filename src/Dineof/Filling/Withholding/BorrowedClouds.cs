using System.Numerics.Tensors;
using Dineof.Filling.Packing;
using Dineof.Kernels;

namespace Dineof.Filling.Withholding;

/// <summary>
/// Withholds the observations of some scenes that lie under the gaps of others, so that the test looks like the task.
/// Only which pixels are observed decides the draw, never their values.
/// </summary>
internal sealed class BorrowedClouds(PackedField field, int[] fitted, int seed)
{
    private const int DonorsTried = 12;
    private const int WhollyEvery = 12;
    private const double LeastHidden = 0.05;

    private readonly Random _random = new(seed);
    private readonly Queue<int> _targets = [];
    private int _drawn;

    /// <summary>Draws one fold. Scenes take turns, so that successive folds cover the series.</summary>
    /// <param name="sceneShare">The share of the scenes that get extra clouds.</param>
    /// <param name="mostHidden">The largest share of a scene's observations that may be hidden.</param>
    /// <param name="someWholly">Hides an occasional scene altogether, from which the errors of empty scenes are learnt.</param>
    public Holdout Draw(double sceneShare, double mostHidden, bool someWholly = false)
    {
        var pixels = ChosenPixels.NoPixels(field);
        var wanted = Math.Max(1, (int)Math.Round(sceneShare * fitted.Length));

        // A station is out for many steps in a row, where a cloud is mostly gone by the next scene.
        var run = field.Parts.Any(part => part.Variable.IsGridded) ? 1 : Math.Clamp(fitted.Length / 100, 1, 30);
        for (var taken = 0; taken < wanted; taken += run)
        {
            var first = NextTarget(run);
            var wholly = someWholly && ++_drawn % WhollyEvery == 0;
            var donor = ChooseDonor(fitted[first], mostHidden);
            var madeUp = wholly ? new uint[field.Observed[0].Length] : donor is null ? MadeUpSky() : null;
            for (var step = 0; step < run && first + step < fitted.Length; step++)
            {
                var scene = fitted[first + step];
                var hidden = Under(field.Observed[scene], madeUp ?? field.Observed[(donor.GetValueOrDefault() + step) % field.Count]);
                pixels[scene] = wholly || hidden.Length < field.CountObserved(scene) ? hidden : [];
            }
        }

        return pixels.Any(scene => scene.Length > 0) ? new(field, pixels) : ChosenPixels.Scattered(field, fitted, _random);
    }

    private static uint[] MaskUnder(uint[] observed, uint[] clear)
    {
        var under = new uint[observed.Length];
        TensorPrimitives.OnesComplement<uint>(clear, under);
        TensorPrimitives.BitwiseAnd<uint>(observed, under, under);
        return under;
    }

    private int[] Under(uint[] observed, uint[] clear)
    {
        var under = MaskUnder(observed, clear);
        var (hidden, count) = (new int[under.CountSet(0, field.Width)], 0);
        foreach (var pixel in new SetBits(under, 0, field.Width))
        {
            hidden[count++] = pixel;
        }

        return hidden;
    }

    private int NextTarget(int run)
    {
        if (_targets.Count == 0)
        {
            int[] order = [.. Enumerable.Range(0, (fitted.Length + run - 1) / run).Select(index => index * run)];
            _random.Shuffle(order);
            Array.ForEach(order, _targets.Enqueue);
        }

        return _targets.Dequeue();
    }

    private int? ChooseDonor(int target, double mostHidden)
    {
        var observed = field.Observed[target];
        var count = field.CountObserved(target);
        for (var attempt = 0; attempt < DonorsTried; attempt++)
        {
            var donor = _random.Next(field.Count);
            var hidden = MaskUnder(observed, field.Observed[donor]).CountSet(0, field.Width);
            if (hidden >= LeastHidden * count && hidden <= mostHidden * count)
            {
                return donor;
            }
        }

        return null;
    }

    /// <summary>For a series with no clouds worth borrowing: round ones, or a fifth of the stations.</summary>
    private uint[] MadeUpSky()
    {
        var clear = new uint[field.Width / Panel.PixelBlock];
        foreach (var part in field.Parts)
        {
            var columns = part.Series.Columns;
            var clouds = Enumerable.Range(0, 4).Select(_ => (
                Centre: Math.DivRem(part.Pixels[_random.Next(part.Count)], columns),
                SquaredRadius: part.Count * 0.05 * _random.NextDouble())).ToArray();
            for (var i = 0; i < part.Count; i++)
            {
                var (row, column) = Math.DivRem(part.Pixels[i], columns);
                var covered = part.Variable.IsGridded
                    ? Array.Exists(clouds, c =>
                        Math.Pow(row - c.Centre.Quotient, 2) + Math.Pow(column - c.Centre.Remainder, 2) <= c.SquaredRadius)
                    : _random.Next(5) == 0;
                if (!covered)
                {
                    clear.Set(part.Start + i);
                }
            }
        }

        return clear;
    }
}
