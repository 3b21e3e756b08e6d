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
        WriteList(figures.CvCurve, point =>
        {
            writer.Write(point.Modes);
            writer.Write(point.Rms);
            writer.Write(point.Iterations);
        });
        WriteList(figures.Variables, fit =>
        {
            writer.Write(fit.IsFitted);
            writer.Write(fit.SeaPixels);
            writer.Write(fit.Withheld);
            Array.ForEach([fit.CvRms, fit.Noise, fit.NoiseInflation, fit.OiDistance], writer.Write);
        });
        WriteList(figures.Warnings, writer.Write);
        Array.ForEach(hasPairs ? figures.Variables[0].Pairs.Numbers : [], writer.Write);

        void WriteList<T>(IReadOnlyList<T> items, Action<T> write)
        {
            writer.Write(items.Count);
            foreach (var item in items)
            {
                write(item);
            }
        }
    }

    public static TileFigures Read(BinaryReader reader, bool hasPairs)
    {
        var figures = new TileFigures(
            reader.ReadInt32(),
            Number(),
            ReadList(() => new CvPoint(reader.ReadInt32(), Number(), reader.ReadInt32())),
            ReadList(
                () => new FitFigures(reader.ReadBoolean(), reader.ReadInt32(), reader.ReadInt64(), Number(), Number(), Number(), Number())),
            ReadList(reader.ReadString));
        ErrorPairs pairs = hasPairs ? new([.. Enumerable.Range(0, ErrorPairs.Length).Select(_ => Number())]) : new();
        return figures with { Variables = [figures.Variables[0] with { Pairs = pairs }, .. figures.Variables.Skip(1)] };

        double Number() => reader.ReadDouble();

        List<T> ReadList<T>(Func<T> read) => [.. Enumerable.Range(0, reader.ReadInt32()).Select(_ => read())];
    }
}
