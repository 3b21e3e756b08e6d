using System.Collections.Concurrent;
using Dineof.Formats.Compositing;
using Dineof.Formats.Model;
using Dineof.Formats.Opening;
using Dineof.Formats.Reading;
using Dineof.Formats.Values;
using Dineof.Gridding;

namespace Dineof.Formats.Gridding;

/// <summary>Swaths and other grids, as passes over the job's grid.</summary>
internal sealed class GranulePasses : IPassSource
{
    private readonly CellGrid _cells;
    private readonly ReadOptions _options;
    private readonly IReadOnlyList<(Granule Granule, int Scene)> _passes;
    private readonly GranuleReader _reader;
    private readonly UsualValues[]? _usual;

    /// <summary>The passes that have been read for the whole grid, and each level's counts of them. Forks share both.</summary>
    private readonly ConcurrentDictionary<int, bool> _counted;
    private readonly PassCounts[] _counts;

    private GranulePasses(
        CellGrid cells, ReadOptions options, IReadOnlyList<(Granule, int)> passes, SeriesDescription[] levels, UsualValues[]? usual)
    {
        _usual = usual;
        _cells = cells;
        _options = options;
        _passes = passes;
        _reader = new(cells, options, usual);
        _counted = [];
        _counts = Array.ConvertAll(levels, _ => new PassCounts());
        Levels = levels;
        Passes =
        [
            .. _passes.Select(pass => pass.Granule.Passes[pass.Scene]).Select(own => double.IsNaN(own.Time) ? new(own.Path, 0, 0, 0) : own),
        ];
    }

    private GranulePasses(GranulePasses other)
    {
        _cells = other._cells;
        _options = other._options;
        _passes = other._passes;
        _usual = other._usual;
        _reader = new(_cells, _options, _usual);
        _counted = other._counted;
        _counts = other._counts;
        Levels = other.Levels;
        Passes = other.Passes;
    }

    public IReadOnlyList<SeriesDescription> Levels { get; }

    public IReadOnlyList<Pass> Passes { get; }

    public bool IsCostly => true;

    /// <summary>Reads the headers, and leaves out the files that they put outside the grid or the period.</summary>
    public static GranulePasses Open(IReadOnlyList<string> inputs, CellGrid cells, Grid grid, ReadOptions given)
    {
        var options = given with { IsForGridding = true };
        List<Remark> decoding = [];
        var specs = SceneSources.List(inputs, options, decoding);
        var survey = new GranuleSurvey(cells, options);
        var choice = new GranuleChoice(options, survey.Warnings);
        var opened = NamedDates.Read(specs, options, survey.TryRead, granule => granule.Times);
        if (SeriesDates.AreDatedStacks(opened.ConvertAll(file => (file.Path, file.Kind, file.Shape.Scenes, file.Times)), options))
        {
            return Open(inputs, cells, grid, given with { StacksAreLevels = true });
        }

        var (own, satellites) =
            Satellites.Part(opened, granule => granule.Satellite, granule => granule.Times, options.Satellite, inputs[0]);
        var all = FileAgreement.EquallyScreened(choice.Alike(own), granule => (granule.Path, granule.IsGraded), options, survey.Warnings);
        var touching = choice.WithoutRepeats(all.FindAll(survey.MayTouch));
        var passes = choice.InPeriod(touching);
        if (passes.Count == 0)
        {
            var within = options.Range is { } range ? $"in {range}" : Remark.Of($"between {OptionNames.From} and {OptionNames.To}");
            throw all.Count == 0 ? Refusal.Of(specs[0].Path, "neither this file nor any other can be used. Check the downloads.")
                : touching.Count == 0 ? Untouched(inputs[0], cells, all.Count)
                : Refusal.Of(inputs[0], $"no pass over the grid lies {within}. Check the dates.");
        }

        decoding.AddRange(all.Count > touching.Count ? [$"{all.Count - touching.Count} of the {all.Count} files miss the grid."] : []);
        var description = GriddedDescription.Of(passes, grid);
        description =
            description with { Decoding = [.. description.Decoding, .. decoding], Warnings = survey.Warnings, Satellites = satellites };
        var usual = options.Infers ? Sample(passes, cells, description, options) : null;
        var levels = usual is null
            ? [.. Enumerable.Range(0, description.LevelCount).Select(level => description with { Level = level })]
            : SampleFindings.Correct(description, usual, options);
        return new(cells, options, passes, levels, usual);
    }

    public void AddTo(IReadOnlyList<StepSums> levels, int pass)
    {
        var counts = _reader.AddTo(levels, _passes[pass].Granule, _passes[pass].Scene);
        if (levels[0].Area == _cells.Whole && _counted.TryAdd(pass, true) && counts is not null)
        {
            lock (_counts)
            {
                _counts.Zip(counts).ToList().ForEach(level => level.First.Add(level.Second));
            }
        }
    }

    public bool[]? ReadSea(PixelWindow window, int level) => null;

    /// <exception cref="InvalidInputException">No file turned out to touch the grid, and the job is not one that goes on.</exception>
    public ValueFindings? Examine(int level, IEnumerable<int> passes, CancellationToken cancellation) =>
        _counts.Any(counts => counts.Touches) || _counted.Count < Passes.Count || _options.OnSkipped is not null
            ? CountedFindings.Of(_counts[level].Losses, _counts[level].Kept, "pixels near the grid", _usual?[level].Doubtful ?? [])
            : throw Untouched(Passes[0].Path, _cells, Passes.DistinctBy(pass => pass.Path).Count());

    public IPassSource Fork() => new GranulePasses(this);

    public void Dispose() => _reader.Dispose();

    private static UsualValues[] Sample(
        List<(Granule Granule, int Scene)> passes, CellGrid cells, SeriesDescription series, ReadOptions options)
    {
        using var reader = new GranuleReader(cells, options, usual: null);
        var measurand = Measurand.Of(series) with { Unpacking = passes[0].Granule.Unpacking };
        return SeriesSample.Learn(
            passes.Count, series.LevelCount,
            (pass, level, choose) => reader.ReadPatch(passes[pass].Granule, passes[pass].Scene, level, choose), measurand);
    }

    private static InvalidInputException Untouched(string path, CellGrid cells, int files) => Refusal.Of(
        path,
        $"{(files == 1 ? "it does not touch" : $"none of the {files} files touches")} the grid, which has longitudes {cells.West:G7} to "
        + $"{cells.Longitude(cells.Columns):G7} and latitudes {cells.FirstLatitude:G7} to {cells.Latitude(cells.Rows):G7}. "
        + $"Check that {OptionNames.Grid} is west,south,east,north,step.");
}
