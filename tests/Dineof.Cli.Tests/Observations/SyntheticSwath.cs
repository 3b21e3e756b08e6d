using Dineof.Formats;
using Dineof.Formats.Model;
using Dineof.Formats.NetCdf;

namespace Dineof.Cli.Tests.Observations;

/// <summary>A synthetic GHRSST L2P granule: a straight, slanted swath. Its functions take a latitude and a longitude.</summary>
/// <param name="Start">When its first line was seen.</param>
internal sealed record SyntheticSwath(DateTime Start)
{
    public int Lines { get; init; } = 90;

    public int Pixels { get; init; } = 90;

    public (double Latitude, double Longitude) Centre { get; init; } = (31, 11.5);

    /// <summary>In degrees.</summary>
    public double PixelSize { get; init; } = 0.05;

    /// <summary>In degrees east of north.</summary>
    public double Heading { get; init; } = -12;

    public int SecondsPerLine { get; init; } = 1;

    /// <summary>In kelvin; NaN is cloud.</summary>
    public Func<double, double, double> Temperature { get; init; } = (_, _) => 290;

    public Func<double, double, int> Quality { get; init; } = (_, _) => 5;

    public Func<double, double, bool> IsIce { get; init; } = (_, _) => false;

    /// <summary>Its SSES, in kelvin; null for a file that has none.</summary>
    public Func<double, double, float> Error { get; init; }

    public string Units { get; init; } = "kelvin";

    public string Platform { get; init; } = "Synthetic-A";

    /// <summary>What becomes of its latitudes and longitudes.</summary>
    public SwathNavigationKind Navigation { get; init; }

    /// <summary>Every pixel's place, line by line, as the file stores it.</summary>
    public (float Latitude, float Longitude)[] Places()
    {
        var (sine, cosine) = Math.SinCos(double.DegreesToRadians(Heading));
        return
        [
            .. from line in Enumerable.Range(0, Lines)
               from pixel in Enumerable.Range(0, Pixels)
               let along = (line - ((Lines - 1) / 2.0)) * PixelSize
               let across = (pixel - ((Pixels - 1) / 2.0)) * PixelSize
               select (
                   (float)(Centre.Latitude + (along * cosine) - (across * sine)),
                   (float)Math.IEEERemainder(Centre.Longitude + (along * sine) + (across * cosine), 360)),
        ];
    }

    /// <summary>Writes it under a name with its time and its platform, and returns its path.</summary>
    public string Save(string folder, OutputFormat format = OutputFormat.NetCdf3)
    {
        var places = Places();
        var document = new NetCdfDocument { Attributes = Globals(places) };
        DocumentDimension[] cube =
            [document.AddDimension("time", 1), document.AddDimension("nj", Lines), document.AddDimension("ni", Pixels)];
        T[] Map<T>(Func<double, double, T> value) => Array.ConvertAll(places, place => value(place.Latitude, place.Longitude));

        document.Add<double>("time", cube[..1], In("seconds since 1981-01-01"), [(Start - new DateTime(1981, 1, 1)).TotalSeconds]);
        if (Navigation != SwathNavigationKind.Absent)
        {
            var isBlank = Navigation == SwathNavigationKind.Blank;
            document.Add("lat", cube[1..], In("degrees_north"), Map((latitude, _) => isBlank ? float.NaN : (float)latitude));
            document.Add("lon", cube[1..], In("degrees_east"), Map((_, longitude) => isBlank ? float.NaN : (float)longitude));
        }

        var packing = In(Units).With("standard_name", "sea_surface_subskin_temperature").With("coordinates", "lon lat")
            .With("_FillValue", short.MinValue).With("scale_factor", 0.01f).With("add_offset", 273.15f);
        document.Add("sea_surface_temperature", cube, packing, Map((latitude, longitude) => Packed(Temperature(latitude, longitude))));
        document.Add<short>("sst_dtime", cube, In("second"), [.. places.Select((_, index) => (short)(index / Pixels * SecondsPerLine))]);
        document.Add("quality_level", cube, Attributes.Empty, Map((latitude, longitude) => (sbyte)Quality(latitude, longitude)));
        document.Add("l2p_flags", cube, Attributes.Empty, Map((latitude, longitude) => (short)(IsIce(latitude, longitude) ? 4 : 0)));
        if (Error is not null)
        {
            document.Add("sses_standard_deviation", cube, In("kelvin"), Map(Error));
        }

        var path = Path.Combine(Directory.CreateDirectory(folder).FullName, $"{Start:yyyyMMddHHmmss}-L2P-{Platform}.nc");
        File.Delete(path);
        document.Save(path, format);
        return path;
    }

    private static Attributes In(string units) => Attributes.Empty.With("units", units);

    private static short Packed(double kelvin) => double.IsNaN(kelvin) ? short.MinValue : (short)Math.Round((kelvin - 273.15) * 100);

    private Attributes Globals((float Latitude, float Longitude)[] places)
    {
        var halfWidth = places.Max(place => Math.Abs(Math.IEEERemainder(place.Longitude - Centre.Longitude, 360)));
        return Attributes.Empty
            .With("title", "Synthetic swath")
            .With("processing_level", "L2P")
            .With("platform", Platform)
            .With("time_coverage_start", $"{Start:yyyyMMddTHHmmss}Z")
            .With("time_coverage_end", $"{Start.AddSeconds(Lines * SecondsPerLine):yyyyMMddTHHmmss}Z")
            .With("geospatial_lat_min", places.Min(place => place.Latitude))
            .With("geospatial_lat_max", places.Max(place => place.Latitude))
            .With("geospatial_lon_min", Math.IEEERemainder(Centre.Longitude - halfWidth, 360))
            .With("geospatial_lon_max", Math.IEEERemainder(Centre.Longitude + halfWidth, 360));
    }
}

internal enum SwathNavigationKind
{
    Sound,

    /// <summary>The variables are there, and all their values are missing.</summary>
    Blank,

    Absent,
}
