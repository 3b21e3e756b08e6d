using Dineof.Filling;
using Dineof.Tiling;

namespace Dineof.Formats.Tiles;

/// <summary>
/// The figures in a <see cref="TileFile"/>: each field in turn, and each list after its length. From version 2 on, the
/// main variable's <see cref="ErrorPairs"/> follows.
/// </summary>
internal static class TileFiguresFormat
{
    public static void Write(TileFigures figures, BinaryWriter writer, bool hasPairs)
    {
        writer.Write(figures.Modes);
        writer.Write(figures.Drift);
        writer.WriteList(figures.CvCurve, point =>
        {
            writer.Write(point.Modes);
            writer.Write(point.Rms);
            writer.Write(point.Iterations);
        });
        writer.WriteList(figures.Variables, fit =>
        {
            writer.Write(fit.IsFitted);
            writer.Write(fit.SeaPixels);
            writer.Write(fit.Withheld);
            Array.ForEach([fit.CvRms, fit.Noise, fit.NoiseInflation, fit.OiDistance], writer.Write);
        });
        writer.WriteList(figures.Warnings, writer.Write);
        Array.ForEach(hasPairs ? figures.Variables[0].Pairs.Numbers : [], writer.Write);
    }

    public static TileFigures Read(BinaryReader reader, bool hasPairs)
    {
        var figures = new TileFigures(
            reader.ReadInt32(),
            Number(),
            reader.ReadList(() => new CvPoint(reader.ReadInt32(), Number(), reader.ReadInt32())),
            reader.ReadList(
                () => new FitFigures(reader.ReadBoolean(), reader.ReadInt32(), reader.ReadInt64(), Number(), Number(), Number(), Number())),
            reader.ReadList(reader.ReadString));
        ErrorPairs pairs = hasPairs ? new([.. Enumerable.Range(0, ErrorPairs.Length).Select(_ => Number())]) : new();
        return figures with { Variables = [figures.Variables[0] with { Pairs = pairs }, .. figures.Variables.Skip(1)] };

        double Number() => reader.ReadDouble();
    }
}
