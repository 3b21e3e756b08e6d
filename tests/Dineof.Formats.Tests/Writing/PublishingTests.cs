using CsCheck;
using Dineof.Formats.GeoTiff;
using Dineof.Formats.Ghrsst;
using Dineof.Formats.Model;
using Dineof.Formats.NetCdf;
using Dineof.Formats.Writing;
using static Dineof.Formats.Tests.Writing.TestProducts;

namespace Dineof.Formats.Tests.Writing;

/// <summary>An output can be handed to anyone as it is.</summary>
public sealed class PublishingTests
{
    private static readonly Attributes Theirs = Attributes.Empty
        .With("identifier_product_doi", "10.5067/AQUA/SST").With("creator_name", "OBPG").With("publisher_email", "data@example.org")
        .With("id", "L3/AQUA").With("naming_authority", "gov.nasa").With("institution", "NASA").With("title", "MODIS Level 3")
        .With("NC_GLOBAL#creator_url", "https://example.org/a/b").With("ProducerAgency", "JAXA").With("cite_as", "doi:10.1234/x");

    private static readonly SeriesDescription Sst = Series(Geographic(3, 4), 1);

    [Fact]
    public void Every_format_credits_the_source_and_keeps_its_terms_but_claims_none_of_its_names()
    {
        var series = Sst with { GlobalAttributes = Theirs.With("license", "CC-BY").With("acknowledgment", "Please cite us") };

        Assert.All(GlobalsOf(Product(series)), global =>
        {
            Assert.All(Theirs, item => Assert.NotEqual(item.Value, global[item.Key]));
            Assert.All(Theirs, item => Assert.Equal(item.Value, global[$"source_{item.Key}"]));
            Assert.Equal(("CC-BY", "Please cite us"), (global.Text("license"), global.Text("acknowledgment")));
        });
    }

    [Fact]
    public void The_producer_has_the_last_word_and_a_second_fill_credits_both()
    {
        var ours = Attributes.Empty.With("creator_name", "We");
        var first = Product(Sst with { GlobalAttributes = Theirs }) with { ProducerAttributes = ours };
        var once = NetCdfProduct.Describe(first).Attributes;

        var twice = NetCdfProduct.Describe(Product(Sst with { GlobalAttributes = once })).Attributes;

        Assert.Equal(("We", "OBPG"), (once.Text("creator_name"), once.Text("source_creator_name")));
        Assert.Equal((null, "OBPG; We"), (twice.Text("creator_name"), twice.Text("source_creator_name")));
    }

    [Fact]
    public void What_describes_the_values_is_no_credit()
    {
        string[] names = ["platform", "instrument", "map_projection", "keywords", "source", "comment", "start_center_latitude", "units"];

        Assert.Equal(names, SourceCredit.Apply(new(names.Select(name => KeyValuePair.Create(name, (object)"x")))).Select(item => item.Key));
    }

    [Fact]
    public void No_format_holds_a_local_folder()
    {
        var series = Sst with { GlobalAttributes = Attributes.Empty.With("history", "ncks /srv/raw/a.nc b.nc").With("id", "/srv/raw/a") };
        var made = new Formats.Writing.Provenance(
            "1.2.3", default, "fill", """{"mask":"/srv/masks/sea.nc#mask"}""", ["/srv/in/a.nc", "/srv/in/b.nc"]);

        Assert.All(GlobalsOf(Product(series) with { Provenance = made }), global =>
        {
            Assert.DoesNotContain(global, item => item.Value is string text && text.Contains("srv"));
            Assert.Equal(("a.nc\nb.nc", """{"mask":"sea.nc#mask"}"""), (global.Text("dineof_inputs"), global.Text("dineof_settings")));
        });
    }

    [Theory]
    [InlineData("/srv/My Data/sst/*.nc#group/sst", "*.nc#group/sst")]
    [InlineData("modis=/srv/modis/ and '~/x/y.nc', ../../home/me/z.nc", "modis=modis/ and 'y.nc', z.nc")]
    [InlineData("/srv/in/a.nc: it moves at 3 m/s", "a.nc: it moves at 3 m/s")]
    [InlineData("cdo mergetime /a/b/1.nc /a/b/2.nc out/3.nc", "cdo mergetime 1.nc 2.nc out/3.nc")]
    [InlineData("""["C:\\Users\\Jo Doe\\a.nc"] \\nas\sst\b.nc file:///srv/c.nc""", """["a.nc"] b.nc c.nc""")]
    [InlineData("s3://private/feed/*.nc#sst, b=s3://private/feed/", "*.nc#sst, b=feed/")]
    [InlineData("https://doi.org/10.5067/A/B, 10.5067/A/B, in mg/m3/day, 1 /day, on 1/2/2024, scenes/a.nc", null)]
    public void A_path_is_cut_to_its_last_name(string text, string? expected) => Assert.Equal(expected ?? text, LocalPaths.Hide(text));

    [Fact]
    public void Longitudes_are_regular_wherever_a_region_lies_and_however_it_counts_them() =>
        Gen.Select(Gen.Int[-180, 179], Gen.Bool.Select(west => west ? 180 : 0), Gen.Bool.Select(rises => rises ? 7 : -7))
        .ForAll((first, turn, step) =>
        {
            double[] given = [.. Enumerable.Range(0, 20).Select(cell => ((first + (cell * step) + 720 + turn) % 360) - turn)];
            var grid = Sst.Grid with { X = new("lon", given.Length, given, Attributes.Empty) };
            var l4 = new GhrsstGrid(Sst with { Grid = grid });
            var plain = RandomDocuments.ValuesOf(NetCdfProduct.Describe(Product(Sst with { Grid = grid })).Variables.Single(
                variable => variable.Name == "lon")).Chunk(sizeof(double)).Select(bytes => BitConverter.ToDouble(bytes)).ToArray();

            Assert.All(plain.Zip(plain.Skip(1)), pair => Assert.Equal(step, pair.Second - pair.First));
            Assert.All(plain.Zip(given), pair => Assert.Equal(0, Longitudes.Difference(pair.First, pair.Second)));
            Assert.All(l4.Longitudes.Zip(l4.Longitudes.Skip(1)), pair => Assert.Equal(7, pair.Second - pair.First));
            Assert.All(l4.Longitudes.Zip(l4.Columns), pair => Assert.Equal(0, Longitudes.Difference(pair.First, given[pair.Second])));
            Assert.InRange(l4.Longitudes[0], -180, 179);
        });

    private static Attributes[] GlobalsOf(FilledProduct product) =>
    [
        NetCdfProduct.Describe(product).Attributes, GhrsstWriter.Describe(product, 0).Attributes,
        GdalMetadataEncoder.Global(product, product.Variables[0].Description),
    ];
}
