using Dineof.Formats.Compositing;
using Dineof.Formats.Model;
using Dineof.Formats.Products;
using Dineof.Formats.Reading;
using Dineof.Formats.Values;
using Dineof.Sensors;

namespace Dineof.Workflows.Observations;

/// <summary>Opens the sources of the main variable: the reference, the other satellites in its folder, and the user's sensors.</summary>
/// <param name="input">What the user asked for.</param>
/// <param name="opener">Opens each.</param>
/// <param name="goesOn">True for a daily job, which goes on without a source that it cannot open.</param>
internal sealed class SourceOpener(InputOptions input, PassOpener opener, bool goesOn) : IDisposable
{
    private InvalidInputException? _firstRefusal;

    /// <summary>The reference first. One that has nothing to give has no passes.</summary>
    public List<(WantedSource Wanted, IPassSource? Passes)> Sources { get; } = [];

    public List<Remark> Warnings { get; } = [];

    /// <summary>The satellites that were parted, with the reference's first; empty where the input is of one.</summary>
    public IReadOnlyList<string> Satellites { get; private set; } = [];

    /// <summary>The reference, or where that is gone, the first source that is not.</summary>
    public IPassSource First => Sources.Select(source => source.Passes).OfType<IPassSource>().First();

    /// <param name="paths">The main input.</param>
    /// <param name="options">How to read it, with the choice of its satellite.</param>
    /// <param name="reference">Its passes, if they are open already.</param>
    public void OpenAll(IReadOnlyList<string> paths, ReadOptions options, IPassSource? reference)
    {
        var main = new WantedSource(SensorInput.Reference, paths) { Satellite = options.Satellite };
        Sources.Add((main, reference ?? TryOpen(main, options)));
        Satellites = [.. input.KnownSatellites.Union(Sources[0].Passes?.Description.Satellites ?? [])];

        // Where the reference is gone, it is the others that tell of new ones.
        for (var next = 1; next < Satellites.Count; next++)
        {
            Add(new(Satellites[next], paths) { Satellite = new(StepDays: 0) { Name = Satellites[next], IsReference = false } }, options);
            Satellites = [.. Satellites.Union(Sources[^1].Passes?.Description.Satellites ?? [])];
        }

        foreach (var sensor in input.Sensors)
        {
            Add(new(sensor.Name, [sensor.Path]) { Passes = sensor.Passes }, options);
        }

        if (_firstRefusal is not null && Sources.TrueForAll(source => source.Passes is null))
        {
            throw _firstRefusal;
        }
    }

    public void Dispose() => Sources.ForEach(source => source.Passes?.Dispose());

    private static void RequireAlike(SeriesDescription first, SeriesDescription other, WantedSource wanted)
    {
        var path = other.Scenes[0].Path;
        if ((first.Scenes[0].Time is null) != (other.Scenes[0].Time is null))
        {
            throw Refusal.Of(path, "only one of it and the main input has dates, so they cannot be matched. Put dates in the file names.");
        }

        if (LevelAxis.Difference(other.Levels, first.Levels) is { } difference)
        {
            throw Refusal.Of(
                path, $"it {difference} like the main input. Give both the same levels, or choose one with {OptionNames.Level}.");
        }

        // A calibration would hide such differences, and yet be wrong.
        var (own, others) = (ValueRange.Of([.. first.SampleValues]), ValueRange.Of([.. other.SampleValues]));
        if (!UnitNames.Agree(first.Units, other.Units) || others.HasOtherScaleThan(own) || others.OffsetTo(own) != 0)
        {
            string Scale(SeriesDescription series, ValueRange range) =>
                UnitNames.Agree(first.Units, other.Units) ? $"values of about {range.Mean:G3}" : series.Units ?? "";
            throw Refusal.Of(
                path,
                $"it is in {Scale(other, others)}, and the main input in {Scale(first, own)}. Convert it to the same units.");
        }

        string Layer(SeriesDescription series) => Measurand.Of(series).Names[0] ?? "";
        if (wanted.WasFound && (LayerNames.Conflict(Layer(first), Layer(other)) || (!SceneFileHeader.IsGeneric(first.Variable)
            && !first.Variable.Equals(other.Variable, StringComparison.OrdinalIgnoreCase))))
        {
            throw Refusal.Of(
                path, $"it holds '{Layer(other)}', not '{Layer(first)}'. Leave it out, or give it as a {OptionNames.Sensors}.");
        }
    }

    private void Add(WantedSource wanted, ReadOptions options)
    {
        if (Sources.Count == Origin.MostSources || Sources.Exists(source => source.Wanted.Name == wanted.Name))
        {
            throw Refusal.OfOption(
                $"its satellites, {Refusal.List(Satellites)}, are too many or share a name with a {OptionNames.Sensors}. "
                + $"Choose some with a glob, or take them as one with {OptionNames.MergeDuplicates}.",
                Sources[0].Wanted.Paths[0]);
        }

        var first = Sources.Select(source => source.Passes).OfType<IPassSource>().FirstOrDefault()?.Description;
        Sources.Add((wanted, TryOpen(wanted, options with { RulesAreOptional = true, Satellite = wanted.Satellite }, first)));
        if (first is not null && Sources[^1].Passes is { } other)
        {
            RequireAlike(first, other.Description, wanted);
        }
    }

    private IPassSource? TryOpen(WantedSource wanted, ReadOptions options, SeriesDescription? first = null)
    {
        try
        {
            var further = input.Grid is null && !options.IgnoresOwnMask ? options with { Mask = null } : options;
            return first is null ? opener.Open(wanted.Paths, options) : opener.OpenOn(first.Grid, wanted.Paths, further);
        }
        catch (InvalidInputException refusal) when (goesOn && refusal.Kind != RefusalKind.Option)
        {
            _firstRefusal ??= refusal;
            Warnings.Add($"'{wanted.Name}' has nothing to give: {refusal.Remark}");
            return null;
        }
    }
}
