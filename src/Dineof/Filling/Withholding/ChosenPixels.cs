using Dineof.Filling.Packing;
using Dineof.Kernels;

namespace Dineof.Filling.Withholding;

/// <summary>The withheld pixels that a user can ask for in place of borrowed clouds: a given set, or scattered ones.</summary>
internal static class ChosenPixels
{
    /// <summary>Null where the user asked for neither.</summary>
    public static Holdout? For(PackedField field, int[] fitted, FillOptions options) =>
        field.Parts.Any(part => part.Variable.Withheld is not null) ? Given(field, fitted)
        : options.CrossValidation == CrossValidation.Random ? Scattered(field, fitted, new(options.Seed))
        : null;

    /// <summary>min(0.01 mn + 40, 0.03 mn) observations, as in GHER DINEOF, but never more than a third of them.</summary>
    public static Holdout Scattered(PackedField field, int[] fitted, Random random)
    {
        var size = (double)field.SeaPixels * fitted.Length;
        var left = fitted.Sum(scene => (long)field.CountObserved(scene));
        var usual = Math.Min((0.01 * size) + 40, 0.03 * size);
        var wanted = (long)Math.Min(Math.Max(1, usual), left / 3.0);
        var pixels = NoPixels(field);
        foreach (var scene in fitted)
        {
            // Selection sampling: each observation is taken with the chance that makes the total exact.
            List<int> taken = [];
            foreach (var pixel in new SetBits(field.Observed[scene], 0, field.Width))
            {
                if (random.NextDouble() * left < wanted)
                {
                    taken.Add(pixel);
                    wanted--;
                }

                left--;
            }

            pixels[scene] = [.. taken];
        }

        return new(field, pixels);
    }

    public static int[][] NoPixels(PackedField field) => [.. Enumerable.Repeat(Array.Empty<int>(), field.Count)];

    /// <summary>For each scene, the mask of the observations that the user withholds.</summary>
    public static uint[][] OfUser(PackedField field)
    {
        if (field.Parts.FirstOrDefault(part => part.Variable.Withheld is { } set && set.SceneCount != field.Count) is { } wrong)
        {
            throw Refusal.Of(wrong.Variable.Name, $"its cross-validation mask must have one scene for each of its {field.Count}.");
        }

        int[] PixelsOf(int scene) =>
        [
            .. field.Parts.SelectMany(part => (part.Variable.Withheld?[scene] ?? [])
                .Select(pixel => Array.BinarySearch(part.Pixels, pixel))
                .Where(index => index >= 0 && field.Observed[scene].Has(part.Start + index))
                .Select(index => part.Start + index)),
        ];
        return [.. field.NewMasks().Select((none, scene) => none.With(PixelsOf(scene)))];
    }

    private static Holdout Given(PackedField field, int[] fitted)
    {
        var masks = OfUser(field);
        var pixels = NoPixels(field);
        Array.ForEach(fitted, scene => pixels[scene] = masks[scene].Numbers());
        var holdout = new Holdout(field, pixels);
        return holdout.Count > 0 && holdout.Count < fitted.Sum(scene => (long)field.CountObserved(scene)) ? holdout
            : throw new InvalidInputException(
                $"The cross-validation mask withholds {(holdout.Count == 0 ? "no" : "every")} observed sea pixel. " +
                "It must be 1 at some, and 0 at the rest.");
    }
}
