using System.Globalization;
using BitMiracle.LibTiff.Classic;
using Dineof.Formats.Model;
using Dineof.Formats.Reading;
using Dineof.Formats.Times;

namespace Dineof.Formats.GeoTiff;

/// <summary>One sample of one page, with what GDAL's metadata says about it.</summary>
internal sealed record TiffBand(TiffPage Page, int Sample, GdalItems Items, string? NoData)
{
    /// <summary>The page in which 0 marks this band's missing pixels.</summary>
    public TiffPage? Mask { get; init; }

    public string Description { get; init; } = Items[Sample, GdalItems.Description] ?? "";

    /// <summary>The description without any digits, as undated scenes are often numbered.</summary>
    public string Stem => string.Join(
        '_', string.Concat(Description.Select(c => char.IsLetter(c) ? c : ' ')).Split(' ', StringSplitOptions.RemoveEmptyEntries));

    /// <summary>The description without its date, or without the number that Earth Engine puts before it. Other digits stay.</summary>
    public string Layer => DateText.Find(Description) is not null ? DateText.Without(Description.Split('|')[0])
        : Description.Split('_', 2) is [[_, ..] number, [>= 'A', ..] name] && number.All(char.IsAsciiDigit) ? name
        : SharesItsDate ? Description
        : Stem;

    /// <summary>The name that tells it from the file's other bands, whatever those are.</summary>
    public string Label => Layer == Stem && DateText.Find(Description) is null ? Description : Layer;

    /// <summary>A date from its metadata or from a side file.</summary>
    public DateTime? NotedDate { get; private init; }

    /// <summary>True where bands have one such date, so that the digits in their names cannot count scenes.</summary>
    private bool SharesItsDate { get; init; }

    public Attributes Attributes => Attributes.Empty
        .With("long_name", Items[Sample, "long_name"])
        .With("standard_name", Items[Sample, "standard_name"])
        .With("units", Items[Sample, GdalItems.Units] ?? Items[Sample, "units"] ?? Items[GdalItems.Image, "units"]);

    /// <summary>The bands of all full-size pages. Overviews are left out, and masks are attached to the page before them.</summary>
    public static List<TiffBand> ReadAll(TiffReader reader, InputFile input)
    {
        var (tiff, bands) = (reader.Tiff, new List<TiffBand>());
        do
        {
            var kind = (FileType)(tiff.Integer(TiffTag.SUBFILETYPE) ?? 0);
            if (bands.Count > 0 && kind.HasFlag(FileType.REDUCEDIMAGE))
            {
                continue;
            }

            var page = new TiffPage(tiff, input);
            if (bands.Count + page.Samples > Limits.Items
                || (bands.Count > 0 && (page.Rows, page.Columns) != (bands[0].Page.Rows, bands[0].Page.Columns)))
            {
                throw Refusal.Of(
                    input.Path, $"its pages differ in size, or hold over {Limits.Items:N0} bands. Extract one with gdal_translate.");
            }

            if (bands.Count > 0 && kind.HasFlag(FileType.MASK))
            {
                bands = bands.ConvertAll(band => band.Page == bands[^1].Page ? band with { Mask = page } : band);
                continue;
            }

            var items = new GdalItems();
            items.Add(input.Path, tiff.Text(TiffSetup.GdalMetadata));
            items.Add($"{input.Path}.aux.xml", bands.Count == 0 ? SideFile.Text($"{input.Path}.aux.xml") : null);
            var noData = tiff.Text(TiffSetup.GdalNoData) ?? bands.FirstOrDefault()?.NoData;
            bands.AddRange(Enumerable.Range(0, page.Samples).Where(sample => sample != page.Alpha)
                .Select(sample => new TiffBand(page, sample, items, items[sample, GdalItems.NoData] ?? noData)));
        }
        while (!tiff.LastDirectory() && (tiff.ReadDirectory() ? true : throw reader.Failure("a page cannot be read")));

        return bands.Count > 0 ? WithNotedDates(input.Path, bands) : throw FileRefusal.Damaged(input.Path, "it has no bands");
    }

    /// <summary>
    /// The free-form items of the image, of the NetCDF variable that it came from, and of the band. The last of these wins.
    /// </summary>
    public Attributes ReadMetadata()
    {
        var prefix = $"{Items[Sample, "NETCDF_VARNAME"]}#";
        return new(Items.OfImage.Concat(Items.Of(Sample)).Select(item => KeyValuePair.Create(
            item.Name.StartsWith(prefix, StringComparison.Ordinal) ? item.Name[prefix.Length..] : item.Name, (object)item.Text)));
    }

    public Unpacking ReadUnpacking(string path)
    {
        double Number(string? text, double otherwise) =>
            text is not null && GdalItems.ParseNumber(path, text) is var number && double.IsFinite(number) ? number : otherwise;

        var unpacking = new Unpacking(Page.Type)
        {
            Scale = Number(Items[Sample, GdalItems.Scale], 1),
            Offset = Number(Items[Sample, GdalItems.Offset], 0),
        };
        var noData = Number(NoData, double.NaN);

        // The largest float is often written with too few digits.
        var isLargest = Page.Type == NumberType.Float32 && Math.Abs((Math.Abs(noData) / float.MaxValue) - 1) < 1e-5;
        double[] missing = [unpacking.AsStored(noData), isLargest ? Math.CopySign(float.MaxValue, noData) : double.NaN];
        return unpacking with { Missing = [.. missing.Where(double.IsFinite).Distinct()] };
    }

    /// <summary>The band's own date: in its description, carried over from a NetCDF time coordinate, or noted by some tool.</summary>
    public DateTime? ReadDate()
    {
        const string Dimension = BandStack.Dimension;
        return DateText.Find(Description)
            ?? Items.Of(Sample).Where(item => item.Name.StartsWith(Dimension, StringComparison.Ordinal))
                .Select(item => FromCoordinate(item.Name[Dimension.Length..], item.Text)).FirstOrDefault(date => date is not null)
            ?? NotedDate;
    }

    /// <summary>The name or the coverage attributes of a file with one band come first.</summary>
    private static List<TiffBand> WithNotedDates(string path, List<TiffBand> bands)
    {
        var isDated = bands.TrueForAll(band => band.ReadDate() is not null)
            || (bands is [var only] && FileTimes.OfSingleScene(path, only.ReadMetadata(), []) is { AreLoose: false });
        if (isDated || NotedDates.Read(path, bands) is not { } dates)
        {
            return bands;
        }

        var areShared = dates.Distinct().Count() < dates.Length;
        return [.. bands.Zip(dates, (band, date) => band with { NotedDate = date, SharesItsDate = areShared })];
    }

    private DateTime? FromCoordinate(string name, string text)
    {
        var calendar = CfCalendars.Parse(Items[GdalItems.Image, $"{name}#calendar"]) ?? CfCalendar.Standard;
        var units = Items[GdalItems.Image, $"{name}#units"] ?? "";
        return !double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value) ? null
            : CfTimeUnits.Parse(units, calendar) is { } parsed ? calendar.ToDateTime(parsed.ToDays(value))
            : units.Contains("%Y", StringComparison.Ordinal) ? NumberDates.Read(value, units)
            : null;
    }
}
