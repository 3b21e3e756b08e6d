using Dineof.Formats.Model;
using Dineof.Formats.Reading;
using Dineof.Workflows.Observations;

namespace Dineof.Workflows.Daily;

/// <summary>Scenes that are taken as they are stored.</summary>
internal sealed class StoredFeed(string name, ISceneSource source, InputWatch watch, CancellationToken cancellation) : IFeed
{
    private readonly IReadOnlyList<SceneInfo> _scenes = source.Description.Scenes;
    private readonly SourceDigests _digests = new(source, cancellation);
    private readonly HashSet<int> _broken = [];
    private readonly ILookup<DateOnly, int> _byDay =
        source.Description.Scenes.Index().ToLookup(scene => Intake.DayOf(scene.Item), scene => scene.Index);

    public string Name => name;

    public IEnumerable<DateOnly> Days => _byDay.Select(day => day.Key).Where(day => SoundOn(day).Length > 0);

    public IEnumerable<(string Path, DateTime Time)> Scenes =>
        _scenes.Where((_, scene) => !_broken.Contains(scene)).Select(scene => (scene.Path, scene.Time.GetValueOrDefault()));

    public List<Arrival> Read(DateOnly day)
    {
        List<Arrival> sound = [];
        foreach (var scene in _byDay[day])
        {
            var skipsBefore = watch.Skips;
            var values = _digests.OfScene(scene);
            if (watch.Skips > skipsBefore)
            {
                _broken.Add(scene);
            }
            else
            {
                sound.Add(new(_scenes[scene].Time, Scenes: 1, [_scenes[scene]], values));
            }
        }

        return sound;
    }

    /// <summary>One scene for each of some days that have been read: the mean of its sound ones, or empty if it has none.</summary>
    public RetimedSource On(List<DateOnly> days)
    {
        var parts = days.ConvertAll(SoundOn);
        var oldest = parts.SelectMany(part => part).First();
        var scenes = days.Zip(parts, (day, part) => Noons.Of(_scenes[part.FirstOrDefault(oldest)], day));
        return new(source, source.Description with { Time = Noons.Axis, Scenes = [.. scenes] }, parts);
    }

    private int[] SoundOn(DateOnly day) => [.. _byDay[day].Where(scene => !_broken.Contains(scene))];
}
