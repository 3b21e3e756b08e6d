using Dineof.Formats.Matching;
using Dineof.Formats.Model;
using Dineof.Scenes;

namespace Dineof.Formats.Compositing;

/// <summary>The times on which all the sources of a job are put.</summary>
/// <param name="Axis">The time coordinate.</param>
/// <param name="Scenes">One for each step.</param>
/// <param name="Steps">With the passes of the source that the axis was made from, or none if it is regular.</param>
internal sealed record StepAxis(TimeAxis Axis, IReadOnlyList<SceneInfo> Scenes, IReadOnlyList<Step> Steps)
{
    private const double Day = TimeSpan.SecondsPerDay;

    private static readonly TimeAxis InSeconds =
        new("time", Attributes.Empty.With("units", "seconds since 1970-01-01 00:00:00").With("calendar", "standard"));

    /// <summary>Null where the steps are a source's own scenes.</summary>
    public StepLength? Regular { get; private init; }

    /// <summary>Steps of one length, timed at their middles, over all the passes.</summary>
    public static StepAxis Over(StepLength length, IReadOnlyList<Pass> passes, DateTime? from, DateTime? to)
    {
        var earliest = from is { } start ? Pass.Seconds(start) : double.NegativeInfinity;
        var latest = Pass.Until(to);
        var first = Math.Max(earliest, passes.Min(pass => pass.First));
        var last = Math.Min(latest, passes.Max(pass => pass.Last));
        var axis = Between(length, Pass.ToDate(first), Pass.ToDate(last), passes[0].Path);
        Step Within(Step step) => step with { Start = Math.Max(step.Start, earliest), End = Math.Min(step.End, latest + 0.001) };
        return axis with { Steps = [.. axis.Steps.Select(Within)] };
    }

    /// <summary>Steps of one length that hold two times and all between.</summary>
    public static StepAxis Between(StepLength length, DateTime first, DateTime last, string path)
    {
        var edges = length.Edges(first, last < first ? first : last);
        var periods = edges.Zip(edges.Skip(1)).ToList();
        return new(InSeconds, periods.ConvertAll(Scene), periods.ConvertAll(Empty)) { Regular = length };

        static Step Empty((DateTime Start, DateTime End) period) =>
            new((Pass.Seconds(period.Start) + Pass.Seconds(period.End)) / 2, Pass.Seconds(period.Start), Pass.Seconds(period.End), []);

        SceneInfo Scene((DateTime Start, DateTime End) period)
        {
            var step = Empty(period);

            // No file is a step's own, so none lends its name to an output.
            return new(path, Pass.ToDate(step.Time), step.Time / Day, step.Time)
            {
                Period = new(period.Start, period.End, step.Start, step.End),
                ScenesInFile = 0,
            };
        }
    }

    /// <summary>A source's own times. Passes of one time, such as the tiles of a mosaic, make one scene.</summary>
    public static StepAxis Of(IPassSource source)
    {
        var groups = source.Passes.Index().GroupBy(pass => pass.Item.Time, pass => pass.Index).ToList();
        return new(
            source.Description.Time,
            groups.ConvertAll(group => source.Description.Scenes[group.First()]),
            groups.ConvertAll(group => Step.Of(group.Key, [.. group])));
    }

    /// <summary>These scenes, and one more for each time of other sources that lies near none of them.</summary>
    public StepAxis WithRoomFor(IReadOnlyList<IPassSource> others)
    {
        // New scenes narrow their neighbours' reach, so this is repeated.
        foreach (var other in others)
        {
            var placed = Gather(other.Passes).SelectMany(step => step.Passes).ToHashSet();
            var left = other.Passes.Zip(other.Description.Scenes).Where((_, index) => !placed.Contains(index))
                .Select(pass => (Step: Step.Of(pass.First.Time, []), Scene: pass.Second));
            var all = Steps.Zip(Scenes, (step, scene) => (Step: step, Scene: scene)).UnionBy(left, each => each.Step.Time)
                .OrderBy(each => each.Step.Time).ToList();
            if (all.Count > Steps.Count)
            {
                var scenes =
                    all.ConvertAll(each => each.Scene with { Day = each.Step.Time / Day, AxisValue = each.Step.Time, Period = null });
                return new StepAxis(InSeconds, scenes, all.ConvertAll(each => each.Step)).WithRoomFor(others);
            }
        }

        return this;
    }

    /// <summary>Gives each step the passes that reach into it. Where the steps are scenes, each reaches half a step either way.</summary>
    public List<Step> Gather(IReadOnlyList<Pass> passes)
    {
        var steps = Regular is null ? Surroundings() : [.. Steps];
        var ends = new RisingAxis([.. steps.Select(step => step.End)]);
        var members = steps.ConvertAll(_ => new List<int>());
        foreach (var (index, pass) in passes.Index())
        {
            // Scenes are paired by their own times, as their pixels' may straddle the middle between two.
            var first = Regular is null ? pass.Time : pass.First;
            var last = Regular is null ? pass.Time : pass.Last;
            var endingLater = ends.Within(first, double.PositiveInfinity).Where(step => ends[step] > first);
            foreach (var step in endingLater.TakeWhile(step => steps[step].Start <= last))
            {
                members[step].Add(index);
            }
        }

        return [.. steps.Zip(members, (step, own) => Regular is null ? Step.Of(step.Time, [.. own]) : step with { Passes = [.. own] })];
    }

    /// <summary>
    /// For a field that must not have holes in time, such as ice or a further variable. A step takes the passes within it, or if it
    /// has none, those of the nearest time within half the field's own step, or <paramref name="leastDays"/>.
    /// </summary>
    public List<Step> Nearest(IReadOnlyList<Pass> passes, double leastDays)
    {
        var byTime = passes.Index().ToLookup(pass => pass.Item.Time, pass => pass.Index);
        double[] times = [.. byTime.Select(group => group.Key).Order()];
        var reach = Math.Max(leastDays * Day, (Spacing.MedianStep(times) ?? Day) / 2);
        var offered = new RisingAxis(times);
        return Gather(passes).ConvertAll(step => step.Passes.Length == 0 && offered.Nearest(step.Time, reach) is { } nearest
            ? Step.Of(step.Time, [.. byTime[times[nearest]]])
            : step);
    }

    /// <summary>Scenes that are all stamped at midnight stand for the days that follow.</summary>
    private List<Step> Surroundings()
    {
        double[] times = [.. Steps.Select(step => step.Time)];
        var half = (Spacing.MedianStep(times) ?? Day) / 2;
        var shift = Array.TrueForAll(times, time => time % Day == 0) ? Day / 2 : 0;
        double Midway(int scene, int neighbour, double otherwise) =>
            neighbour >= 0 && neighbour < times.Length ? (times[scene] + times[neighbour]) / 2 : otherwise;
        return
        [
            .. times.Select((time, scene) => new Step(
                time,
                shift + Math.Max(time - half, Midway(scene, scene - 1, double.NegativeInfinity)),
                shift + Math.Min(time + half, Midway(scene, scene + 1, double.PositiveInfinity)),
                [])),
        ];
    }
}
