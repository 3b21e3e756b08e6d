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

    /// <summary>The analysis and its errors, on the fill's scales; null where there is none.</summary>
    public (byte[] Values, byte[] Errors)? Analysis { get; init; }

    public static SceneRaster Read(FillReportVariable variable, int scene, MapLayout layout, Scratch scratch)
    {
        var maps = scratch.Maps;
        Gather(variable.Field, scene, layout, scratch);
        if (variable.Transform == Transform.Log)
        {
            TensorPrimitives.Log10<float>(maps[FillLayer.Value], maps[FillLayer.Value]);
            if (maps.TryGetValue(FillLayer.Analysis, out var analysis))
            {
                TensorPrimitives.Log10<float>(analysis, analysis);
            }
        }

        var valueRange = Interval.Typical(WithoutOutliers(maps[FillLayer.Value], maps.GetValueOrDefault(FillLayer.Analysis), scratch));
        var errorRange = Interval.Typical(WithoutOutliers(maps[FillLayer.Error], maps.GetValueOrDefault(FillLayer.AnalysisError), scratch));
        var values = new ColourScale(Palette.Values, valueRange, "");
        var errors = new ColourScale(Palette.Magnitudes, errorRange.FromZero(), "");
        byte[] Codes(FillLayer layer, ColourScale scale) => layout.Trim(scale.Encode(maps[layer]));
        var flags = layout.Trim(EncodeFlags(scratch.Status));
        return new(scene, values.Range, errors.Range, Codes(FillLayer.Value, values), Codes(FillLayer.Error, errors), flags)
        {
            Analysis = variable.HasAnalysis ? (Codes(FillLayer.Analysis, values), Codes(FillLayer.AnalysisError, errors)) : null,
        };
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

    /// <summary>The planes as differences between neighbours, which smooth fields keep small, compressed for the viewer.</summary>
    public byte[] Pack(Scratch scratch)
    {
        var (previous, start) = ((byte)0, 0);
        byte[][] planes = Analysis is var (analysed, errors) ? [Values, Errors, Flags, analysed, errors] : [Values, Errors, Flags];
        foreach (var plane in planes)
        {
            scratch.Differences[start] = (byte)(plane[0] - previous);
            TensorPrimitives.Subtract<byte>(plane.AsSpan(1), plane.AsSpan(..^1), scratch.Differences.AsSpan(start + 1));
            (previous, start) = (plane[^1], start + plane.Length);
        }

        return Png.Compress(scratch.Differences);
    }

    /// <summary>Reads the scene in bands, so that memory does not grow with the grid.</summary>
    private static void Gather(IFilledField field, int scene, MapLayout layout, Scratch scratch)
    {
        foreach (var map in scratch.Maps.Values)
        {
            Array.Fill(map, float.NaN);
        }

        var bandRows = scratch.Band.Length / field.Columns;
        for (var row = 0; row < field.Rows; row += bandRows)
        {
            var (first, length) = (row * field.Columns, Math.Min(bandRows, field.Rows - row) * field.Columns);
            foreach (var (layer, map) in scratch.Maps)
            {
                field.Read(layer, scene, row, scratch.Band.AsSpan(0, length));
                layout.Gather<float>(scratch.Band.AsSpan(0, length), first, map);
            }

            field.ReadStatus(scene, row, scratch.StatusBand.AsSpan(0, length));
            layout.Gather<PixelStatus>(scratch.StatusBand.AsSpan(0, length), first, scratch.Status);
        }
    }

    /// <summary>What a colour scale is made for. The analysis stands in for the outliers, as a whole scene may be one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static float[] WithoutOutliers(float[] map, float[]? analysis, Scratch scratch)
    {
        var (vetted, status) = (scratch.Vetted, scratch.Status);
        for (var cell = 0; cell < map.Length; cell++)
        {
            vetted[cell] = (status[cell] & PixelStatus.Outlier) == 0 ? map[cell] : analysis?[cell] ?? float.NaN;
        }

        return vetted;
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
    internal sealed class Scratch(FillReportVariable variable, MapLayout layout)
    {
        public float[] Band { get; } = new float[BandLength(variable.Field)];

        public PixelStatus[] StatusBand { get; } = new PixelStatus[BandLength(variable.Field)];

        public Dictionary<FillLayer, float[]> Maps { get; } =
            Shown(variable).ToDictionary(layer => layer, _ => new float[layout.Source.Length]);

        public float[] Vetted { get; } = new float[layout.Source.Length];

        public PixelStatus[] Status { get; } = new PixelStatus[layout.Source.Length];

        public byte[] Differences { get; } = new byte[(Shown(variable).Length + 1) * layout.Source.Length];

        private static FillLayer[] Shown(FillReportVariable variable) => variable.HasAnalysis
            ? [FillLayer.Value, FillLayer.Error, FillLayer.Analysis, FillLayer.AnalysisError]
            : [FillLayer.Value, FillLayer.Error];

        private static int BandLength(IFilledField field) => Math.Clamp(BandPixels / field.Columns, 1, field.Rows) * field.Columns;
    }
}
