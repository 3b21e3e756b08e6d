using System.Globalization;
using System.IO.Compression;
using System.Runtime.InteropServices;
using Dineof.Formats.Places;
using Dineof.Tiling;

namespace Dineof.Workflows.Tiles;

/// <summary>
/// The tiles' models between runs: one ZIP archive of modes files, named by the tile's place, as its index changes when another tile
/// gains or loses its sea. It also holds each variable's sea, at a byte a pixel, and a comment on each model
/// that lists the variables in it. With those an update needs only the newest scenes.
/// </summary>
internal sealed class TileArchive
{
    private const string WindowMark = "-window-";

    private readonly string _path;
    private readonly Dictionary<string, string> _comments;
    private readonly int _lastWindow;

    private TileArchive(string path, Dictionary<string, string> comments)
    {
        _path = path;
        _comments = comments;
        var windows = comments.Keys.Where(name => name.Contains(WindowMark, StringComparison.Ordinal))
            .Select(name => Number(Path.GetFileNameWithoutExtension(name).Split(WindowMark)[^1]));
        _lastWindow = windows.DefaultIfEmpty().Max();
    }

    /// <exception cref="UnsuitableModelException">The archive is damaged.</exception>
    public static TileArchive Open(string path) =>
        Read(path, archive => new TileArchive(path, archive.Entries.ToDictionary(entry => entry.FullName, entry => entry.Comment)));

    /// <summary>Writes the sea of a layout, and of each tile that has a model, its modes file and the variables in that.</summary>
    public static void Write(string path, TileLayout layout, IEnumerable<(int Index, string File, IEnumerable<int> Variables)> models)
    {
        using var archive = new ZipArchive(File.Create(path), ZipArchiveMode.Create);
        foreach (var (index, file, variables) in models)
        {
            using var from = File.OpenRead(file);
            using var to = Add(archive, NameOf(layout, index, WindowOf(layout, index)), string.Join(' ', variables));
            from.CopyTo(to);
        }

        foreach (var (variable, map) in layout.Maps.Index())
        {
            using var to = Add(archive, SeaName(variable), "");
            to.Write(MemoryMarshal.AsBytes(map.Sea.AsSpan()));
        }
    }

    /// <summary>A variable's sea as the fit had it.</summary>
    public bool[] Sea(int variable, int pixels) => Read(_path, archive =>
    {
        var entry = archive.GetEntry(SeaName(variable));
        if (entry?.Length != pixels)
        {
            throw new UnsuitableModelException("the tiles' models are of another grid");
        }

        var sea = new bool[pixels];
        using var from = entry.Open();
        from.ReadExactly(MemoryMarshal.AsBytes(sea.AsSpan()));
        return sea;
    });

    /// <summary>The variables in a tile's model. There are none where it has no model.</summary>
    public int[] Variables(TileLayout layout, int index) =>
        [.. _comments.GetValueOrDefault(SavedName(layout, index), "").Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(Number)];

    /// <summary>Copies out a tile's modes file, and says whether there is one.</summary>
    public bool Extract(TileLayout layout, int index, string path) => Read(_path, archive =>
    {
        var entry = archive.GetEntry(SavedName(layout, index));
        entry?.ExtractToFile(path, overwrite: true);
        return entry is not null;
    });

    private static T Read<T>(string path, Func<ZipArchive, T> read)
    {
        try
        {
            using var file = Place.Open(path);
            using var archive = new ZipArchive(file, ZipArchiveMode.Read);
            return read(archive);
        }
        catch (Exception error) when (error is InvalidDataException or EndOfStreamException or FormatException)
        {
            throw new UnsuitableModelException("the tiles' models cannot be read", error);
        }
    }

    private static Stream Add(ZipArchive archive, string name, string comment)
    {
        // With the entry's default time, the time of writing, a repeated run would change the archive.
        var entry = archive.CreateEntry(name, CompressionLevel.Fastest);
        entry.LastWriteTime = new(2000, 1, 1, 0, 0, 0, TimeSpan.Zero);
        entry.Comment = comment;
        return entry.Open();
    }

    private static int Number(string text) => int.Parse(text, CultureInfo.InvariantCulture);

    private static string SeaName(int variable) => $"sea-{variable}.bin";

    private static int WindowOf(TileLayout layout, int index) => index / (layout.Tiles.Count / layout.TimeWindows);

    private static string NameOf(TileLayout layout, int index, int window)
    {
        var tile = layout.Tiles[index][0];
        return $"row-{tile.Rows.Start}-column-{tile.Columns.Start}{WindowMark}{window}.nc";
    }

    /// <summary>An update has fewer scenes than the fit had, so their time windows are matched from the newest backwards.</summary>
    private string SavedName(TileLayout layout, int index)
    {
        var windowsAfter = layout.TimeWindows - 1 - WindowOf(layout, index);
        return NameOf(layout, index, Math.Max(0, _lastWindow - windowsAfter));
    }
}
