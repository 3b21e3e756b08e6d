using Dineof.Formats.Model;
using Dineof.Formats.NetCdf;
using Dineof.Formats.Products;
using Dineof.Formats.Reading;

namespace Dineof.Formats.Opening;

/// <summary>What a file lacks, and all the other files with its type of number declare. Converters lose both.</summary>
/// <param name="NoData">The stored number that stands for a gap.</param>
/// <param name="Packing">The scale and the offset.</param>
internal sealed record Borrowed(double? NoData, Unpacking? Packing)
{
    /// <summary>Gives each file what it lacks.</summary>
    public static List<SeriesFile> Share(List<SeriesFile> files, List<Remark> warnings)
    {
        var byType = files.GroupBy(file => file.Unpacking.Type).ToDictionary(same => same.Key, Agreed);
        var shared = files.ConvertAll(file => file with { Borrowed = byType[file.Unpacking.Type].LackedBy(file) });
        if (shared.FindAll(file => file.Borrowed?.Packing is not null) is [{ Borrowed.Packing: { } packing } first, ..] lacking)
        {
            warnings.Add(
                $"{lacking.Count} of the {files.Count} files, such as {first.Path}, lack the scale of the others, {packing.Scale:G6}. "
                + $"It is applied to them too; {OptionNames.AsDeclared} leaves them as they are.");
        }

        return shared;
    }

    /// <summary>Takes values as the file's own <paramref name="unpacking"/> gave them.</summary>
    public void Apply(Unpacking unpacking, Span<float> values, Losses? losses)
    {
        var gap = NoData is { } stored ? (float)unpacking.Unpack(unpacking.AsStored(stored)) : float.NaN;
        var lost = 0;
        foreach (ref var value in values)
        {
            lost += value == gap ? 1 : 0;
            value = value == gap ? float.NaN : (float)(Packing?.Unpack(value) ?? value);
        }

        var name = FormattableString.Invariant($"the nodata value {NoData}, which only some of the files declare");
        losses?.Add(new GapCause(name, $"{OptionNames.AsDeclared} keeps it in the others.") { IsInferred = true }, lost);
    }

    private static Borrowed Agreed(IEnumerable<SeriesFile> files)
    {
        var packings = files.Select(file => file.Unpacking).Where(own => own.IsPacked && own.Type.IsInteger());
        return new(
            files.SelectMany(Declared).Distinct().ToList() is [var noData] ? noData : null,
            packings.DistinctBy(own => (own.Scale, own.Offset)).ToList() is [var packing] ? packing : null);
    }

    /// <summary>NetCDF has a fill value for each type even where a file declares none.</summary>
    private static IEnumerable<double> Declared(SeriesFile file) => file.Kind.Header.Format == SourceFormat.GeoTiff
        ? file.Unpacking.Missing
        : file.Unpacking.Missing.Except(CfPackingReader.DefaultFill(file.Unpacking.Type));

    private Borrowed? LackedBy(SeriesFile file)
    {
        var lacked = new Borrowed(Declared(file).Any() ? null : NoData, file.Unpacking.IsPacked ? null : Packing);
        return lacked is { NoData: null, Packing: null } ? null : lacked;
    }
}
