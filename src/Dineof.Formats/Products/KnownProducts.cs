using Dineof.Formats.Model;

namespace Dineof.Formats.Products;

/// <summary>The products that are recognised. Teaching the program another one takes an entry here and nothing else.</summary>
internal static class KnownProducts
{
    private static readonly Product[] All =
    [
        new("GHRSST L4", [new("analysed_sst")], ["analysed_sst"])
        {
            Flags = new("mask", Land: 2, Ice: 8, IsComplete: true),
        },
        new("GHRSST L3", [new("quality_level"), new("l2p_flags"), new("sses_bias"), new("gds_version_id", "")], ["sea_surface_temperature"])
        {
            Quality = new("quality_level", Best: 5, Step: 1),
            Variants = ["adjusted_sea_surface_temperature"],
            Bias = "sses_bias",
            Flags = new("l2p_flags", Land: 2, Ice: 4, IsComplete: false),
        },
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
    ];

    public static IEnumerable<Product> Find(Attributes globals, Func<string, bool> hasVariable) =>
        All.Where(product => product.MainVariables.Concat(product.Variants).Any(hasVariable))
            .Where(product => product.Signs.Any(sign => sign.IsIn(globals, hasVariable)));
}
