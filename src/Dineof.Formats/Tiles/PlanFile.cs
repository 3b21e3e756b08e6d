using System.IO.Compression;
using System.Runtime.InteropServices;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using Dineof.Formats.Writing;
using Dineof.Tiling;

namespace Dineof.Formats.Tiles;

/// <summary>
/// A plan as other processes find it: <c>plan.json</c>, and beside it the sea mask, which may take a pass over all scenes to find.
/// </summary>
/// <param name="Folder">Where it lies.</param>
/// <param name="Id">Its <see cref="TilePlan.Id"/>.</param>
/// <param name="SettingsJson">The settings, which are the caller's to turn back into a job.</param>
/// <param name="Files">The inputs as they were.</param>
internal sealed record PlanFile(string Folder, string Id, string SettingsJson, IReadOnlyList<FileStamp> Files)
{
    private const string PlanAgain = "Plan again with --overwrite.";
    private const string SeaName = "sea.gz";

    private static readonly JsonSerializerOptions Style =
        new() { WriteIndented = true, Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    public static string PathIn(string folder) => Path.Combine(folder, "plan.json");

    public static void Write(string folder, TilePlan plan, JsonObject settings)
    {
        AtomicFile.Write(Path.Combine(folder, SeaName), path =>
        {
            using var stream = new GZipStream(File.Create(path), CompressionLevel.Fastest);
            foreach (var map in plan.Layout.Maps)
            {
                stream.Write(MemoryMarshal.AsBytes(map.Sea.AsSpan()));
            }
        });
        var json = new JsonObject
        {
            ["format_version"] = TilePlan.FormatVersion,
            ["program_version"] = TilePlan.ProgramVersion,
            ["id"] = plan.Id,
            ["tile_count"] = plan.Count,
            ["settings"] = settings,
            ["tiles"] = new JsonArray([.. plan.Layout.Tiles.Select((boxes, index) => Describe(boxes[0], index))]),
            ["files"] = new JsonArray([.. plan.Files.Select(Describe)]),
        };
        AtomicFile.WriteText(PathIn(folder), json.ToJsonString(Style) + "\n");
    }

    public static PlanFile Read(string folder)
    {
        var path = PathIn(folder);
        if (!File.Exists(path))
        {
            throw new InvalidInputException(
                $"{path}: there is no such plan. Give the folder that was the --output of 'dineof tiles plan'.");
        }

        try
        {
            var root = JsonElement.Parse(File.ReadAllText(path));
            RequireVersion(root, path);
            var files = root.GetProperty("files").EnumerateArray().Select(file => new FileStamp(
                Text(file, "path"), file.GetProperty("bytes").GetInt64(), file.GetProperty("modified").GetDateTimeOffset().UtcDateTime));
            return new(folder, Text(root, "id"), root.GetProperty("settings").GetRawText(), [.. files]);
        }
        catch (Exception error) when (error is JsonException or KeyNotFoundException or InvalidOperationException or FormatException)
        {
            throw new InvalidInputException($"{path}: the plan is damaged. {PlanAgain}", error);
        }
    }

    /// <summary>
    /// The plan, given the job that its settings describe. It is refused unless it comes out the same as when it was made.
    /// </summary>
    public TilePlan Restore(TileJob job)
    {
        TilePlan.RequireUnchanged(Files, job);
        var plan = new TilePlan(job, SeaSurvey.Maps(job, ReadSeas(job)), Files);
        return plan.Id == Id
            ? plan
            : throw new InvalidInputException($"{PathIn(Folder)}: the plan was changed after it was made. {PlanAgain}");
    }

    private static string Text(JsonElement parent, string name) => parent.GetProperty(name).GetString() ?? throw new FormatException(name);

    private static void RequireVersion(JsonElement root, string path)
    {
        if (root.GetProperty("format_version").GetInt32() is > TilePlan.FormatVersion and var format)
        {
            throw new InvalidInputException(
                $"{path}: the plan has format {format}, and this Dineof reads format {TilePlan.FormatVersion}. "
                + "Use the newer Dineof that made it.");
        }
    }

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

    private List<bool[]> ReadSeas(TileJob job)
    {
        var path = Path.Combine(Folder, SeaName);
        try
        {
            using var stream = new GZipStream(File.OpenRead(path), CompressionMode.Decompress);
            List<bool[]> seas = [.. job.Inputs.Select(input => new bool[input.Description.Grid.Rows * input.Description.Grid.Columns])];
            seas.ForEach(sea => stream.ReadExactly(MemoryMarshal.AsBytes(sea.AsSpan())));
            return seas;
        }
        catch (Exception error) when (error is FileNotFoundException or EndOfStreamException or InvalidDataException)
        {
            throw new InvalidInputException($"{path}: the plan's sea mask is missing, damaged or of another grid. {PlanAgain}", error);
        }
    }
}
