using Dineof.Formats.Model;
using Dineof.Formats.Products;
using Dineof.Formats.Reading;

namespace Dineof.Formats.Opening;

/// <summary>Turns the counts of a series' values into words. Each doubt gives its count, its likely cause and what settles it.</summary>
/// <param name="series">The series.</param>
/// <param name="files">Its files.</param>
/// <param name="ownMask">The name of the files' own land mask, if that is used.</param>
internal sealed class ValueDoubts(SeriesDescription series, IReadOnlyList<SeriesFile> files, string? ownMask)
{
    /// <summary>The shares of the observations above which a rule is suspected of taking good ones.</summary>
    private const double RangeShare = 0.005, LandShare = 0.1, QualityShare = 0.9;

    /// <summary>A missing value that some files declare and others do not.</summary>
    private readonly (double Stored, SeriesFile[] Lacking)? _partlyDeclared = PartlyDeclared(files);

    /// <summary>That value, as the files that lack it give it; NaN if there is none.</summary>
    public float Suspected =>
        _partlyDeclared is var (stored, lacking) && lacking[0].Unpacking is var own ? (float)own.Unpack(own.AsStored(stored)) : float.NaN;

    private GapCause Land => ownMask is null
        ? new("the land mask", $"Check {OptionNames.Mask}, in which 0 is land.")
        : new($"the files' land mask '{ownMask}'", $"If the product is about land, give {OptionNames.Mask} none.");

    public ValueFindings Of(ValueCounts counts)
    {
        var losses = new Losses();
        losses.Add(counts.Losses);
        losses.Add(Land, counts.OnLand);
        var all = counts.Usable + losses.Counts.Sum(loss => loss.Count);
        Remark Took(GapCause cause, long count) =>
            $"{count:N0} of {all:N0} values ({100.0 * count / all:0.0}%) are left out by {cause.Name}.";

        List<Remark> doubts = [.. Undeclared(counts), .. WrongUnits(counts)];
        foreach (var (cause, count) in losses.Counts.Where(_ => counts.Usable > 0))
        {
            var share = (double)count / all;
            if (cause == ValidRange.Cause && share > RangeShare && losses.RangeTookMeasurements)
            {
                doubts.Add(
                    $"{Took(cause, count)} They look like measurements, so the range may date from before a conversion. {cause.Remedy}");
            }
            else if (cause != ValidRange.Cause && share > (cause != Land ? QualityShare : ownMask is null ? 1 : LandShare))
            {
                doubts.Add($"{Took(cause, count)} {cause.Remedy}");
            }
        }

        var nothingLeft = counts.Usable == 0 && losses.Counts.FirstOrDefault() is ({ } greatest, var most)
            ? Remark.Of($"{Took(greatest, most)} {greatest.Remedy}")
            : null;
        return new(doubts, [.. losses.Counts.Select(loss => Took(loss.Cause, loss.Count))], nothingLeft, counts.Usable, counts.NotPositive);
    }

    private static (double, SeriesFile[])? PartlyDeclared(IReadOnlyList<SeriesFile> files)
    {
        // NetCDF has a fill value for each type even where a file declares none.
        static IEnumerable<double> Declared(SeriesFile file) =>
            file.Kind.Header.Format == SourceFormat.GeoTiff
                ? file.Unpacking.Missing
                : file.Unpacking.Missing.Except(NetCdf.CfPackingReader.DefaultFill(file.Unpacking.Type));

        var commonest = files.SelectMany(Declared).CountBy(value => value).Where(value => value.Value < files.Count)
            .OrderByDescending(value => value.Value).Select(value => (double?)value.Key).FirstOrDefault();
        return commonest is { } stored ? (stored, [.. files.Where(file => !Declared(file).Contains(stored))]) : null;
    }

    private static Remark Times(long count) => count == 1 ? "once" : Remark.Of($"{count:N0} times");

    private IEnumerable<Remark> Undeclared(ValueCounts counts)
    {
        if (_partlyDeclared is var (stored, lacking) && counts.Suspected > 0)
        {
            yield return Remark.Of(
                $"{lacking.Length} of the {files.Count} files, such as {lacking[0].Path}, lack the nodata value {stored:R} of the others, "
                + $"so it is read as data {Times(counts.Suspected)}. {OptionNames.MissingValues} {stored:R} makes gaps of it.");
        }

        foreach (var (value, count) in Spikes.Find(counts, series).Where(spike => spike.Value != Suspected))
        {
            yield return Remark.Of(
                $"The value {value:G7} occurs {Times(count)}, far from all others. It looks like a fill value that the "
                + $"file does not declare, and is read as data. {OptionNames.MissingValues} {AsStored(value)} makes gaps of it.");
        }
    }

    private IEnumerable<Remark> WrongUnits(ValueCounts counts)
    {
        var mean = counts.Sum / counts.Usable;
        if ((UnitNames.IsCelsius(series.Units) && mean > 200) || (UnitNames.IsKelvin(series.Units) && mean is > 10 and < 60))
        {
            yield return $"A mean of {mean:G5} does not look like {series.Units}. The units or the offset are probably wrong.";
        }
    }

    private Remark AsStored(float value)
    {
        var unpacking = files[0].Unpacking;
        var stored = (value - unpacking.Offset) / unpacking.Scale;
        if (!unpacking.Type.IsInteger())
        {
            return $"{(float)stored:R}";
        }

        // Single precision rounds the greatest 32-bit integers up.
        var greatest = Math.Pow(2, (8 * unpacking.Type.Size()) - (unpacking.Type.IsSigned() ? 1 : 0)) - 1;
        return $"{Math.Min(Math.Round(stored), greatest) + 0:0}";
    }
}
