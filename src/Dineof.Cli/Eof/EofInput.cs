using Dineof.Cli.Fill;
using Dineof.Cli.Hosting;
using Dineof.Cli.Settings;
using Dineof.Cli.Stations;
using Dineof.Filling;
using Dineof.Formats.Eofs;
using Dineof.Formats.Tables;

namespace Dineof.Cli.Eof;

/// <summary>The variables of an analysis, whether scenes or stations. Scenes are opened, but not read until they are loaded.</summary>
internal sealed class EofInput : IDisposable
{
    private readonly CommandContext _context;
    private readonly FillInputs? _scenes;
    private readonly List<string> _warnings = [];
    private StationTable[] _tables = [];

    /// <param name="context">The run.</param>
    /// <param name="needsEvenSteps">Puts in the regular steps that a table leaves out.</param>
    public EofInput(CommandContext context, bool needsEvenSteps)
    {
        _context = context;
        if (StationFill.Accepts(context.Get(InputSettings.Inputs)))
        {
            _tables = StationInputs.Read(context.Settings, needsEvenSteps, []);
            _warnings.AddRange(_tables.SelectMany(table => table.Warnings));
        }
        else
        {
            _scenes = FillInputs.Open(context);
            _warnings.AddRange([.. _scenes.Warnings, .. TableSettings.WarningsForGrids(context.Settings)]);
        }
    }

    public IReadOnlyList<EofSource> Sources =>
        [.. _scenes?.Descriptions.Select(description => new EofSource(description))
            ?? _tables.Select(table => new EofSource(table.Describe(), table))];

    public IReadOnlyList<string> Files => _scenes?.Files ?? StationInputs.Files(_context.Settings, _tables);

    public IReadOnlyList<string> Warnings => _warnings;

    /// <summary>Puts each table on the given stations: those that it lacks are all gap, and those beyond them are left out.</summary>
    public void KeepStations(IReadOnlyList<IReadOnlyList<string>?> stations, string whose) => _tables =
    [
        .. _tables.Zip(stations, (table, wanted) =>
        {
            var extra = table.Stations.Except(wanted ?? table.Stations).ToList();
            if (extra.Count == table.Stations.Count)
            {
                throw new InvalidInputException(
                    $"{table.Files[0]}: none of its stations, such as '{extra[0]}', is in {whose}. Check their names.");
            }

            _warnings.AddRange(
                extra.Count == 0 ? [] : [$"These stations are not in {whose}, and were left out: {string.Join(", ", extra)}."]);
            return table.On(wanted ?? table.Stations, table.Times);
        }),
    ];

    /// <summary>Refuses the job if the bytes that its pixels and scenes need cannot fit, and otherwise reads the values.</summary>
    public IReadOnlyList<FillVariable> Load(Func<long, int, double> memory, IProgress<StageProgress> progress)
    {
        var series = Sources.Select(source => source.Description).ToList();
        var bytes = memory(series.Sum(each => (long)each.Grid.Rows * each.Grid.Columns), series[0].Scenes.Count);
        MemoryCheck.Require(
            _context, bytes, FillInputs.Named(_context.Settings)[0], "Read less with --bbox, --from and --to, or ask for fewer modes.");
        var variables = _scenes?.Load(progress, _context.Cancellation) ?? StationInputs.ToVariables(_context.Settings, _tables);
        Dispose();
        return variables;
    }

    public void Dispose() => _scenes?.Dispose();
}
