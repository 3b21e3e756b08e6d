using Dineof.Formats.Catalogue;
using Dineof.Formats.Compositing;
using Dineof.Formats.Model;
using Dineof.Formats.Products;

namespace Dineof.Workflows.Daily;

/// <summary>Passes that make one composite a day. They are read before any calibration, as that changes with the state.</summary>
internal sealed class CompositeFeed(string name, Composite source, CancellationToken cancellation) : IFeed
{
    private readonly SourceDigests _digests = new(source, cancellation);
    private readonly Dictionary<DateOnly, int> _steps =
        source.Description.Scenes.Index().ToDictionary(step => Intake.DayOf(step.Item), step => step.Index);

    public string Name => name;

    public IEnumerable<DateOnly> Days => _steps.Keys.Where(day => source.PassesOf(_steps[day]).Any());

    public IEnumerable<(string Path, DateTime Time)> Scenes =>
        _steps.Values.SelectMany(source.PassesOf).Select(pass => (pass.Path, Pass.ToDate(pass.Time)));

    public List<Arrival> Read(DateOnly day)
    {
        // The passes are counted after the reading, which finds the broken ones.
        var step = _steps[day];
        var values = source.PassesOf(step).Any() ? _digests.OfSceneAndIce(step) : "";
        var passes = source.PassesOf(step).ToList();
        return passes.Count > 0 ? [new(source.Description.Scenes[step].Time, passes.Count, passes.Select(SceneOf), values)] : [];
    }

    /// <summary>A pass does not know its instrument, so its file is asked.</summary>
    private static SceneInfo SceneOf(Pass pass) => new(pass.Path, Pass.ToDate(pass.Time), pass.Time / TimeSpan.SecondsPerDay, pass.Time)
    {
        Instrument = SatelliteNames.InstrumentOf(pass.Path, FileLabel.Read(pass.Path)?.Attributes ?? Attributes.Empty),
    };
}
