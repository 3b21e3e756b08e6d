using System.IO.Compression;
using Dineof.Filling;
using Dineof.Formats;
using Dineof.Formats.Model;
using Dineof.Formats.Modes;
using Dineof.Formats.Writing;

namespace Dineof.Workflows.Tiles;

/// <summary>
/// Each tile's own model, so that a later run can update it in place of a search. Between runs they are one ZIP archive of modes files,
/// named by the tile's place, as its index changes when another tile gains or loses its sea.
/// </summary>
/// <param name="store">The tiles of this run.</param>
/// <param name="earlier">The archive of an earlier run, if there is one.</param>
internal sealed class TileModels(TileStore store, string? earlier)
{
    /// <summary>The model that a tile is to be updated from; null where this run is a full fit.</summary>
    /// <exception cref="UnsuitableModelException">The archive is damaged, or lacks the tile.</exception>
    public FillModel? Earlier(int index)
    {
        if (earlier is null)
        {
            return null;
        }

        try
        {
            using var archive = ZipFile.OpenRead(earlier);
            var entry = archive.GetEntry(NameOf(index)) ?? throw new UnsuitableModelException($"tile {index} has no saved model");
            entry.ExtractToFile(PathOf(index), overwrite: true);
            return ModesFile.Read(PathOf(index));
        }
        catch (Exception error) when (error is InvalidDataException or InvalidInputException)
        {
            throw new UnsuitableModelException($"the model of tile {index} cannot be read", error);
        }
    }

    public void Keep(int index, FillModel? model)
    {
        File.Delete(PathOf(index));
        if (model is not null)
        {
            var provenance = new Provenance(About.Version, DateTime.UnixEpoch, "tiles", "{}", []);
            SeriesDescription[] series = [.. model.Modes.Variables.Select((modes, v) => Bare(modes, $"variable_{v}"))];
            AtomicFile.Write(PathOf(index), path => ModesFile.Write(path, model, series, provenance, OutputFormat.NetCdf3, threads: 1));
        }
    }

    public void Save(string path)
    {
        using var archive = new ZipArchive(File.Create(path), ZipArchiveMode.Create);
        foreach (var index in Enumerable.Range(0, store.Plan.Count).Where(index => File.Exists(PathOf(index))))
        {
            // With the entry's default time, the time of writing, a repeated run would change the archive.
            var entry = archive.CreateEntry(NameOf(index), CompressionLevel.Fastest);
            entry.LastWriteTime = new(2000, 1, 1, 0, 0, 0, TimeSpan.Zero);
            using Stream from = File.OpenRead(PathOf(index)), to = entry.Open();
            from.CopyTo(to);
        }
    }

    private static SeriesDescription Bare(SpatialModes modes, string name) => new()
    {
        Format = SourceFormat.NetCdf3,
        Variable = name,
        Attributes = Attributes.Empty,
        GlobalAttributes = Attributes.Empty,
        Grid = new(new("y", modes.Rows, null, Attributes.Empty), new("x", modes.Columns, null, Attributes.Empty)),
        Time = new("time", Attributes.Empty),
        Scenes = [new("", null, 0, 0)],
    };

    private string PathOf(int index) => Path.Combine(store.FolderOf(index), ModesFile.FileName);

    private string NameOf(int index)
    {
        var (tiles, tile) = (store.Plan.Layout.Tiles, store.Plan.Layout.Tiles[index][0]);
        var window = index / (tiles.Count / store.Plan.Layout.TimeWindows);
        return $"row-{tile.Rows.Start}-column-{tile.Columns.Start}-window-{window}.nc";
    }
}
