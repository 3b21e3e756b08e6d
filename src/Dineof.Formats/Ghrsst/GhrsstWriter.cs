using Dineof.Formats.Model;
using Dineof.Formats.NetCdf;
using Dineof.Formats.Writing;
using Dineof.Scenes;

namespace Dineof.Formats.Ghrsst;

/// <summary>Writes the main variable as L4 files of the GHRSST Data Specification 2.1, one for each scene.</summary>
internal sealed class GhrsstWriter(int threads) : IProductWriter
{
    private const string IceComment = "Under sea ice the analysis is drawn towards the freezing point.";

    private static readonly DateTime Epoch = new(1981, 1, 1, 0, 0, 0, DateTimeKind.Utc);

    public static string FileName(FilledProduct product, int scene) =>
        new GhrsstProducer(product.ProducerAttributes, product.Variables[0].Description)
            .FileName(Time(product.Variables[0].Description, scene));

    /// <summary>One scene's file.</summary>
    public static NetCdfDocument Describe(FilledProduct product, int scene)
    {
        var variable = product.Variables[0];
        var series = variable.Description;
        SeaTemperature.Check(series, variable.Transform, product.ProducerAttributes[GhrsstProducer.SstTypeAttribute] is not null);
        var (producer, grid, time) = (new GhrsstProducer(product.ProducerAttributes, series), new GhrsstGrid(series), Time(series, scene));
        var document = new NetCdfDocument
        {
            Attributes = Attributes.Empty
                .With("Conventions", "CF-1.7, ACDD-1.3")
                .With("source", series.GlobalAttributes.Text("id") ?? series.GlobalAttributes.Text("title") ?? series.Variable)
                .With(SourceCredit.Of(series.GlobalAttributes))
                .WithoutLocalPaths()
                .With(producer.Attributes)
                .With("comment", variable.Ice is null ? null : product.ProducerAttributes.Text("comment") ?? IceComment)
                .With("uuid", Guid.NewGuid().ToString())
                .With("gds_version_id", "2.1")
                .With("netcdf_version_id", "4")
                .With("processing_level", "L4")
                .With("cdm_data_type", "grid")
                .With("instrument_vocabulary", "CEOS instrument table")
                .With("keywords_vocabulary", "NASA Global Change Master Directory (GCMD) Science Keywords")
                .With("standard_name_vocabulary", "NetCDF Climate and Forecast (CF) Metadata Convention")
                .With(CfAttributes.TimeCoverage([series.Scenes[scene] with { Time = time }]))
                .With(grid.Attributes)
                .With(product.Provenance),
        };

        // GDS asks for 32-bit seconds, which run out in 2049.
        var seconds = (time - Epoch).TotalSeconds;
        var timeAttributes =
            Coordinate("time", "T", "seconds since 1981-01-01 00:00:00").With("long_name", "reference time of the analysis");
        DocumentDimension[] dimensions =
        [
            Math.Abs(seconds) < int.MaxValue
                ? AddAxis(document, "time", timeAttributes, [(int)seconds], isUnlimited: true)
                : AddAxis(document, "time", timeAttributes, [seconds], isUnlimited: true),
            AddAxis(document, "lat", Coordinate("latitude", "Y", "degrees_north"), grid.Latitudes),
            AddAxis(document, "lon", Coordinate("longitude", "X", "degrees_east"), grid.Longitudes),
        ];
        new GhrsstFields(document, dimensions, grid, variable, scene, product.Layers).Add(producer.StandardName, producer.Depth);
        return document;
    }

    public IReadOnlyList<Remark> Check(
        IReadOnlyList<SeriesDescription> series, IReadOnlyList<Transform> transforms, Attributes producerAttributes)
    {
        var main = series[0];
        if (main.Levels is { } levels)
        {
            throw Refusal.Of(
                main.Scenes[0].Path,
                $"GHRSST files hold one level, and '{main.Variable}' has {levels.Count} along '{levels.Axis.Dimension}'. "
                + $"Choose one with {OptionNames.Level}, or use {OptionNames.Format} netcdf.");
        }

        var scaleWarning = SeaTemperature.Check(main, transforms[0], producerAttributes[GhrsstProducer.SstTypeAttribute] is not null);
        _ = new GhrsstGrid(main);
        var times = Enumerable.Range(0, main.Scenes.Count).CountBy(scene => Time(main, scene));
        if (times.FirstOrDefault(time => time.Value > 1) is { Value: > 1 } shared)
        {
            throw Refusal.Of(
                main.Scenes[0].Path,
                $"two scenes fall on {CfAttributes.Iso(shared.Key)}, so their GHRSST files would have one name. " +
                $"Use {OptionNames.Format} netcdf.");
        }

        var producer = new GhrsstProducer(producerAttributes, main);
        Remark?[] warnings =
        [
            scaleWarning,
            producer.Warning,
            producer.DepthWarning,
            series.Count > 1
                ? Remark.Of($"GHRSST files hold only '{main.Variable}'. The other variables inform its fill, but are not written.")
                : null,
        ];
        return [.. warnings.OfType<Remark>()];
    }

    public void Write(FilledProduct product, string folder, IProgress<double>? progress, CancellationToken cancellation)
    {
        var main = product.Variables[0];
        Check([main.Description], [main.Transform], product.ProducerAttributes);

        // The threads share out the files, unless there is only one.
        var eachFile = new WriteRun(main.Field.Count == 1 ? threads : 1, Cancellation: cancellation);
        new WriteRun(threads, progress, cancellation).ForEach(
            main.Field.Count, scene => Describe(product, scene).Save(Path.Combine(folder, FileName(product, scene)), run: eachFile));
    }

    /// <summary>The scene's time to the nearest second.</summary>
    private static DateTime Time(SeriesDescription series, int scene) => series.Scenes[scene].Time is { } time
        ? Epoch.AddSeconds(Math.Round((time - Epoch).TotalSeconds))
        : throw Refusal.Of(
            series.Scenes[scene].Path,
            $"GHRSST files need a date, and the scenes have none. Use {OptionNames.Format} netcdf.");

    private static Attributes Coordinate(string name, string axis, string units) =>
        Attributes.Empty.With("long_name", name).With("standard_name", name).With("axis", axis).With("units", units);

    private static DocumentDimension AddAxis<T>(
        NetCdfDocument document, string name, Attributes attributes, T[] values, bool isUnlimited = false)
        where T : unmanaged
    {
        var dimension = document.AddDimension(name, values.Length, isUnlimited);
        document.Add(name, [dimension], attributes, values);
        return dimension;
    }
}
