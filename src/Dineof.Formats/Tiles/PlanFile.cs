using System.IO.Compression;
using System.Runtime.InteropServices;
using System.Text.Json;
using System.Text.Json.Nodes;
using Dineof.Formats.Model;
using Dineof.Formats.Places;
using Dineof.Formats.Storage;
using Dineof.Tiling;

namespace Dineof.Formats.Tiles;

/// <summary>
/// A plan as other processes find it: <c>plan.json</c>, and beside it the sea mask, which may take a pass over all scenes to find.
/// </summary>
/// <param name="Folder">Where it lies.</param>
/// <param name="Version">Its format.</param>
/// <param name="Id">Its <see cref="TileSet.Id"/>.</param>
/// <param name="Settings">The settings, which are the caller's to turn back into a job.</param>
/// <param name="Tiles">Where each tile lies.</param>
/// <param name="Files">The inputs as they were.</param>
internal sealed record PlanFile(
    string Folder, int Version, string Id, JsonObject Settings, IReadOnlyList<StoredTile> Tiles, IReadOnlyList<FileStamp> Files)
{
    private const int IdDigits = 32;
    private const string Name = "plan.json";
    private const string SeaName = "sea.gz";

    public static string PathIn(string folder) => Address.Join(folder, Name);

    public static void Write(string folder, TileSet tiles, IReadOnlyList<FileStamp> files, JsonObject settings, string programVersion)
    {
        var sea = new NewFile(SeaName, path =>
        {
            using var stream = new GZipStream(File.Create(path), CompressionLevel.Fastest);
            foreach (var map in tiles.Layout.Maps)
            {
                stream.Write(MemoryMarshal.AsBytes(map.Sea.AsSpan()));
            }
        });
        var places = Describe(tiles.Layout);
        var plan = new StoredPlan(tiles.Version, programVersion, tiles.Id, places.Count, settings, places, files);
        IStorage.At(folder).Put(sea, NewFile.OfText(Name, JsonSerializer.Serialize(plan, PlanJson.Styled.StoredPlan) + "\n"));
    }

    public static PlanFile Read(string folder)
    {
        var path = PathIn(folder);
        var text = IStorage.At(folder).ReadText(Name)
            ?? throw Refusal.OfUnreadable(path, "there is no such plan. Give the output folder of the job that was planned.");
        try
        {
            var json = JsonElement.Parse(text);
            RequireKnownVersion(json.GetProperty("format_version").GetInt32(), path);
            return json.Deserialize(PlanJson.Styled.StoredPlan) is { Id.Length: IdDigits } plan && plan.Id.All(char.IsAsciiHexDigit)
                && plan.Files.All(file => file is not null)
                    ? new(folder, plan.FormatVersion, plan.Id, plan.Settings, plan.Tiles, plan.Files)
                    : throw new FormatException();
        }
        catch (Exception error) when (error is JsonException or KeyNotFoundException or InvalidOperationException or FormatException
            or ArgumentException)
        {
            throw PlanAgain(path, "the plan is damaged.", error);
        }
    }

    /// <summary>True where the stored tiles lie as those of the layout do.</summary>
    public bool Describes(TileLayout layout) => Tiles.SequenceEqual(Describe(layout));

    public InvalidInputException Refuse(string sentence, Exception? cause = null) => PlanAgain(PathIn(Folder), sentence, cause);

    /// <summary>The sea mask of each variable.</summary>
    public List<bool[]> ReadSeas(IReadOnlyList<Grid> grids)
    {
        var path = Address.Join(Folder, SeaName);
        try
        {
            using var stream = new GZipStream(Place.Open(path), CompressionMode.Decompress);
            List<bool[]> seas = [.. grids.Select(grid => new bool[grid.Rows * grid.Columns])];
            seas.ForEach(sea => stream.ReadExactly(MemoryMarshal.AsBytes(sea.AsSpan())));
            return seas;
        }
        catch (Exception error) when (error is FileNotFoundException or EndOfStreamException or InvalidDataException)
        {
            throw PlanAgain(path, "the plan's sea mask is missing, damaged or of another grid.", error);
        }
    }

    private static InvalidInputException PlanAgain(string path, string sentence, Exception? cause) =>
        Refusal.OfUnreadable(path, $"{sentence} Plan again with {OptionNames.Overwrite}.", cause);

    private static void RequireKnownVersion(int version, string path)
    {
        if (version > TileSet.NewestVersion)
        {
            throw Refusal.OfUnreadable(
                path,
                $"the plan has format {version}, and this Dineof reads format {TileSet.NewestVersion}. Use the newer Dineof that made it.");
        }
    }

    private static List<StoredTile> Describe(TileLayout layout) => [.. layout.Tiles.Select((boxes, index) => Describe(boxes[0], index))];

    private static StoredTile Describe(Tile tile, int index) =>
        new(index, tile.Rows.Start, tile.Rows.Length, tile.Columns.Start, tile.Columns.Length, tile.Scenes.Start, tile.Scenes.Length);
}
