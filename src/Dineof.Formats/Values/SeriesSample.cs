using Dineof.Formats.Model;
using Dineof.Formats.Products;

namespace Dineof.Formats.Values;

/// <summary>Learns what is usual in a series from parts of a few scenes, spread over its time and its grid.</summary>
internal static class SeriesSample
{
    /// <summary>The side of a part, in pixels. Where there are many levels, each has smaller parts, as all are held at once.</summary>
    private const int Side = 256, SideInManyLevels = 96, ManyLevels = 8;

    /// <summary>The sample is enough with so many scenes and values, and ends in any case after so many tries.</summary>
    private const int EnoughScenes = 6, EnoughValues = 50_000, MostTries = 24;

    /// <summary>Reads the part of a scene that <paramref name="choose"/> picks from all of it.</summary>
    public delegate SamplePatch PatchReader(int scene, int level, Func<PixelWindow, PixelWindow> choose);

    /// <summary>For each level.</summary>
    public static UsualValues[] Learn(int scenes, int levels, PatchReader read, Measurand measurand) =>
        Array.ConvertAll(Take(scenes, levels, read), patches => Learn(patches, measurand));

    private static UsualValues Learn(List<SamplePatch> patches, Measurand measurand)
    {
        var stale = patches.Where(patch => !patch.Valid.AdmitsAll).GroupBy(patch => patch.Valid, patch => patch.Values)
            .Where(same => StaleRange.IsStale(same.Key, Joined(same))).Select(same => same.Key).ToHashSet();
        var parts = patches.ConvertAll(patch => patch.Valid.AdmitsAll || stale.Contains(patch.Valid)
            ? patch.Values
            : Array.FindAll(patch.Values, value => !patch.Valid.Excludes(value)));

        // Codes would hide a difference in scale, and two scales would hide a code, so codes are looked for before and after.
        List<Spike> codes = [];
        parts = WithoutCodes(OnOneScale(WithoutCodes(parts, measurand, codes), measurand), measurand, codes);
        return new(measurand, stale, codes, Joined(parts));
    }

    private static List<SamplePatch>[] Take(int scenes, int levels, PatchReader read)
    {
        List<SamplePatch>[] patches = [.. Enumerable.Range(0, levels).Select(_ => new List<SamplePatch>())];
        var side = levels > ManyLevels ? SideInManyLevels : Side;
        var order = Enumerable.Range(0, MostTries * 2).Select(turn => (int)(Spread(turn, 2) * scenes)).Distinct().Take(MostTries);
        foreach (var (turn, scene) in order.Index())
        {
            try
            {
                foreach (var (level, own) in patches.Index())
                {
                    own.AddRange(read(scene, level, whole => PartOf(whole, turn, side)) is { Values.Length: > 0 } patch ? [patch] : []);
                }
            }
            catch (InvalidInputException refusal) when (refusal.Kind != RefusalKind.Option)
            {
                // A damaged scene is refused, or skipped, when it is read for its values.
            }

            if (patches.Any(own => own.Count >= EnoughScenes && own.Sum(patch => patch.Values.Length) >= EnoughValues))
            {
                break;
            }
        }

        return patches;
    }

    private static PixelWindow PartOf(PixelWindow whole, int turn, int side)
    {
        var (rows, columns) = (Math.Min(side, whole.Rows), Math.Min(Math.Max(side, side * side / whole.Rows), whole.Columns));
        return new(
            whole.FirstRow + (int)(Spread(turn, 3) * (whole.Rows - rows)),
            whole.FirstColumn + (int)(Spread(turn, 5) * (whole.Columns - columns)),
            rows,
            columns);
    }

    /// <summary>Halton's sequence: numbers from 0 to 1, of which any first few are evenly spread.</summary>
    private static double Spread(int turn, int prime)
    {
        double place = 0, step = 1;
        for (var rest = turn + 1; rest > 0; rest /= prime)
        {
            step /= prime;
            place += step * (rest % prime);
        }

        return place;
    }

    private static List<float[]> WithoutCodes(List<float[]> parts, Measurand measurand, List<Spike> codes)
    {
        var counts = new ValueCounts();
        parts.ForEach(part => counts.Add(part, sea: []));
        var found = Spikes.Find(counts, measurand).FindAll(spike => spike.IsCode);
        codes.AddRange(found);
        float[] numbers = [.. found.Select(code => code.Value)];
        return found.Count == 0 ? parts : parts.ConvertAll(part => Array.FindAll(part, value => Array.IndexOf(numbers, value) < 0));
    }

    /// <summary>Of parts on two scales, those on the one that the units name, or else the more numerous.</summary>
    private static List<float[]> OnOneScale(List<float[]> parts, Measurand measurand)
    {
        var bySize = parts.Where(part => part.Length > 0).Select(part => (Values: part, Range: ValueRange.Of(part)))
            .OrderBy(part => part.Range.Size).ToList();
        for (var split = 1; split < bySize.Count; split++)
        {
            var small = bySize[..split].Select(part => part.Range).Aggregate(ValueRange.Join);
            var large = bySize[split..].Select(part => part.Range).Aggregate(ValueRange.Join);
            var areTemperatures = (measurand.IsTemperature || measurand.HasNoUnits) && small.OffsetTo(large) != 0;
            if (areTemperatures || small.HasOtherScaleThan(large))
            {
                var keepsSmall = areTemperatures && TemperatureScales.Parse(measurand.Units) is { } stated
                    ? stated == TemperatureScale.Celsius
                    : 2 * split >= bySize.Count;
                return (keepsSmall ? bySize[..split] : bySize[split..]).ConvertAll(part => part.Values);
            }
        }

        return parts;
    }

    private static float[] Joined(IEnumerable<float[]> parts)
    {
        List<float> all = [];
        foreach (var part in parts)
        {
            all.AddRange(part);
        }

        return [.. all];
    }
}
