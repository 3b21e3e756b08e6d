using Dineof.Formats.Model;
using Dineof.Formats.NetCdf;
using Dineof.Formats.Tables;
using Dineof.Formats.Writing;
using Dineof.Validation;

namespace Dineof.Workflows.Validate;

/// <summary>The pixels hidden in each repeat, in a form that a later validation or fill reads back.</summary>
internal static class MaskFile
{
    public const string Name = "withheld.nc", NameForStations = "withheld.csv";

    public static string Variable(int repeat) => repeat == 0 ? "withheld" : $"withheld_{repeat + 1}";

    /// <summary>For stations, a plain list.</summary>
    public static void WriteTable(string path, StationTable table, ValidationResult result) => CsvOutput.Write(
        path,
        ["repeat", "time", "station"],
        from repeat in result.Repeats.Index()
        from time in StationTable.TimeCells(table.Times).Index()
        from station in repeat.Item.Hidden[time.Index]
        select new object?[] { repeat.Index + 1, time.Item, table.Stations[station] });

    public static NetCdfDocument Describe(FinishedValidation validation, Provenance provenance)
    {
        var document = new NetCdfDocument { Attributes = Attributes.Empty.With("Conventions", "CF-1.8").With(provenance) };
        var (time, grid) = (document.AddTime(validation.Description), document.AddGrid(validation.Description));
        foreach (var (repeat, (seed, hidden)) in validation.Result.Repeats.Index())
        {
            var attributes = Attributes.Empty
                .With("long_name", "observations hidden for validation")
                .With<sbyte>("flag_values", 0, 1)
                .With("flag_meanings", "not_hidden hidden")
                .With("seed", seed);
            document.AddRows<sbyte>(Variable(repeat), [time, .. grid.Dimensions], grid.Locate(attributes), (plane, firstRow, into) =>
            {
                var (scene, level) = Math.DivRem(plane, validation.Description.LevelCount);
                var (pixels, first) = (hidden[scene], ((level * grid.Y.Length) + firstRow) * grid.X.Length);
                var start = Array.BinarySearch(pixels, first);
                into.Clear();
                for (var index = start < 0 ? ~start : start; index < pixels.Length && pixels[index] - first < into.Length; index++)
                {
                    into[pixels[index] - first] = 1;
                }
            });
        }

        return document;
    }
}
