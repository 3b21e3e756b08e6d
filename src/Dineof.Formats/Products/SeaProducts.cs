namespace Dineof.Formats.Products;

/// <summary>The known products of seas and lakes.</summary>
internal static class SeaProducts
{
    private static readonly string[] NasaTemperatures = ["sst", "sst4", "sst_triple"];

    /// <summary>What NASA leaves out of its own level 3, for any quantity of the water.</summary>
    private static readonly string[] NasaFlags =
    [
        "ATMFAIL", "LAND", "HIGLINT", "HISATZEN", "STRAYLIGHT", "CLDICE", "HISOLZEN", "LOWLW", "NAVWARN", "ATMWARN", "NAVFAIL", "FILTER",
    ];

    /// <summary>What spoils any of OLCI's quantities of the water. Lakes have the flag of land too, so that is not among them.</summary>
    private static readonly string[] OlciFlags =
    [
        "INVALID", "CLOUD", "CLOUD_AMBIGUOUS", "CLOUD_MARGIN", "SNOW_ICE", "COSMETIC", "SUSPECT", "HISOLZEN", "SATURATED", "HIGHGLINT",
    ];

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
        Errors = [new("*_total_uncertainty"), new("sses_standard_deviation")],
        Flags = new("l2p_flags", Land: 2, Ice: 4, IsComplete: false),
    };

    /// <summary>Of the entries that cover a variable, the first to speak of a layer decides.</summary>
    public static Product[] All { get; } =
    [
        NasaLevel2("sea surface temperature", NasaTemperatures, "LAND", "NAVFAIL") with { Quality = new("qual_*", Best: 0, Step: -1) },

        // Coccolithophores are what calcite is retrieved for, and sunlight reaches the sea under clouds too.
        NasaLevel2("calcite", [], NasaFlags) with { Variants = ["pic", "calcite"] },
        NasaLevel2("sunlight", [], "LAND", "HIGLINT", "NAVFAIL", "FILTER") with { Variants = ["par", "par_day", "ipar_planar_above"] },
        NasaLevel2("ocean colour", ["chlor_a"], [.. NasaFlags, "HILT", "COCCOLITH", "CHLFAIL", "CHLWARN", "MAXAERITER"]) with
        {
            CoversAll = true,
        },
        new("Sentinel-3 OLCI neural network", [new("WQSF")], ["CHL_NN", "TSM_NN", "ADG443_NN"])
        {
            IsOfSwaths = true,
            Masked = new("WQSF", [.. OlciFlags, "OCNN_FAIL"]),
        },
        new("Sentinel-3 OLCI water", [new("WQSF")], ["CHL_OC4ME"])
        {
            IsOfSwaths = true,
            CoversAll = true,
            Masked = new("WQSF", [.. OlciFlags, "AC_FAIL", "WHITECAPS", "OC4ME_FAIL"]),
        },

        // Its analysis_error is no noise: it tells where the producer had to interpolate, and is as smooth as the analysis.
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
            ["analysed_sst", "sea_surface_temperature", "CHL", "sla", "sos"])
        {
            Errors = [new("*_uncertainty")],
        },
        new("ERDDAP", [new("history", "griddap"), new("history", "erddap")], ["analysed_sst", "sst", "chlor_a", "chlorophyll", "chla"]),
        new("NOAA OISST", [new("title", "OISST"), new("title", "Optimum Interpolation"), new("title", "Daily-OI")], ["sst"]),
        new("ESA Ocean Colour CCI", [new("title", "ESA CCI Ocean Colour"), new("chlor_a_log10_rmsd")], ["chlor_a"])
        {
            Errors = [new("*_log10_rmsd") { IsOfLogarithm = true }],
        },
        new("ESA Lakes CCI", [new("lswt_quality_level")], ["lake_surface_water_temperature"])
        {
            Quality = new("lswt_quality_level", Best: 5, Step: 1),
            Errors = [new("lswt_uncertainty")],
        },
        new("Lake surface water temperature L3", [new("quality_level")], ["lake_surface_water_temperature"])
        {
            Quality = new("quality_level", Best: 5, Step: 1),
        },
        new("GOES ABI L2", [new("DQF")], ["SST", "LST"])
        {
            Layers = [new("DQF", new(Grade.AllBits, 1, 3), new(~1L, null, 1))],
        },
    ];

    private static Product NasaLevel2(string quantity, string[] variables, params string[] flags) =>
        new($"NASA L2 {quantity}", [new("l2_flags")], variables) { IsOfSwaths = true, Masked = new("l2_flags", flags) };
}
