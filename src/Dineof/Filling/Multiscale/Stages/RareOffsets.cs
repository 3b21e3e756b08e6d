using Dineof.Filling.Context;
using Dineof.Filling.Packing;
using Dineof.Kernels;

namespace Dineof.Filling.Multiscale.Stages;

/// <summary>
/// Keeps a pixel that was seen a few times from carrying a wild offset through the whole series: such a value is often a speck on land
/// or a cloud's edge. Its mean may differ from that of the nearest well-seen sea only as well-seen pixels that far apart do. The excess
/// comes off its fills, and goes into their errors.
/// </summary>
internal sealed class RareOffsets
{
    /// <summary>The limit, in mean sizes of such differences. A judgement, as is the next.</summary>
    private const double UsualDifferences = 3;

    /// <summary>A well-seen pixel is seen at least this share as often as a usual one.</summary>
    private const double WellSeenShare = 0.5;

    /// <summary>
    /// A rare pixel is seen under this share as often as a usual one, less so many times, and under so many times in all. In a short
    /// series, once or twice is the lot of any estuary, and limiting those cost 5% on 31 scenes of the Gulf of Maine.
    /// </summary>
    private const double RareShare = 0.25, AnyEstuary = 4, MostTimes = 6;

    /// <summary>A larger patch of such pixels is real water that was seldom clear, and keeps what was seen of it. A judgement.</summary>
    private const int LargestSpeck = 200;

    private readonly PackedField _field;
    private readonly List<Speck> _specks = [];

    /// <param name="context">The filled field.</param>
    /// <param name="given">For each scene, its observations, with those that were set aside.</param>
    public RareOffsets(FillContext context, uint[][] given)
    {
        _field = context.Field;
        var timesSeen = TimesSeen.Of(given, context.Workers);
        var mean = context.MeanOfFitted();
        foreach (var part in _field.Parts.Where(part => part.Variable.IsGridded))
        {
            var usual = TimesSeen.Usual(timesSeen, part);
            var often = Math.Max(context.FewestSeen, WellSeenShare * usual);
            var map = new SeenMap(part, isWellSeen: pixel => timesSeen[pixel] >= often);
            var rareUnder = context.ContinuesSavedModel ? 0 : Math.Min((RareShare * usual) - AnyEstuary, MostTimes);
            var patches = map.Patches(pixel => timesSeen[pixel] < rareUnder);

            // The rule fades out towards that count, so that it puts no step between a speck's pixels.
            double Share(int pixel) => Math.Min(1, 2 * (1 - (timesSeen[pixel] / rareUnder)));
            var specks = patches.FindAll(patch => patch.Count <= LargestSpeck && patch.Exists(pixel => timesSeen[pixel] > 0));
            AddSpecks(specks, map, mean, Share);
        }
    }

    public void TakeOffFills(Workers workers) =>
        workers.For(_field.Count, (scene, _) => ForEachExcess(scene, (pixel, excess) => _field.Values[scene][pixel] -= excess));

    /// <summary>The values that were seen may have been true after all.</summary>
    public void WidenErrors(int scene, float[] errors) =>
        ForEachExcess(scene, (pixel, excess) => errors[pixel] = float.Hypot(errors[pixel], excess));

    /// <summary>Nothing up to the limit. Beyond it, the wilder an offset is, the less of it is believed.</summary>
    private static double Excess(double offset, double limit) => Math.Abs(offset) <= limit ? 0 : offset - (limit * limit / offset);

    /// <summary>In a scene that shows part of a speck, the rest of it is filled from that, and stays.</summary>
    private void ForEachExcess(int scene, Action<int, float> use)
    {
        Predicate<int> isObserved = _field.Observed[scene].Has;
        foreach (var speck in _specks.FindAll(speck => !Array.Exists(speck.Pixels, isObserved)))
        {
            for (var i = 0; i < speck.Pixels.Length; i++)
            {
                use(speck.Pixels[i], speck.Excesses[i]);
            }
        }
    }

    private void AddSpecks(List<List<int>> specks, SeenMap map, float[] mean, Func<int, double> share)
    {
        if (specks.Count == 0 || map.NearestWellSeen() is not { } nearest)
        {
            return;
        }

        Dictionary<int, double> limits = [];

        // A speck has one reference. Each pixel's own would put a step into a speck that lies between two seas.
        Speck Limit(List<int> pixels)
        {
            var reference = pixels.Average(pixel => mean[nearest(pixel).Pixel]);
            var steps = (int)Math.Round(pixels.Average(pixel => nearest(pixel).Steps));
            if (!limits.TryGetValue(steps, out var limit))
            {
                limits[steps] = limit = UsualDifferences * map.MeanDifference(mean, steps);
            }

            return new([.. pixels], [.. pixels.Select(pixel => (float)(share(pixel) * Excess(mean[pixel] - reference, limit)))]);
        }

        var found = specks.Select(Limit);
        _specks.AddRange(found.Where(speck => speck.Excesses.Any(excess => excess != 0)));
    }

    /// <summary>Packed pixels that touch, and what each one's offset has too much.</summary>
    private sealed record Speck(int[] Pixels, float[] Excesses);
}
