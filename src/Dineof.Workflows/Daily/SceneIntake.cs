using Dineof.Formats.Model;
using Dineof.Formats.Opening;
using Dineof.Formats.Reading;
using Dineof.Workflows.Fill;
using Dineof.Workflows.Observations;
using Dineof.Workflows.Running;

namespace Dineof.Workflows.Daily;

/// <summary>The intake of scenes that are taken as they are stored. Those of one day are averaged.</summary>
/// <param name="run">The run.</param>
/// <param name="recipe">How the scenes will be filled.</param>
/// <param name="batch">The days.</param>
/// <param name="lead">How many days with scenes are taken before the published ones; null takes the whole window.</param>
/// <param name="watch">Gets every file that is read, and the refusal of each that is left out.</param>
internal sealed class SceneIntake(JobRun run, FillRecipe recipe, Batch batch, int? lead, InputWatch watch)
    : Intake(run, recipe, batch, watch)
{
    /// <summary>The main variable's first day, once that is open.</summary>
    private DateOnly? _firstDay;

    private int _variables;

    public override ISceneSource Open(IReadOnlyList<string> inputs, ReadOptions options, FileSeries? stored)
    {
        var source = stored ?? SceneSources.Open(inputs, options);
        try
        {
            var description = source.Description;
            Watch.Add(description);
            RequireWindowFits(description.Grid, description.Scenes.DistinctBy(DayOf).Count(), inputs[0]);
            var digests = new SourceDigests(source, Run.Cancellation);
            AddLayout(digests, options);
            var (sound, broken) = Sift(description.Scenes, digests);
            return sound.Count > 0
                ? ByDay(source, sound, broken)
                : throw Refusal.Of(inputs[0], $"no scene from {Batch.Window} can be read. Download them again.");
        }
        catch
        {
            source.Dispose();
            throw;
        }
    }

    /// <summary>Goes back from the newest day until there are enough. A further variable goes back as far as the main one did.</summary>
    private (List<int> Sound, int Broken) Sift(IReadOnlyList<SceneInfo> scenes, SourceDigests digests)
    {
        var source = _variables++ == 0 ? SensorInput.Reference : $"{DayScenes.Further}{_variables - 1}";
        var (sound, broken, leadDays) = (new List<int>(), 0, 0);
        foreach (var day in Enumerable.Range(0, scenes.Count).GroupBy(scene => DayOf(scenes[scene])).Reverse())
        {
            foreach (var scene in day)
            {
                var skipsBefore = Watch.Skips;
                var values = digests.OfScene(scene);
                if (Watch.Skips > skipsBefore)
                {
                    broken++;
                    continue;
                }

                Content = Digest.Of(Content, $"{scenes[scene].Time:O}", values);
                Days.GetValueOrDefault(day.Key)?.Add(source, 1, values);
                sound.Add(scene);
            }

            leadDays += day.Key < Batch.Published.First && day.Any(sound.Contains) ? 1 : 0;
            if (leadDays >= lead && !(day.Key > _firstDay))
            {
                break;
            }
        }

        sound.Sort();
        return (sound, broken);
    }

    private RetimedSource ByDay(ISceneSource source, List<int> sound, int broken)
    {
        var scenes = source.Description.Scenes;
        var byDay = sound.ToLookup(scene => DayOf(scenes[scene]));
        DateOnly[] days = [.. byDay.Select(day => day.Key)];
        if (_firstDay is null)
        {
            (Scenes, LatestScene) = (scenes.Count - broken, scenes[sound[^1]].Time.GetValueOrDefault());
            EmptyDays = [.. Batch.Published.Each().Except(days)];
            days = [.. days.Concat(EmptyDays).Order()];
            _firstDay = days[0];
        }

        var atNoon = days.Select(day => AtNoon(scenes[byDay[day].FirstOrDefault(sound[0])], day));
        var description = source.Description with { Time = Noons, Scenes = [.. atNoon] };
        return new(source, description, [.. days.Select(day => byDay[day].ToArray())]);
    }
}
