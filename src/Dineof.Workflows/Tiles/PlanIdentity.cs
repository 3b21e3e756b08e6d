using Dineof.Formats.Tiles;
using Dineof.Tiling;
using Dineof.Workflows.Running;

namespace Dineof.Workflows.Tiles;

/// <summary>
/// A hash of all that could change a tile's values: the settings by name, the files, the tiles, and each variable's grid, times and sea.
/// A plan must outlive an upgrade, so the program's version and wording play no part, and what is hashed here is fixed by format 2.
/// </summary>
internal static class PlanIdentity
{
    private const int Digits = 32;

    public static string Of(TileJob job, IReadOnlyList<FileStamp> files, TileLayout layout) => Of(job, files, layout, PlanSettings.All);

    /// <summary>
    /// True where a stored plan has the identity that its settings give on these tiles. Format 1 hashed sentences and the text of records,
    /// which no later program can repeat, so its identity is taken as it stands.
    /// </summary>
    public static bool Holds(PlanFile file, TilePlan plan)
    {
        var job = plan.Job with { Settings = file.Settings };
        bool Gives(IEnumerable<OptionRow> rows) => file.Id == Of(job, plan.Files, plan.Layout, rows);

        // Members and regions shape only the merged result, but some stored plans have them in their identity.
        return file.Version == 1
            || Gives(PlanSettings.All)
            || Gives(PlanSettings.All.Except([OutputSettings.Members, OutputSettings.Regions]));
    }

    private static string Of(TileJob job, IReadOnlyList<FileStamp> files, TileLayout layout, IEnumerable<OptionRow> rows)
    {
        using var digest = new Digest();
        digest.Add(job.Settings, rows, PlanSettings.OfTiles);
        foreach (var file in files)
        {
            digest.Add(file.Path + file.Tag);
            digest.Add<long>([file.Bytes, file.Modified.Ticks]);
        }

        foreach (var tile in layout.Tiles.SelectMany(ofEachVariable => ofEachVariable))
        {
            digest.Add<int>([tile.Rows.Start, tile.Rows.End, tile.Columns.Start, tile.Columns.End, tile.Scenes.Start, tile.Scenes.End]);
        }

        foreach (var (input, map) in job.Inputs.Zip(layout.Maps))
        {
            var grid = input.Description.Grid;
            digest.Add(input.Description.Variable);
            if (input.Background is { } background)
            {
                digest.Add(background.Variable);
            }

            digest.Add<double>([grid.Rows, grid.Columns, grid.Y.Values?[0] ?? 0, grid.X.Values?[0] ?? 0]);
            digest.Add<double>([.. input.Description.Scenes.Select(scene => scene.Day)]);
            digest.Add<bool>(map.Sea);
        }

        return digest.Finish()[..Digits];
    }
}
