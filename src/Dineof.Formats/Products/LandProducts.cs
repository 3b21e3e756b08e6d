namespace Dineof.Formats.Products;

/// <summary>The known products of the land, which are often downloaded as one image for each layer.</summary>
internal static class LandProducts
{
    private const long Whole = Grade.AllBits;

    /// <summary>
    /// Bits 0 and 1 say whether the quality is good, other or none; for other, bits 6 and 7 bound the error by 1, 2 or 3 K.
    /// </summary>
    private static readonly Grade[] SplitWindow =
        [new(0x02, null, 0), new(0xC3, 0x01, 4), new(0xC3, 0x41, 3), new(0xC3, 0x81, 2), new(0xC3, 0xC1, 1)];

    /// <summary>As that, but bits 6 and 7 run the other way: 0 is an error above 2 K.</summary>
    private static readonly Grade[] ThreeBandComposite = [new(0x02, null, 0), new(0x03, 0x01, 4), new(0xC3, 0x01, 2)];

    /// <summary>Here the accuracy is in bits 14 and 15, and bits 4 and 5 mark cirrus, a cloud's rim and cloud.</summary>
    private static readonly Grade[] ThreeBandDaily = [new(0x02, null, 0), new(0x30, null, 1), new(0x03, 0x01, 4), new(0xC003, 0x01, 2)];

    /// <summary>0 is good, 1 marginal, 2 snow or ice, 3 cloudy, and there is no other.</summary>
    private static readonly Grade[] ModisReliability = [new(Whole, 1, 4), new(Whole, 2, 2), new(Whole, 3, 1), new(~3L, null, 1)];

    /// <summary>From 2 on: acceptable, marginal, pass, questionable, poor, shadow, snow, cloud, estimated, and a long-term mean.</summary>
    private static readonly Grade[] ViirsReliability =
        [.. new[] { 4, 4, 4, 3, 2, 1, 2, 1, 2, 2 }.Select((level, place) => new Grade(Whole, place + 2, level))];

    /// <summary>Bits 0 and 1: good, check the other bits, probably cloudy, not produced. Bit 14 is snow or ice.</summary>
    private static readonly Grade[] Vegetation = [new(3, 1, 4), new(3, 2, 1), new(3, 3, 0), new(1 << 14, null, 2)];

    /// <summary>Bits 0 and 1: clear, cloudy, mixed, assumed clear. Bit 2 is shadow, and bit 10 a second cloud test.</summary>
    private static readonly Grade[] ModisState = [new(3, 1, 1), new(3, 2, 1), new(0x404, null, 1)];

    private static readonly KnownPacking FiftiethsOfKelvin = new(0.02) { Units = "K" };

    private static readonly ProductSign[] Ecostress = Named("ECOSTRESS", "ECOv0", "ECO_L2", "ECO2LSTE");

    private static readonly ProductSign[] ThreeBand = Named("MOD21", "MYD21", "VNP21", "VJ121");

    /// <summary>Of the entries that cover a variable, the first to speak of a layer decides.</summary>
    public static Product[] All { get; } =
    [
        new(
            "MODIS or VIIRS three-band land temperature",
            [new("QC_Day"), new("QC_Night"), .. ThreeBand],
            ["LST_Day_1KM", "LST_Night_1KM"])
        {
            Layers = [new("QC_Day", ThreeBandComposite) { For = "Day" }, new("QC_Night", ThreeBandComposite) { For = "Night" }],
            Packing = FiftiethsOfKelvin,
        },
        new("MODIS or VIIRS daily three-band land temperature", [new("LST_1KM"), .. ThreeBand], ["LST_1KM", "LST"])
        {
            Layers = [new("QC", ThreeBandDaily)],
            Packing = FiftiethsOfKelvin,
        },
        new(
            "MODIS land surface temperature",
            [new("QC_Day"), new("QC_Night"), .. Named("MOD11", "MYD11")],
            ["LST_Day_1km", "LST_Night_1km", "LST_Day_CMG", "LST_Night_CMG", "LST_Day_6km", "LST_Night_6km"])
        {
            Layers = [new("QC_Day", SplitWindow) { For = "Day" }, new("QC_Night", SplitWindow) { For = "Night" }],
            Packing = FiftiethsOfKelvin,
        },
        new("ECOSTRESS", Ecostress, ["LST", "SDS_LST"])
        {
            Layers = [new("QC", new(0x02, null, 1), new(0x03, 0x01, 4))],
            Packing = FiftiethsOfKelvin,
        },

        // Since its second version, the quality layer says nothing of clouds.
        new("ECOSTRESS with its cloud mask", Ecostress, ["LST", "SDS_LST"])
        {
            Layers =
            [
                new("Cloud_final", new Grade(Whole, 1, 1)), new("CloudMask", new Grade(0x02, null, 1)),
                new("cloud_mask", new Grade(Whole, 1, 1)), new("cloud", new Grade(Whole, 1, 1)),
            ],
        },
        new("Landsat surface temperature", [new("ST_B10"), new("ST_B6")], ["ST_B10", "ST_B6"])
        {
            Packing = new(0.00341802, Offset: 149) { Units = "K" },
        },
        new("Landsat surface reflectance", Numbered("SR_B{0}", band => new ProductSign(band)), Numbered("SR_B{0}", band => band))
        {
            IsOfBands = true,
            Packing = new(0.0000275, Offset: -0.2),
        },
        new("MODIS surface reflectance", Named("MOD09", "MYD09"), Numbered("sur_refl_b0{0}", band => band))
        {
            IsOfBands = true,
            Layers = [new("state_1km", ModisState), new("state_500m", ModisState), new("state_250m", ModisState)],
            Packing = new(0.0001),
        },
        new("VIIRS vegetation", [new("500_m_16_days_pixel_reliability"), .. Named("VNP13", "VJ113")], ["NDVI", "EVI", "EVI2"])
        {
            Layers = [new("pixel_reliability", ViirsReliability), new("VI_Quality", Vegetation)],
            Packing = new(0.0001),
        },
        new(
            "MODIS vegetation",
            [new("pixel_reliability"), new("SummaryQA"), new("VI_Quality"), new("DetailedQA"), .. Named("MOD13", "MYD13")],
            ["NDVI", "EVI"])
        {
            Layers =
            [
                new("pixel_reliability", ModisReliability), new("SummaryQA", ModisReliability),
                new("VI_Quality", Vegetation), new("DetailedQA", Vegetation),
            ],
            Packing = new(0.0001),
        },
        new("Sentinel-3 SLSTR land temperature", [new("bayes_in")], ["LST"])
        {
            IsOfSwaths = true,
            Masked = new("bayes_in", "single_moderate"),
            Errors = [new("*_uncertainty")],
        },
        new("Sentinel-3 OLCI land", [new("LQSF")], ["OTCI", "GIFAPAR", "OGVI"])
        {
            IsOfSwaths = true,
            Masked = new("LQSF", "INVALID", "CLOUD", "CLOUD_AMBIGUOUS", "CLOUD_MARGIN", "SNOW_ICE"),
        },
    ];

    private static ProductSign[] Named(params string[] shortNames) =>
        [.. from name in shortNames from place in ProductSign.Titles select new ProductSign(place, name)];

    /// <summary>Something for each of the bands 1 to 7.</summary>
    private static T[] Numbered<T>(string pattern, Func<string, T> make) =>
        [.. "1234567".Select(digit => make(pattern.Replace("{0}", $"{digit}", StringComparison.Ordinal)))];
}
