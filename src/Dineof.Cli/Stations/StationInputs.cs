using Dineof.Cli.Fill;
using Dineof.Cli.Settings;
using Dineof.Cli.Terminal;
using Dineof.Filling;
using Dineof.Formats.Reading;
using Dineof.Formats.Tables;

namespace Dineof.Cli.Stations;

/// <summary>A command's station tables: the main one, and those of <c>--with</c> at its times.</summary>
internal static class StationInputs
{
    /// <summary>The input settings that mean something for tables.</summary>
    private static readonly Setting[] Understood =
        [InputSettings.Inputs, InputSettings.Variable, InputSettings.From, InputSettings.To, InputSettings.MergeDuplicates];

    /// <param name="values">The settings.</param>
    /// <param name="completeTimes">Puts in the regular steps for which no station has a row.</param>
    /// <param name="onlyForGrids">The command's own settings that tables cannot honour.</param>
    public static StationTable[] Read(SettingValues values, bool completeTimes, IEnumerable<Setting> onlyForGrids)
    {
        var (inputs, options) = (Folders.WithoutSystemFolders(values.Get(InputSettings.Inputs)), TableSettings.ToOptions(values));
        if (InputSettings.All.Except(Understood).Append(JointSettings.Masks).Concat(onlyForGrids)
            .FirstOrDefault(values.IsChanged) is { } refused)
        {
            throw Refusal.Of(inputs[0], $"{refused.Option} is for gridded scenes, and this is a station table. Leave it out.");
        }

        var main = StationFiles.Read(inputs, options);
        if (completeTimes && StationTable.Completed(main.Times) is var times && times.Count - main.Times.Count is > 0 and var added)
        {
            main = main.On(main.Stations, times) with
            {
                Warnings = [.. main.Warnings, $"{Words.Count(added, "time step")} had no row at any station, and were put in as gaps."],
            };
        }

        return [main, .. values.Get(JointSettings.With).Select(input => Further(input, main, options))];
    }

    /// <summary>The tables as series that are no grids, with the settings' transforms.</summary>
    public static FillVariable[] ToVariables(SettingValues values, IReadOnlyList<StationTable> tables)
    {
        var further = JointSettings.Variables(values).Zip(
            tables.Skip(1), (with, table) => new FillVariable(table.ToSeries()) { Name = with.Input, Transform = with.Transform });
        var main = FillSettings.ToVariable(values, tables[0].ToSeries(), FillInputs.Named(values)[0]);
        return [.. further.Prepend(main).Select(variable => variable with { IsGridded = false })];
    }

    /// <summary>Every file that the run reads, and so must never replace.</summary>
    public static string[] Files(SettingValues values, IReadOnlyList<StationTable> tables) =>
        [.. tables.SelectMany(table => table.Files), .. values.Paths().Select(path => InputSpec.Parse(path).Path).Where(File.Exists)];

    private static StationTable Further(string input, StationTable main, StationOptions options)
    {
        var table = StationFiles.AreTables([input])
            ? StationFiles.Read([input], options with { Variable = null })
            : throw Refusal.Of(input, "this is not a station table, as the main input is. Give --with a table.");
        var unmatched = table.Times.Except(main.Times).Count();
        if (unmatched == table.Times.Count)
        {
            throw Refusal.Of(input, "none of its times is one of the main table's. Average both to the same times.");
        }

        string[] warning = unmatched == 0
            ? []
            : [$"{input} has {Words.Count(unmatched, "time")} that the main table lacks, which were left out."];
        return table.On(table.Stations, main.Times) with { Warnings = [.. table.Warnings, .. warning] };
    }
}
