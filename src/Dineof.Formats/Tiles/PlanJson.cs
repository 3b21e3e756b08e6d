using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;

namespace Dineof.Formats.Tiles;

/// <summary>The content of <c>plan.json</c>. See <see cref="PlanFile"/>.</summary>
internal sealed record StoredPlan(
    int FormatVersion,
    string ProgramVersion,
    string Id,
    int TileCount,
    JsonObject Settings,
    IReadOnlyList<StoredTile> Tiles,
    IReadOnlyList<FileStamp> Files);

/// <summary>Where a tile lies on the main variable's grid.</summary>
internal sealed record StoredTile(int Index, int FirstRow, int Rows, int FirstColumn, int Columns, int FirstScene, int Scenes);

/// <summary>Reads and writes a plan. A missing, null or repeated field counts as damage.</summary>
[JsonSerializable(typeof(StoredPlan))]
internal sealed partial class PlanJson : JsonSerializerContext
{
    public static PlanJson Styled { get; } = new(new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
        AllowDuplicateProperties = false,
        WriteIndented = true,
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    });
}
