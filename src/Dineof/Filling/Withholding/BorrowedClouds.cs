using Dineof.Filling.Packing;
using Dineof.Kernels;

namespace Dineof.Filling.Withholding;

/// <summary>
/// Withholds the observations of some scenes that lie under the gaps of others, the donors, so that the test looks like the task.
/// Only which pixels are observed decides the draw, never their values. The constants are judgements.
/// </summary>
/// <param name="field">The observations, with none hidden at the time of a draw.</param>
/// <param name="fitted">The scenes that may get clouds.</param>
/// <param name="seed">Decides every draw.</param>
internal sealed class BorrowedClouds(PackedField field, int[] fitted, int seed)
{
    /// <summary>Where asked, one clouded scene in so many is hidden altogether.</summary>
    public const int OneEmptiedIn = 12;

    /// <summary>So many donors are tried for one whose clouds hide at least this share of the scene's observations.</summary>
    private const int DonorsTried = 12;
    private const double LeastHidden = 0.05;

    /// <summary>A scene's own gaps must hide so many of its observations, and at most this share, or the fold is unlike the fill.</summary>
    private const double FewestUnderOwnGaps = 20, MostUnderOwnGaps = 0.7;

    /// <summary>Stations lose runs of one time step in so many of the series, up to a month of days.</summary>
    private const int StepsPerOutageStep = 100, LongestOutage = 30;

    private readonly Random _random = new(seed);

    /// <summary>The places in the fitted scenes that still wait for their turn.</summary>
    private readonly Queue<int> _waiting = [];
    private int _drawn;

    /// <summary>Whether a scene gets its own gaps in another place, as it must where there are too few donors to vary the folds.</summary>
    public bool MovesOwnGaps { get; init; }

    /// <summary>Draws one fold. Scenes take turns, so that successive folds cover the series.</summary>
    /// <param name="sceneShare">The share of the scenes that get extra clouds.</param>
    /// <param name="mostHidden">The largest share of a scene's observations that a donor may hide.</param>
    /// <param name="emptiesSomeScenes">Hides an occasional scene altogether, from which the errors of empty scenes are learnt.</param>
    public Holdout Draw(double sceneShare, double mostHidden, bool emptiesSomeScenes = false)
    {
        var pixels = ChosenPixels.NoPixels(field);
        var wanted = Math.Max(1, (int)Math.Round(sceneShare * fitted.Length));

        // A station is out for many steps in a row, where a cloud is mostly gone by the next scene.
        var isGridded = field.Parts.Any(part => part.Variable.IsGridded);
        var runLength = isGridded ? 1 : Math.Clamp(fitted.Length / StepsPerOutageStep, 1, LongestOutage);
        for (var taken = 0; taken < wanted; taken += runLength)
        {
            var first = NextInTurn(runLength);
            var run = fitted[first..Math.Min(first + runLength, fitted.Length)];
            _drawn++;
            CloudRun(run, mostHidden, isEmptied: emptiesSomeScenes && _drawn % OneEmptiedIn == 0, pixels);
        }

        return pixels.Any(scene => scene.Length > 0) ? new(field, pixels) : ChosenPixels.Scattered(field, fitted, _random);
    }

    /// <summary>Successive scenes take the gaps of a donor and of the scenes after it. Only on purpose does one lose everything.</summary>
    private void CloudRun(int[] scenes, double mostHidden, bool isEmptied, int[][] pixels)
    {
        var donor = MovesOwnGaps ? null : ChooseDonor(scenes[0], mostHidden);
        var madeUp = isEmptied ? new uint[field.Observed[0].Length] : donor is null ? MoveOrMakeUp(scenes[0]) : null;
        foreach (var (step, scene) in scenes.Index())
        {
            var clear = madeUp ?? field.Observed[(donor.GetValueOrDefault() + step) % field.Count];
            var hidden = field.Observed[scene].Except(clear).Numbers();
            pixels[scene] = isEmptied || hidden.Length < field.CountObserved(scene) ? hidden : [];
        }
    }

    private uint[] MoveOrMakeUp(int scene)
    {
        for (var attempt = 0; MovesOwnGaps && attempt < DonorsTried; attempt++)
        {
            var clear = MovedGaps.Draw(field, scene, _random);
            var hidden = field.Observed[scene].Except(clear).CountSet(0, field.Width);
            if (hidden >= FewestUnderOwnGaps && hidden <= MostUnderOwnGaps * field.CountObserved(scene))
            {
                return clear;
            }
        }

        return MadeUpSky.Draw(field, _random);
    }

    private int NextInTurn(int runLength)
    {
        if (_waiting.Count == 0)
        {
            var runs = (fitted.Length + runLength - 1) / runLength;
            int[] starts = [.. Enumerable.Range(0, runs).Select(run => run * runLength)];
            _random.Shuffle(starts);
            Array.ForEach(starts, _waiting.Enqueue);
        }

        return _waiting.Dequeue();
    }

    private int? ChooseDonor(int scene, double mostHidden)
    {
        var observed = field.CountObserved(scene);
        for (var attempt = 0; attempt < DonorsTried; attempt++)
        {
            var donor = _random.Next(field.Count);
            var hidden = field.Observed[scene].Except(field.Observed[donor]).CountSet(0, field.Width);
            if (hidden >= LeastHidden * observed && hidden <= mostHidden * observed)
            {
                return donor;
            }
        }

        return null;
    }
}
