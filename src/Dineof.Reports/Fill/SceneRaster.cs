using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using Dineof.Filling;
using Dineof.Reports.Maps;
using Dineof.Reports.Plots;
using Dineof.Scenes;

namespace Dineof.Reports.Fill;

/// <summary>One filled scene at the map's resolution, as palette codes.</summary>
/// <param name="Scene">Its number.</param>
/// <param name="ValueRange">What the values' codes span; logarithms under the log transform.</param>
/// <param name="ErrorRange">What the errors' codes span.</param>
/// <param name="Values">Observations and fills.</param>
/// <param name="Errors">Their errors.</param>
/// <param name="Flags">Codes of <see cref="FlagPalette"/>.</param>
internal sealed record SceneRaster(int Scene, Interval ValueRange, Interval ErrorRange, byte[] Values, byte[] Errors, byte[] Flags)
{
    private const byte Observed = Palette.FirstLevel;
    private const byte Outlier = Observed + 1;

    /// <summary>This code and those above it are where the value is not an observation.</summary>
    public const byte Filled = Observed + 2;

    private const byte Unconstrained = Observed + 3;
    private const byte Removed = Observed + 4;
    private const byte UnderIce = Observed + 5;
    private const int BandPixels = 1 << 20;

    private static readonly byte[] FlagCodes = [.. Enumerable.Range(0, 256).Select(status => FlagCode((PixelStatus)status))];

    public static Swatch[] FlagKey { get; } =
    [
        new("observed", OxyPlot.OxyColor.FromUInt32(0xFFE3EEF6)),
        new("outlier", OxyPlot.OxyColor.FromUInt32(0xFFD7191C)),
        new("filled", Ink.Sky),
        new("unconstrained", Ink.Orange),
    ];

    public static Swatch IceKey { get; } = new("under ice", OxyPlot.OxyColor.FromUInt32(0xFF5E4FA2));

    public static Palette FlagPalette { get; } =
        Palette.Of([.. FlagKey.Select(swatch => swatch.Colour), FlagKey[1].Colour, IceKey.Colour]);

    /// <summary>Reads the scene in bands, so that memory does not grow with the grid.</summary>
    public static SceneRaster Read(FillReportVariable variable, int scene, MapLayout layout, Scratch scratch)
    {
        var field = variable.Field;
        Array.Fill(scratch.Values, float.NaN);
        Array.Fill(scratch.Errors, float.NaN);
        var bandRows = scratch.Band.Length / field.Columns;
        for (var row = 0; row < field.Rows; row += bandRows)
        {
            var (first, length) = (row * field.Columns, Math.Min(bandRows, field.Rows - row) * field.Columns);
            field.Read(FillLayer.Value, scene, row, scratch.Band.AsSpan(0, length));
            layout.Gather<float>(scratch.Band.AsSpan(0, length), first, scratch.Values);
            field.Read(FillLayer.Error, scene, row, scratch.Band.AsSpan(0, length));
            layout.Gather<float>(scratch.Band.AsSpan(0, length), first, scratch.Errors);
            field.ReadStatus(scene, row, scratch.StatusBand.AsSpan(0, length));
            layout.Gather<PixelStatus>(scratch.StatusBand.AsSpan(0, length), first, scratch.Status);
        }

        if (variable.Transform == Transform.Log)
        {
            TensorPrimitives.Log10<float>(scratch.Values, scratch.Values);
        }

        var (values, errors) = (Interval.Typical(scratch.Values), Interval.Typical(scratch.Errors).FromZero());
        return new(
            scene,
            values,
            errors,
            layout.Trim(new ColourScale(Palette.Values, values, "").Encode(scratch.Values)),
            layout.Trim(new ColourScale(Palette.Magnitudes, errors, "").Encode(scratch.Errors)),
            layout.Trim(EncodeFlags(scratch.Status)));
    }

    /// <summary>The values with the gaps opened again.</summary>
    public byte[] Observations()
    {
        var codes = new byte[Values.Length];
        for (var cell = 0; cell < codes.Length; cell++)
        {
            codes[cell] = Flags[cell] >= Filled ? Palette.Cloud : Values[cell];
        }

        return codes;
    }

    /// <summary>The three planes as differences between neighbours, which smooth fields keep small, compressed for the viewer.</summary>
    public byte[] Pack(Scratch scratch)
    {
        var (previous, start) = ((byte)0, 0);
        foreach (var plane in (byte[][])[Values, Errors, Flags])
        {
            scratch.Differences[start] = (byte)(plane[0] - previous);
            TensorPrimitives.Subtract<byte>(plane.AsSpan(1), plane.AsSpan(..^1), scratch.Differences.AsSpan(start + 1));
            (previous, start) = (plane[^1], start + plane.Length);
        }

        return Png.Compress(scratch.Differences);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static byte[] EncodeFlags(PixelStatus[] status)
    {
        var (codes, table) = (new byte[status.Length], FlagCodes);
        for (var cell = 0; cell < codes.Length; cell++)
        {
            codes[cell] = table[(int)status[cell]];
        }

        return codes;
    }

    private static byte FlagCode(PixelStatus status) =>
        status.HasFlag(PixelStatus.Land) ? Palette.Land
        : status.HasFlag(PixelStatus.Outlier) ? (status.HasFlag(PixelStatus.Filled) ? Removed : Outlier)
        : !status.HasFlag(PixelStatus.Filled) ? Observed
        : status.HasFlag(PixelStatus.Ice) ? UnderIce
        : status.HasFlag(PixelStatus.Unconstrained) ? Unconstrained : Filled;

    /// <summary>The buffers of one thread.</summary>
    internal sealed class Scratch(IFilledField field, MapLayout layout)
    {
        public float[] Band { get; } = new float[BandLength(field)];

        public PixelStatus[] StatusBand { get; } = new PixelStatus[BandLength(field)];

        public float[] Values { get; } = new float[layout.Source.Length];

        public float[] Errors { get; } = new float[layout.Source.Length];

        public PixelStatus[] Status { get; } = new PixelStatus[layout.Source.Length];

        public byte[] Differences { get; } = new byte[3 * layout.Source.Length];

        private static int BandLength(IFilledField field) => Math.Clamp(BandPixels / field.Columns, 1, field.Rows) * field.Columns;
    }
}
