using Dineof.Formats.Model;

namespace Dineof.Formats.Products;

/// <summary>The products that are recognised. Teaching the program another one takes an entry here and nothing else.</summary>
internal static class KnownProducts
{
    /// <summary>
    /// Bits 0 and 1 say whether the quality is good, other or none; for other, bits 6 and 7 bound the error by 1, 2 or 3 K.
    /// </summary>
    private static readonly Grade[] ModisTemperature =
        [new(0x02, null, 0), new(0xC3, 0x01, 4), new(0xC3, 0x41, 3), new(0xC3, 0x81, 2), new(0xC3, 0xC1, 1)];

    /// <summary>0 is good, 1 marginal, 2 snow or ice, 3 cloudy.</summary>
    private static readonly Grade[] ModisReliability = [new(Grade.AllBits, 1, 4), new(Grade.AllBits, 2, 2), new(Grade.AllBits, 3, 1)];

    /// <summary>Bits 0 and 1: good, check the other bits, probably cloudy, not produced. Bit 14 is snow or ice.</summary>
    private static readonly Grade[] ModisVegetation = [new(3, 1, 4), new(3, 2, 1), new(3, 3, 0), new(1 << 14, null, 2)];

    private static readonly string[] NasaTemperatures = ["sst", "sst4", "sst_triple"];

    private static readonly Product GhrsstLevel3 = new(
        "GHRSST L3", [new("quality_level"), new("l2p_flags"), new("sses_bias"), new("gds_version_id", "")], ["sea_surface_temperature"])
    {
        Quality = new("quality_level", Best: 5, Step: 1),
        Variants =
        [
            "adjusted_sea_surface_temperature", "sea_surface_temperature_depth", "sea_surface_temperature_4um",
            "sea_surface_temperature_day_night", "sea_surface_skin_temperature", "dt_analysis",
        ],
        StandardNames =
        [
            "sea_surface_temperature", "sea_surface_skin_temperature", "sea_surface_subskin_temperature",
            "sea_surface_foundation_temperature", "sea_water_temperature",
        ],
        Bias = "sses_bias",
        Flags = new("l2p_flags", Land: 2, Ice: 4, IsComplete: false),
    };

    private static readonly Product[] All =
    [
        new("NASA OceanColor L2", [new("l2_flags")], ["chlor_a"])
        {
            IsOfSwaths = true,
            CoversAllBut = NasaTemperatures,
            Masked = new(
                "l2_flags",
                "ATMFAIL", "LAND", "HIGLINT", "HILT", "HISATZEN", "STRAYLIGHT", "CLDICE", "COCCOLITH", "HISOLZEN", "LOWLW", "CHLFAIL",
                "NAVWARN", "MAXAERITER", "CHLWARN", "ATMWARN", "NAVFAIL", "FILTER"),
        },
        new("NASA L2 sea surface temperature", [new("l2_flags")], NasaTemperatures)
        {
            IsOfSwaths = true,
            Quality = new("qual_*", Best: 0, Step: -1),
            Masked = new("l2_flags", "LAND", "NAVFAIL"),
        },
        new("GHRSST L4", [new("analysed_sst")], ["analysed_sst"])
        {
            Flags = new("mask", Land: 2, Ice: 8, IsComplete: true) { Water = 1 | 4 | 16 },
        },
        GhrsstLevel3,
        GhrsstLevel3 with { Name = "GHRSST L2P", Signs = [new("processing_level", "L2P")], IsOfSwaths = true },
        new(
            "NASA OceanColor L3",
            [
                new("qual_sst"), new("qual_sst4"), new("qual_sst_triple"), new("title", "Standard Mapped Image"),
                new("project", "Ocean Biology"),
            ],
            ["sst", "sst4", "sst_triple", "chlor_a", "chl_ocx", "Kd_490", "poc", "pic", "par", "nflh"])
        {
            Quality = new("qual_*", Best: 0, Step: -1),
        },
        new(
            "Copernicus Marine",
            [
                new("cmems_product_id", ""), new("copernicusmarine_version", ""), new("subset:productId", ""), new("Source", "Copernicus"),
                new("license", "marine.copernicus"), new("references", "marine.copernicus"), new("contact", "cmems"),
            ],
            ["analysed_sst", "sea_surface_temperature", "CHL", "sla", "sos"]),
        new("ERDDAP", [new("history", "griddap"), new("history", "erddap")], ["analysed_sst", "sst", "chlor_a", "chlorophyll", "chla"]),
        new("NOAA OISST", [new("title", "OISST"), new("title", "Optimum Interpolation"), new("title", "Daily-OI")], ["sst"]),
        new("ESA Ocean Colour CCI", [new("title", "ESA CCI Ocean Colour")], ["chlor_a"]),
        new("ESA Lakes CCI", [new("lswt_quality_level")], ["lake_surface_water_temperature"])
        {
            Quality = new("lswt_quality_level", Best: 5, Step: 1),
        },
        new("Lake surface water temperature L3", [new("quality_level")], ["lake_surface_water_temperature"])
        {
            Quality = new("quality_level", Best: 5, Step: 1),
        },
        new("GOES ABI L2", [new("DQF")], ["SST", "LST"])
        {
            Layers = [new("DQF", new(Grade.AllBits, 1, 3), new(~1L, null, 1))],
        },
        new(
            "MODIS land surface temperature",
            [new("QC_Day"), new("QC_Night"), .. Named("MOD11", "MYD11")],
            ["LST_Day_1km", "LST_Night_1km", "LST_Day_CMG", "LST_Night_CMG", "LST_Day_6km", "LST_Night_6km"])
        {
            Layers = [new("QC_Day", ModisTemperature) { For = "Day" }, new("QC_Night", ModisTemperature) { For = "Night" }],
            Scale = 0.02,
        },
        new(
            "MODIS vegetation",
            [new("pixel_reliability"), new("SummaryQA"), new("VI_Quality"), new("DetailedQA"), .. Named("MOD13", "MYD13")],
            ["NDVI", "EVI"])
        {
            Layers =
            [
                new("pixel_reliability", ModisReliability), new("SummaryQA", ModisReliability),
                new("VI_Quality", ModisVegetation), new("DetailedQA", ModisVegetation),
            ],
            Scale = 0.0001,
        },
    ];

    /// <param name="path">The file.</param>
    /// <param name="globals">Its global attributes.</param>
    /// <param name="variables">The names of its variables or bands.</param>
    /// <param name="isForGridding">Whether the products of swaths count. They then come before any other.</param>
    public static IEnumerable<Product> Find(
        string path, Attributes globals, IReadOnlyCollection<string> variables, bool isForGridding = false)
    {
        var known = globals.With(ProductSign.FileName, Path.GetFileName(path));
        bool Has(string name) => variables.Any(variable => variable == name || variable.EndsWith($"_{name}", StringComparison.Ordinal));
        var found = All.Where(product => variables.Any(variable => product.Covers(variable)))
            .Where(product => product.Signs.Any(sign => sign.IsIn(known, Has))).ToLookup(product => product.IsOfSwaths);
        return found[isForGridding && found.Contains(true)];
    }

    /// <summary>The variable of a known product that a file's name mentions, for a file that holds one unnamed band.</summary>
    public static string? VariableIn(string fileName) => All.Where(product => product.Layers.Length > 0)
        .SelectMany(product => product.MainVariables).Where(variable => VariableNames.IsIn(fileName, variable)).MaxBy(name => name.Length);

    private static IEnumerable<ProductSign> Named(params string[] shortNames) =>
        shortNames.SelectMany(name => new ProductSign[] { new("SHORTNAME", name), new("title", name), new(ProductSign.FileName, name) });
}
