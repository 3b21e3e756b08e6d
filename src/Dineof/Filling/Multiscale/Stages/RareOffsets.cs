using Dineof.Filling.Context;
using Dineof.Filling.Packing;
using Dineof.Kernels;

namespace Dineof.Filling.Multiscale.Stages;

/// <summary>
/// Keeps a pixel that was seen once or twice from carrying a wild offset through the whole series: such a value is often a speck on land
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
    /// A rare pixel is also seen under this share as often as a usual one. In a short series, once or twice is the lot of any estuary,
    /// and limiting those cost 5% on 31 scenes of the Gulf of Maine.
    /// </summary>
    private const double RareShare = 0.05;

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
            var patches = map.Patches(pixel => timesSeen[pixel] < Math.Min(context.FewestSeen, RareShare * usual));
            AddSpecks(patches.FindAll(patch => patch.Count <= LargestSpeck && patch.Exists(pixel => timesSeen[pixel] > 0)), map, mean);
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

    private void AddSpecks(List<List<int>> specks, SeenMap map, float[] mean)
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

            var offsets = pixels.Select(pixel => mean[pixel] - reference);
            return new([.. pixels], [.. offsets.Select(offset => (float)Excess(offset, limit))]);
        }

        var found = specks.Select(Limit);
        _specks.AddRange(found.Where(speck => speck.Excesses.Any(excess => excess != 0)));
    }

    /// <summary>Packed pixels that touch, and what each one's offset has too much.</summary>
    private sealed record Speck(int[] Pixels, float[] Excesses);
}
