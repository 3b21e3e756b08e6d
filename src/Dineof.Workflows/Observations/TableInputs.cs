using Dineof.Common;
using Dineof.Filling;
using Dineof.Formats.Backgrounds;
using Dineof.Formats.Model;
using Dineof.Formats.Reading;
using Dineof.Formats.Tables;
using Dineof.Scenes;
using Dineof.Workflows.Running;

namespace Dineof.Workflows.Observations;

/// <summary>Station tables, which are read whole: the main one, and the further ones at its times.</summary>
internal sealed class TableInputs : OpenedInputs
{
    private readonly List<StationTable> _tables = [];
    private readonly (StationTable Table, BackgroundTimes Times)? _background;

    /// <inheritdoc cref="OpenedInputs.Open"/>
    public TableInputs(InputOptions input, bool completeTimes, IEnumerable<Remark> onlyForGrids)
        : base(input)
    {
        var paths = Folders.WithoutSystemFolders(input.Paths);
        var asked = input.AsksForIce ? input : input with { Ice = null };
        if (InputSettings.Table.Chosen(asked, OptionScope.OnlyGrids).Concat(onlyForGrids).FirstOrDefault() is { } refused)
        {
            throw Refusal.OfOption($"{refused} is for gridded scenes, and this is a station table. Leave it out.", paths[0]);
        }

        var options = new StationOptions
        {
            Variable = input.Variable,
            StationColumn = input.StationColumn,
            DateOrder = input.DateOrder,
            MissingValues = input.MissingValues,
            AsDeclared = input.AsDeclared,
            From = input.From,
            To = input.To,
            MergeDuplicates = input.MergeDuplicates,
        };
        var main = StationFiles.Read(paths, options);
        _tables.Add(completeTimes ? Completed(main) : main);
        _tables.AddRange([.. input.With.Select(further => AtMainTimes(further.Path, options))]);
        if (input.Background is { } path)
        {
            var table = StationFiles.AreTables([path])
                ? StationFiles.Read([path], options with { Variable = null, From = null, To = null })
                : throw Refusal.Of(path, $"this is not a station table, as the input is. Give {FitSettings.Background.Name} a table.");
            _background = (table, BackgroundTimes.Match(table.Describe(), _tables[0].Describe(), path));
        }
    }

    /// <summary>The main variable's first.</summary>
    public IReadOnlyList<StationTable> Tables => _tables;

    public override IReadOnlyList<SeriesDescription> Descriptions => _tables.ConvertAll(table => table.Describe());

    public override IReadOnlyList<Transform> Transforms =>
        field ??= [.. GivenTransforms.Select((given, variable) => given ?? TransformChoice.For(Sampled(variable)))];

    public override IEnumerable<Remark> Warnings =>
        _tables.SelectMany(table => table.Warnings).Concat(_background?.Times.Warning is { } warning ? [warning] : []);

    protected override IEnumerable<string> DataFiles => _tables.SelectMany(table => table.Files).Concat(_background?.Table.Files ?? []);

    private IEnumerable<Transform?> GivenTransforms => Options.With.Select(further => further.Transform).Prepend(Options.Transform);

    /// <summary>Puts a table on the given stations: those that it lacks are all gap, and those beyond them are left out.</summary>
    /// <param name="variable">Which table.</param>
    /// <param name="stations">The stations, in order.</param>
    /// <param name="whose">Where they come from, for messages.</param>
    public void KeepStations(int variable, IReadOnlyList<string> stations, string whose)
    {
        var table = _tables[variable];
        var extra = table.Stations.Except(stations).ToList();
        if (extra.Count == table.Stations.Count)
        {
            throw Refusal.Of(table.Files[0], $"none of its stations, such as '{extra[0]}', is in {whose}. Check their names.");
        }

        Remark[] warning = extra.Count == 0 ? [] : [$"These stations are not in {whose}, and were left out: {string.Join(", ", extra)}."];
        _tables[variable] = table.On(stations, table.Times) with { Warnings = [.. table.Warnings, .. warning] };
    }

    public override void Dispose()
    {
    }

    protected override FillVariable[] ReadLevels(int variable, IProgress<double> progress, CancellationToken cancellation) =>
        [Read(variable)];

    private FillVariable Read(int variable) =>
        WithoutHarm(new(_tables[variable].ToSeries())
        {
            Name = Options.Named[variable == 0 ? 0 : Options.Paths.Count + variable - 1],
            Transform = Transforms[variable],
            Minimum = variable == 0 ? Options.Minimum : null,
            Maximum = variable == 0 ? Options.Maximum : null,
            IsGridded = false,
            Positions = _tables[variable].PositionsInOrder(),
            Background = variable == 0 && _background is var (table, times)
                ? BackgroundMaps.OfStations(table, _tables[0], times, Transforms[0], table.Files[0])
                : null,
        });

    protected override void Examine(JobRun run, IReadOnlyList<FillVariable> loaded)
    {
        if (Options.Background is { } path && loaded[0].Background is null)
        {
            run.Warn(BackgroundHarm.Warning(path));
        }

        foreach (var (index, variable) in loaded.Index().Where(each => each.Item.Transform == Transform.Log))
        {
            if (GivenTransforms.ElementAt(index) is null)
            {
                Finding.Tell(run, [Finding.Note(TransformChoice.Describe(Sampled(index)))]);
            }

            var observed = variable.Series.Scenes.SelectMany(scene => scene).Where(float.IsFinite).ToList();
            if (observed.Count(value => value <= 0) is > 0 and var notPositive)
            {
                run.Warn(TransformChoice.WithoutLogarithms(variable.Name ?? Name, notPositive, observed.Count));
            }
        }
    }

    private static StationTable Completed(StationTable table)
    {
        var times = StationTable.Completed(table.Times);
        var added = times.Count - table.Times.Count;
        return added == 0 ? table : table.On(table.Stations, times) with
        {
            Warnings = [.. table.Warnings, $"{Words.Count(added, "time step")} had no row at any station, and were put in as gaps."],
        };
    }

    private SeriesDescription Sampled(int variable) => _tables[variable].Describe() with { SampleValues = _tables[variable].Sample() };

    private FillVariable WithoutHarm(FillVariable variable) =>
        !Options.AsDeclared && variable.Background is { } maps
            && BackgroundHarm.Harms(variable.Series.Scenes, [.. maps], variable.Transform)
            ? variable with { Background = null }
            : variable;

    private StationTable AtMainTimes(string path, StationOptions options)
    {
        var main = _tables[0];
        var table = StationFiles.AreTables([path])
            ? StationFiles.Read([path], options with { Variable = null })
            : throw Refusal.Of(path, $"this is not a station table, as the main input is. Give {OptionNames.With} a table.");
        var unmatched = table.Times.Except(main.Times).Count();
        if (unmatched == table.Times.Count)
        {
            throw Refusal.Of(path, "none of its times is one of the main table's. Average both to the same times.");
        }

        Remark[] warning = unmatched == 0
            ? []
            : [$"{path} has {Words.Count(unmatched, "time")} that the main table lacks, which were left out."];
        return table.On(table.Stations, main.Times) with { Warnings = [.. table.Warnings, .. warning] };
    }
}
