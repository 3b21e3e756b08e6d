using Dineof.Formats.Compositing;
using Dineof.Formats.Model;
using Dineof.Formats.Opening;
using Dineof.Formats.Reading;
using Dineof.Workflows.Fill;
using Dineof.Workflows.Observations;
using Dineof.Workflows.Running;

namespace Dineof.Workflows.Daily;

/// <summary>
/// The intake of swaths, sensors and ice. What is fingerprinted is each source before its calibration, as that changes with the state.
/// </summary>
/// <param name="run">The run.</param>
/// <param name="recipe">How the scenes will be filled.</param>
/// <param name="batch">The days.</param>
/// <param name="lead">How many days with scenes are taken before the published ones; null takes the whole window.</param>
/// <param name="watch">Gets every file that is read, and the refusal of each that is left out.</param>
/// <param name="kept">What the state holds of the sensors.</param>
/// <param name="compositor">Puts the sources on the days of the window.</param>
internal sealed class CompositeIntake(
    JobRun run, FillRecipe recipe, Batch batch, int? lead, InputWatch watch, SensorState? kept, Compositor compositor)
    : Intake(run, recipe, batch, watch)
{
    /// <summary>The main variable's days, as steps of the window, once that is open.</summary>
    private IReadOnlyList<int>? _taken;

    private int _furtherVariables;

    public override ISceneSource Open(IReadOnlyList<string> inputs, ReadOptions options, FileSeries? stored)
    {
        if (_taken is not null)
        {
            return OpenFurther(inputs, options, _taken);
        }

        var all = compositor.OpenSources(inputs, options, stored);
        try
        {
            var merged = Merge(Sift(all, inputs[0]), options);
            AddLayout(new(merged, Run.Cancellation), options);
            return merged;
        }
        catch
        {
            all.Dispose();
            throw;
        }
    }

    private ISceneSource OpenFurther(IReadOnlyList<string> inputs, ReadOptions options, IReadOnlyList<int> steps)
    {
        var further = compositor.Open(inputs, options);
        Watch.Add(further.Description);
        var digests = new SourceDigests(further, Run.Cancellation);
        AddLayout(digests, options);
        var name = $"{DayScenes.Further}{++_furtherVariables}";
        foreach (var step in steps)
        {
            var values = digests.OfScene(step);
            var passes = (further as Composite)?.PassesOf(step).Count() ?? 1;
            Content = Digest.Of(Content, values);
            Days.GetValueOrDefault(DayOf(further.Description.Scenes[step]))?.Add(name, passes, values);
        }

        return further;
    }

    private MergedSource Merge(SourceSet sources, ReadOptions options)
    {
        var memory = new CalibrationMemory { Continues = lead is not null, GoesOn = true };
        if (kept is null || !kept.Suits(sources.Description, Recipe.Input))
        {
            return compositor.Merge(sources, options, memory);
        }

        var named = sources.Sources[0].Steps is null ? sources with { Description = kept.Restore(sources.Description) } : sources;
        return compositor.Merge(named, options, memory with { Earlier = kept.ToCalibrations() });
    }

    /// <summary>Goes back from the newest day until there are enough. A day counts if any source has a pass on it.</summary>
    private SourceSet Sift(SourceSet all, string input)
    {
        var sources = all.Sources.Select(source => source.Steps).OfType<Composite>().ToList();
        var days = all.Description.Scenes.Select(DayOf).ToList();
        bool IsSeen(int step) => sources.Exists(source => source.PassesOf(step).Any());
        RequireWindowFits(all.Description.Grid, all.StepOf.Count(IsSeen), input);
        var composites = all.Composites.ToList();
        composites.ForEach(composite => Watch.Add(composite.Description));
        var digests = composites.ConvertAll(composite => new SourceDigests(composite, Run.Cancellation));
        var names = all.Sources.Where(source => source.Steps is not null).Select(source => source.Name).Append($"{DayScenes.Further}ice");
        Content = Digest.Of([.. all.Sources.Select(source => source.Steps is null ? null : source.Name)]);
        List<int> taken = [];
        for (int step = days.Count - 1, leadDays = 0; step >= 0 && !(leadDays >= lead); step--)
        {
            // Reading a day is what finds its broken passes.
            var isPublished = Batch.Published.Contains(days[step]);
            var prints = isPublished || IsSeen(step) ? digests.ConvertAll(digest => digest.OfSceneAndIce(step)) : [];
            foreach (var (composite, name, values) in composites.Zip(names, prints))
            {
                Days.GetValueOrDefault(days[step])?.Add(name, composite.PassesOf(step).Count(), values);
            }

            if (isPublished || IsSeen(step))
            {
                Content = Digest.Of([Content, $"{days[step]:O}", .. prints]);
                taken.Insert(0, step);
                leadDays += days[step] < Batch.Published.First ? 1 : 0;
            }
        }

        var passes = sources.SelectMany(source => all.StepOf.SelectMany(source.PassesOf)).Distinct().ToList();
        Scenes = passes.Count > 0
            ? passes.Count
            : throw Refusal.Of(input, $"no scene from {Batch.Window} can be read. Download them again.");
        LatestScene = Pass.ToDate(passes.Max(pass => pass.Time));
        EmptyDays = [.. taken.Where(step => !IsSeen(step)).Select(step => days[step])];
        _taken = taken;
        var scenes = taken.ConvertAll(step => AtNoon(all.Description.Scenes[step], days[step]) with { ScenesInFile = 1 });
        return all with { Description = all.Description with { Time = Noons, Scenes = scenes }, StepOf = taken };
    }
}
