using System.IO.Compression;
using System.Runtime.InteropServices;
using Dineof.Filling;
using Dineof.Formats.Storage;
using Dineof.Workflows.Running;

namespace Dineof.Workflows.Daily;

/// <summary>
/// The sea of every product in a folder. Found afresh from each window, it would gain and lose pixels as scenes come and go, and users
/// would see a coast that moves.
/// </summary>
/// <param name="Layout">The fingerprint of the grids and the settings that it suits.</param>
/// <param name="Maps">For each variable, a byte a pixel, deflated.</param>
internal sealed record KeptSea(string Layout, IReadOnlyList<byte[]> Maps)
{
    public const string Name = DailyFolder.StateName + "/sea.json";

    /// <summary>Fewer scenes leave much of the sea unseen, so until there are so many, or a product is final, the sea may grow.</summary>
    public const int LeastScenes = 10;

    private const int FormatVersion = 1;

    internal string Fingerprint => Digest.Of([Layout, .. Maps.Select(Convert.ToBase64String)]);

    /// <summary>Null where there is none for these inputs, or it is damaged.</summary>
    public static KeptSea? Read(IStorage storage, InputOptions options, BatchInputs inputs) =>
        DailyJson.Read(storage, Name, DailyJson.Default.KeptSea, FormatVersion) is { } sea
        && sea.Layout == LayoutOf(options, inputs)
        && sea.Maps.Count == inputs.Opened.Variables.Count
        && sea.Unpacked(inputs).TrueForAll(map => map is not null)
            ? sea
            : null;

    /// <summary>The sea that a fill has found.</summary>
    public static KeptSea Of(FillResult result, InputOptions options, BatchInputs inputs) =>
        new(LayoutOf(options, inputs), [.. result.Variables.Select(variable => Pack(variable.Field))]);

    public void ApplyTo(BatchInputs inputs) => inputs.Opened.FixSeas(Unpacked(inputs));

    public NewFile ToFile() => DailyJson.ToFile(Name, this, DailyJson.Default.KeptSea, FormatVersion);

    private static string LayoutOf(InputOptions options, BatchInputs inputs) =>
        Digest.Of(inputs.Intake.Layout, $"{options.MinSeen} {options.AsDeclared}");

    private static byte[] Pack(IFilledField field)
    {
        var status = new PixelStatus[field.Rows * field.Columns];
        field.ReadStatus(0, 0, status);
        var sea = Array.ConvertAll(status, pixel => (pixel & PixelStatus.Land) == 0);
        using var packed = new MemoryStream();
        using (var deflater = new ZLibStream(packed, CompressionLevel.Optimal))
        {
            deflater.Write(MemoryMarshal.AsBytes(sea.AsSpan()));
        }

        return packed.ToArray();
    }

    private static bool[]? Unpack(byte[]? packed, int pixels)
    {
        try
        {
            var sea = new bool[pixels];
            using var inflater = new ZLibStream(new MemoryStream(packed ?? []), CompressionMode.Decompress);
            inflater.ReadExactly(MemoryMarshal.AsBytes(sea.AsSpan()));

            // Reading on to the end has the checksum tested.
            return inflater.ReadByte() < 0 ? sea : null;
        }
        catch (Exception error) when (error is InvalidDataException or IOException)
        {
            return null;
        }
    }

    private List<bool[]?> Unpacked(BatchInputs inputs) =>
        [.. Maps.Zip(inputs.Opened.Descriptions, (map, series) => Unpack(map, series.Grid.Rows * series.Grid.Columns))];
}
