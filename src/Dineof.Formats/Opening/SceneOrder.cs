using Dineof.Formats.Model;
using Dineof.Formats.Reading;
using Dineof.Formats.Times;
using Dineof.Scenes;

namespace Dineof.Formats.Opening;

/// <summary>A series' scenes in order, each with the stored scenes that make it up: one, unless duplicates are merged.</summary>
internal sealed record SceneOrder(TimeAxis Axis, List<(SceneInfo Info, StoredScene[] Stored)> Scenes, string Decoding)
{
    public static SceneOrder Build(List<SeriesFile> files, ReadOptions options, FileSurvey survey, List<Remark> warnings)
    {
        files = SeriesDates.Settle(files, survey, warnings);
        var name = files[0].Times?.Coordinate?.Axis.Name ?? files[0].Kind.Header.TimeName;
        if (files[0].IsDated || (files is [{ Times: not null }]))
        {
            return InTimeOrder(files, name, options, survey, warnings);
        }

        RequireNoRange(files[0], options);
        var stored = files.OrderBy(file => file.Path, InputList.NaturalOrder).SelectMany(Stored).ToList();
        if (stored.Count > 1)
        {
            var order = files.Count > 1 ? "the natural order of the file names" : "the order in which they are stored";
            warnings.Add($"The scenes have no dates. They are taken in {order}, one day apart.");
        }

        return new(
            new(name, Attributes.Empty), [.. stored.Select((scene, place) => (Info(scene, null, place, place), new[] { scene }))],
            "The scenes are undated.");
    }

    private static SceneOrder InTimeOrder(
        List<SeriesFile> files, string name, ReadOptions options, FileSurvey survey, List<Remark> warnings)
    {
        if (!files[0].IsDated)
        {
            RequireNoRange(files[0], options);
            warnings.AddRange(files[0].Scenes > 1 ? [$"The scenes have no dates. They are taken in the order of '{name}'."] : []);
        }

        var own = OwnAxis(files);
        var axis = (own ?? new(name, DecodableTimes.InSeconds(files[0].Times?.Calendar ?? default))) with
        {
            IsClimatology = files[0].Times?.Periods?.IsClimatology == true,
        };

        var all = files.SelectMany(Stored).Select(scene => (Info: Timed(scene, own is not null), Stored: scene)).ToList();
        if (all.RemoveAll(scene => double.IsNaN(scene.Info.Day)) is > 0 and var untimed)
        {
            warnings.Add($"{untimed} of the scenes have a missing time, and are left out.");
        }

        var kept = all.Where(scene => !(scene.Info.Time < options.From) && !(scene.Info.Time > options.To)).OrderBy(scene => scene.Info.Day)
            .ToList();
        if (kept.Count == 0)
        {
            var within = options.Range is { } range ? $"in {range}" : Remark.Of($"between {OptionNames.From} and {OptionNames.To}");
            var dates = all.Select(scene => scene.Info.Time).Order().ToList();
            throw Refusal.Of(
                files[0].Path,
                $"no scene lies {within}. "
                + $"The input runs from {dates.FirstOrDefault():yyyy-MM-dd} to {dates.LastOrDefault():yyyy-MM-dd}.");
        }

        var scenes = ScenePeriods.Settle(Duplicates.Resolve(kept, options, survey, warnings));
        warnings.AddRange(Doubts(scenes.ConvertAll(scene => scene.Info), files[0]));
        var sources = files.Select(file => file.Times?.Source).Distinct().ToList();
        return new(axis, scenes, $"Times come from {string.Join(", and ", sources.Take(2))}{(sources.Count > 2 ? ", and the like" : "")}.");
    }

    /// <summary>The files' own time coordinate, where they all agree on it and other programs can decode it.</summary>
    private static TimeAxis? OwnAxis(List<SeriesFile> files)
    {
        var meanings = files.Select(file => (file.Times?.Coordinate?.Axis.Attributes.Text("units"), file.Times?.Calendar)).Distinct();
        if (files.Exists(file => file.Times?.Coordinate is null) || meanings.Count() > 1 || files[0].Times?.Coordinate?.Axis is not { } own)
        {
            return null;
        }

        return !files[0].IsDated ? own with { Attributes = DecodableTimes.AsPlainNumbers(own.Attributes) }
            : DecodableTimes.AreDecodable(own.Attributes) ? own
            : null;
    }

    private static IEnumerable<Remark> Doubts(List<SceneInfo> scenes, SeriesFile first)
    {
        double[] days = [.. scenes.Select(scene => scene.Day).Distinct()];
        var seconds = Spacing.MedianStep(days) * TimeSpan.SecondsPerDay;
        if (first.IsDated && days.Length > 2 && seconds < 30)
        {
            yield return $"The scenes are only {seconds:0.###} s apart, so their times are probably wrong. The fill goes by "
                + "their order and spacing, and the outputs keep them.";
        }

        if (first.Times is { Calendar: CfCalendar.Day360 or CfCalendar.AllLeap })
        {
            yield return "The calendar has days that real years lack. Reports show them as the last seconds of their month.";
        }
    }

    private static void RequireNoRange(SeriesFile file, ReadOptions options)
    {
        if ((options.From ?? options.To) is not null)
        {
            var range = options.Range ?? Remark.Of($"{OptionNames.From} and {OptionNames.To}");
            throw Refusal.Of(
                file.Path, $"its scenes have no dates, so {range} cannot be applied. Put a date such as 20230401 in each file's name.");
        }
    }

    private static IEnumerable<StoredScene> Stored(SeriesFile file) =>
        Enumerable.Range(0, file.Scenes).Select(index => new StoredScene(file, index));

    private static SceneInfo Timed(StoredScene scene, bool inOwnUnits)
    {
        var times = scene.File.Times;
        var day = times?.Days[scene.Index] ?? double.NaN;
        var value = inOwnUnits && times?.Coordinate is { Values: var values } ? values[scene.Index] : DecodableTimes.ToSeconds(day);
        var time = times is { AreDates: true } ? times.Calendar.ToDateTime(day) : null;
        return Info(scene, time, day, value) with { Period = ScenePeriods.Of(scene, inOwnUnits) };
    }

    private static SceneInfo Info(StoredScene scene, DateTime? time, double day, double value) => new(scene.File.Path, time, day, value)
    {
        Index = scene.Index,
        ScenesInFile = scene.File.Scenes,
        Instrument = scene.File.Instrument,
    };
}
