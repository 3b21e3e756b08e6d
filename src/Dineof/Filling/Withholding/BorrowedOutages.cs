using Dineof.Filling.Packing;
using Dineof.Kernels;

namespace Dineof.Filling.Withholding;

/// <summary>
/// Withholds gaps in time: the newest scenes, runs of whole scenes like the series' own, and one cloud that stays. Some of the other
/// scenes get borrowed clouds. Only which pixels are observed decides the draw. The constants are judgements.
/// </summary>
/// <param name="field">The observations, with none hidden at the time of a draw.</param>
/// <param name="fitted">The scenes that may get clouds.</param>
/// <param name="seed">Decides every draw.</param>
internal sealed class BorrowedOutages(PackedField field, int[] fitted, int seed)
{
    /// <summary>The shares of the scenes that are emptied in runs, lie under the cloud that stays, and get other clouds.</summary>
    private const double EmptiedShare = 0.1, LastingShare = 0.125, CloudedShare = 0.33;

    private const double MostHidden = 0.99;
    private const int MostNewest = 3;

    /// <summary>Any series may lose so many scenes in a row tomorrow, even if it has lost none so far.</summary>
    private static readonly int[] UsualRuns = [1, 1, 2, 3, 5];

    private readonly Random _random = new(seed);

    /// <param name="longRun">The length of one further run, which tests a mean cycle; 0 for none.</param>
    public Holdout Draw(int longRun)
    {
        var pixels = ChosenPixels.NoPixels(field);
        var emptied = DrawEmptied(longRun);
        int[] others = [.. fitted.Except(emptied)];
        if (others.Length > 0)
        {
            var clouds = new BorrowedClouds(field, others, _random.Next()).Draw(CloudedShare, MostHidden);
            Array.ForEach(clouds.Scenes, scene => pixels[scene] = clouds.PixelsOf(scene));
        }

        var clear = MadeUpSky.Draw(field, _random);
        foreach (var scene in DrawRun((int)(LastingShare * field.Count)))
        {
            pixels[scene] = field.Observed[scene].Except(clear).With(pixels[scene]).Numbers();
        }

        foreach (var scene in emptied)
        {
            pixels[scene] = field.Observed[scene].Numbers();
        }

        return new(field, pixels);
    }

    /// <summary>The lengths of the series' own runs of scenes that show too little to be fitted.</summary>
    private IEnumerable<int> OwnRuns()
    {
        int[] bounds = [-1, .. fitted, field.Count];
        return bounds.Zip(bounds.Skip(1), (before, after) => after - before - 1).Where(length => length > 0).Distinct();
    }

    private HashSet<int> DrawEmptied(int longRun)
    {
        var share = (int)(EmptiedShare * fitted.Length);
        HashSet<int> emptied = [.. fitted.TakeLast(Math.Min(share, _random.Next(1, MostNewest + 1)))];
        int[] lengths = [.. UsualRuns, .. OwnRuns()];
        for (var taken = 0; taken < share;)
        {
            var length = Math.Min(lengths[_random.Next(lengths.Length)], share - taken);
            emptied.UnionWith(DrawRun(length));
            taken += length;
        }

        emptied.UnionWith(DrawRun(longRun));
        return emptied;
    }

    private IEnumerable<int> DrawRun(int length) => Enumerable.Range(_random.Next(field.Count - length + 1), length);
}
