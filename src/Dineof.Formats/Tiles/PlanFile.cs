using System.IO.Compression;
using System.Runtime.InteropServices;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using Dineof.Formats.Model;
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
internal sealed record PlanFile(string Folder, int Version, string Id, JsonObject Settings, JsonArray Tiles, IReadOnlyList<FileStamp> Files)
{
    private const int IdDigits = 32;
    private const string Name = "plan.json";
    private const string SeaName = "sea.gz";

    private static readonly JsonSerializerOptions Style =
        new() { WriteIndented = true, Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    public static string PathIn(string folder) => Path.Combine(folder, Name);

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
        var json = new JsonObject
        {
            ["format_version"] = tiles.Version,
            ["program_version"] = programVersion,
            ["id"] = tiles.Id,
            ["tile_count"] = tiles.Layout.Tiles.Count,
            ["settings"] = settings,
            ["tiles"] = Describe(tiles.Layout),
            ["files"] = new JsonArray([.. files.Select(Describe)]),
        };
        IStorage.At(folder).Put(sea, NewFile.OfText(Name, json.ToJsonString(Style) + "\n"));
    }

    public static PlanFile Read(string folder)
    {
        var path = PathIn(folder);
        if (!File.Exists(path))
        {
            throw Refusal.OfUnreadable(path, "there is no such plan. Give the output folder of the job that was planned.");
        }

        try
        {
            var root = JsonElement.Parse(File.ReadAllText(path));
            var version = ReadVersion(root, path);
            var id = Text(root, "id") is { Length: IdDigits } digits && digits.All(char.IsAsciiHexDigit)
                ? digits
                : throw new FormatException();
            var files = root.GetProperty("files").EnumerateArray().Select(file => new FileStamp(
                Text(file, "path"), file.GetProperty("bytes").GetInt64(), file.GetProperty("modified").GetDateTimeOffset().UtcDateTime));
            var settings = root.GetProperty("settings").EnumerateObject()
                .Select(setting => KeyValuePair.Create(setting.Name, JsonNode.Parse(setting.Value.GetRawText())));
            return new(folder, version, id, new(settings), JsonArray.Create(root.GetProperty("tiles")) ?? [], [.. files]);
        }
        catch (Exception error) when (error is JsonException or KeyNotFoundException or InvalidOperationException or FormatException
            or ArgumentException)
        {
            throw PlanAgain(path, "the plan is damaged.", error);
        }
    }

    /// <summary>True where the stored tiles lie as those of the layout do.</summary>
    public bool Describes(TileLayout layout) => JsonNode.DeepEquals(Tiles, Describe(layout));

    public InvalidInputException Refuse(string sentence, Exception? cause = null) => PlanAgain(PathIn(Folder), sentence, cause);

    /// <summary>The sea mask of each variable.</summary>
    public List<bool[]> ReadSeas(IReadOnlyList<Grid> grids)
    {
        var path = Path.Combine(Folder, SeaName);
        try
        {
            using var stream = new GZipStream(File.OpenRead(path), CompressionMode.Decompress);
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

    private static string Text(JsonElement parent, string name) => parent.GetProperty(name).GetString() ?? throw new FormatException(name);

    private static int ReadVersion(JsonElement root, string path)
    {
        var version = root.GetProperty("format_version").GetInt32();
        return version <= TileSet.NewestVersion ? version : throw Refusal.OfUnreadable(
            path,
            $"the plan has format {version}, and this Dineof reads format {TileSet.NewestVersion}. Use the newer Dineof that made it.");
    }

    private static JsonArray Describe(TileLayout layout) => new([.. layout.Tiles.Select((boxes, index) => Describe(boxes[0], index))]);

    private static JsonObject Describe(FileStamp file) =>
        new() { ["path"] = file.Path, ["bytes"] = file.Bytes, ["modified"] = file.Modified };

    private static JsonObject Describe(Tile tile, int index) => new()
    {
        ["index"] = index,
        ["first_row"] = tile.Rows.Start,
        ["rows"] = tile.Rows.Length,
        ["first_column"] = tile.Columns.Start,
        ["columns"] = tile.Columns.Length,
        ["first_scene"] = tile.Scenes.Start,
        ["scenes"] = tile.Scenes.Length,
    };
}
