using Dineof.Formats.Writing;

namespace Dineof.Formats.NetCdf;

/// <summary>
/// Writes members as one CF file or store, with the <c>realization</c> axis first. CDO skips a variable unless time comes first, so a
/// file also holds them in that order, under a second name, unless they have levels: CDO reads no five dimensions.
/// </summary>
internal static class NetCdfMembers
{
    public const string FileName = MemberProduct.Name + ".nc";

    public static void Write(MemberProduct members, string folder, OutputFormat format, WriteRun run)
    {
        var product = members.Product;
        var series = members.Series;
        var document = new NetCdfDocument { Attributes = CfAttributes.Global(series, product.Provenance).With(product.ProducerAttributes) };

        // NetCDF-3 allows only the first dimension to be unlimited.
        var time = document.AddTime(series with { Time = series.Time with { IsUnlimited = false } });
        var grid = document.AddGrid(series);
        var realization = document.AddDimension("realization", members.Count);
        document.Add(
            realization.Name,
            [realization],
            CfAttributes.Named("ensemble member").With("standard_name", "realization").With("units", "1"),
            [.. Enumerable.Range(0, members.Count)]);
        RowReader<float> Level(int level) => (plane, row, into) => members.Read(plane / time.Length, plane % time.Length, level, row, into);
        document.AddRows(
            series.Variable, [realization, time, .. grid.Dimensions], grid.Locate(members.Attributes).WithNaNFill<float>(),
            DocumentGrid.ByLevel(Enumerable.Range(0, series.LevelCount).Select(Level)), holdsMembers: true);

        // NetCDF-3 stores both, and must not be pushed into the layout for huge variables, which few programs read.
        if (grid.Levels is null && format != OutputFormat.Zarr
            && (format != OutputFormat.NetCdf3 || document.Variables[^1].Bytes <= NetCdf3Layout.SizeLimit))
        {
            var comment = $"The same values as {document.Variables[^1].Name}, with time first, as CDO needs. Change neither in place.";
            document.AddTransposed($"{series.Variable}_by_time", document.Variables[^1].Attributes.With("comment", comment));
        }

        document.Save(Path.Combine(folder, format == OutputFormat.Zarr ? MemberProduct.Name + ".zarr" : FileName), format, run);
    }
}
